/* A mesh as a reader finds it: in the file's own tags and length unit, in any order. bl_mesh_build makes it sound. */
#ifndef BL_MESH_DRAFT_H
#define BL_MESH_DRAFT_H

#include "base/log.h"
#include "base/map.h"
#include "mesh/mesh.h"

typedef struct {
    bl_shape shape;
    int64_t tag;
    int64_t node[BL_MOST_NODES]; /* 0 for a midside node that is left out */
    bl_origin at;
} bl_draft_solid;

/** A line or a face, by its corners. */
typedef struct {
    int corners;
    int64_t node[4];
} bl_draft_facet;

typedef struct {
    const char *name;
    bl_indices nodes, solids; /* tags; those of no solid are passed over */
    BL_LIST(bl_draft_facet) facets;
} bl_draft_set;

typedef struct {
    bl_pool *pool;
    const char *file;
    bool generated;
    double metres; /* in the draft's length unit where the reader knows it, else 0 */
    BL_LIST(bl_vec) nodes;
    bl_map node_of_tag;
    BL_LIST(bl_draft_solid) solids;
    BL_LIST(bl_draft_set *) sets;
} bl_draft;

enum { BL_MOST_SETS = 20000, BL_MOST_MESH_NODES = 200000000 };

bl_status bl_draft_add_node(bl_draft *draft, int64_t tag, bl_vec position, bl_origin at, bl_error *err);
bl_status bl_draft_add_solid(bl_draft *draft, const bl_draft_solid *solid, bl_error *err);

/** Finds the set of that name, or makes it. */
bl_status bl_draft_set_named(bl_draft *draft, const char *name, bl_draft_set **set, bl_error *err);

typedef struct {
    double metres;    /* in the file's length unit */
    bool keep_linear; /* rather than raise linear elements to quadratic */
} bl_mesh_options;

/** Drops unused nodes and repeated elements, brings elements to one order, and finds faces, bodies and sets. */
bl_status bl_mesh_build(bl_pool *pool, const bl_draft *draft, bl_mesh_options options, bl_log *log, bl_mesh **mesh,
                        bl_error *err);

#endif
