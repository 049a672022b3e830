/* The state that the steps of bl_mesh_build share. Private to this folder. */
#ifndef BL_MESH_BUILDER_H
#define BL_MESH_BUILDER_H

#include "mesh/draft.h"

/** A face by its sorted corners; the fourth of a triangle is BL_NONE. */
typedef struct {
    bl_index corner[4];
} bl_face_key;

typedef struct {
    bl_face_key key;
    bl_index element;
    bl_index face; /* in the mesh, or BL_NONE if another element covers it */
    int side;
} bl_keyed_side;

typedef struct {
    bl_pool *pool, *scratch;
    const bl_draft *draft;
    bl_log *log;
    bl_mesh *mesh;
    bl_index *node_of_draft; /* BL_NONE for a node that no solid uses */
    bl_draft_solid *solid;   /* the draft's, in their true shapes */
    bl_map element_of_tag, drafted_solid, drafted_facet;
    bl_map midside_of_edge;
    BL_LIST(bl_keyed_side) sides; /* sorted by key */
    bl_index *smooth_beside; /* at face x 4 + edge, the outer face beyond if there is no crease; found when needed */
} bl_builder;

/** BL_NONE if no solid uses a node with this tag. */
static inline bl_index bl_builder_node(const bl_builder *builder, int64_t tag)
{
    const bl_index drafted = bl_map_get(&builder->draft->node_of_tag, tag);
    return drafted == BL_NONE ? BL_NONE : builder->node_of_draft[drafted];
}

bl_status bl_build_order(bl_builder *builder, bool keep_linear, bl_error *err);
bl_status bl_build_faces(bl_builder *builder, bl_error *err);
bl_status bl_build_bends(bl_builder *builder, double metres, bl_error *err);
bl_status bl_build_sets(bl_builder *builder, bl_error *err);

/** Gives the set the outer faces that its nodes stand for. `member` is for each node. */
bl_status bl_build_cover(bl_builder *builder, const bool *member, bl_set *set, bl_error *err);

/** The first side with these 3 or 4 corners, or NULL. */
bl_keyed_side *bl_builder_side(const bl_builder *builder, const bl_index *corner, int corners);

#endif
