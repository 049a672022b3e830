/* The mesh as flat triangles and straight tetrahedra, to be drawn. A large one is thinned: sites that lie together
 * become one vertex. */
#ifndef BL_FEM_SKETCH_H
#define BL_FEM_SKETCH_H

#include "fem/sites.h"

typedef BL_LIST(uint32_t) bl_vertices;

typedef struct {
    bool thinned;
    uint32_t *vertex;                      /* of each site */
    bl_indices sites;                      /* where each vertex is */
    bl_vertices triangles, triangle_faces; /* three vertices for each; and its place in `faces` */
    bl_indices faces;                      /* of the mesh, that have a triangle */
    bl_vertices tetrahedra[2];             /* of four vertices, and of ten */
} bl_sketch;

/** With at most so many vertices. */
bl_status bl_sketch_new(bl_pool *pool, const bl_mesh *mesh, const bl_sites *sites, bl_index most, bl_sketch *sketch,
                        bl_error *err);

#endif
