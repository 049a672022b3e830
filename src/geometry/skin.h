/* Outer faces as small flat triangles, for finding the nearest point of a surface. */
#ifndef BL_GEOMETRY_SKIN_H
#define BL_GEOMETRY_SKIN_H

#include "base/tree.h"
#include "fem/space.h"

typedef struct {
    bl_vec normal;
    bl_index face;
    int piece; /* of the face */
} bl_facet;

typedef struct {
    const bl_mesh *mesh;
    BL_LIST(bl_vec) corners; /* three to a facet */
    BL_LIST(bl_facet) facets;
    bl_tree tree;
} bl_skin;

/** `faces` is NULL for the whole surface. A `flat` skin is seen along z, and keeps no z in positions or normals. */
bl_status bl_skin_new(bl_pool *pool, const bl_space *space, const bl_indices *faces, bool flat, bl_skin *skin,
                      bl_error *err);

/** Limits a search to facets whose normal has a cosine below `cosine` with each of the `count` directions. */
typedef struct {
    int count;
    bl_vec direction[3];
    double cosine;
} bl_facing;

typedef struct {
    const bl_facet *facet; /* NULL if none is within reach */
    bl_vec point;
    double distance;
    bl_vec weight; /* of the facet's corners */
} bl_foot;

/** `facing` may be NULL. */
bl_foot bl_skin_nearest(const bl_skin *skin, bl_vec point, double reach, const bl_facing *facing);

/** Where a ray first leaves the metal, if it does so within reach. `distance` is along the ray. */
bl_foot bl_skin_exit(const bl_skin *skin, bl_vec from, bl_vec direction, double reach);

/** The reference coordinates of a foot in its face. */
bl_vec bl_foot_in_face(const bl_mesh *mesh, const bl_foot *foot);

/** On the curved face that the foot's facet stands for. */
bl_face_point bl_foot_on_face(const bl_space *space, const bl_foot *foot);

/** The reference coordinates of a foot in the element behind its face. */
bl_vec bl_foot_in_element(const bl_mesh *mesh, const bl_foot *foot);

#endif
