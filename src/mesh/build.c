/* From a draft to a mesh: the nodes and elements, then the other steps in turn. */
#include "mesh/builder.h"

#include "base/codes/mesh.h"

enum { BITS_TO_AN_AXIS = 10 };

/* Position along Morton's space-filling curve through the box. */
static int64_t curve_position(const bl_box *box, bl_vec point)
{
    const double cells = ((1 << BITS_TO_AN_AXIS) - 1) / bl_max(bl_box_diagonal(box), 1e-200);
    int64_t position = 0;
    for (int axis = 0; axis < 3; axis++) {
        const int64_t cell = (int64_t)(cells * (point.at[axis] - box->low.at[axis]));
        for (int bit = 0; bit < BITS_TO_AN_AXIS; bit++)
            position |= (cell >> bit & 1) << (3 * bit + axis);
    }
    return position;
}

/* Items are sorted as one number: a key above the item's own index. */
static bl_index keyed(int64_t key, bl_index item)
{
    return key * ((int64_t)UINT32_MAX + 1) + item;
}

static bl_index item_of(bl_index keyed_item)
{
    return keyed_item & UINT32_MAX;
}

/* Neighbours in space become neighbours in memory, for the cache. */
static bl_status number_nodes(bl_builder *builder, const bool *used, double metres, bl_error *err)
{
    const bl_draft *draft = builder->draft;
    bl_mesh *mesh = builder->mesh;
    bl_box box = bl_box_empty();
    bl_indices order = {0};
    for (bl_index n = 0; n < draft->nodes.count; n++) {
        builder->node_of_draft[n] = BL_NONE;
        if (used[n])
            bl_box_include(&box, draft->nodes.at[n]);
    }
    for (bl_index n = 0; n < draft->nodes.count; n++)
        if (used[n])
            BL_PUSH(builder->scratch, order, keyed(curve_position(&box, draft->nodes.at[n]), n), err);
    bl_indices_tidy(&order);
    for (bl_index k = 0; k < order.count; k++) {
        const bl_index drafted = item_of(order.at[k]);
        builder->node_of_draft[drafted] = k;
        BL_PUSH(builder->pool, mesh->nodes, bl_scale(metres, draft->nodes.at[drafted]), err);
        BL_PUSH(builder->pool, mesh->labels, bl_draft_label(draft, draft->node_tags.at[drafted]), err);
    }
    mesh->file_nodes = mesh->nodes.count;
    return BL_OK;
}

static bl_status reject_solid(const bl_draft *draft, const bl_draft_solid *solid, int64_t node, const char *problem,
                              bl_error *err)
{
    return bl_reject(err, solid->at, "element %" PRId64 " uses node %" PRId64 "%s",
                     bl_draft_label(draft, solid->tag).tag, bl_draft_label(draft, node).tag, problem);
}

static bool is_left_handed(const bl_draft *draft, const bl_draft_solid *solid)
{
    const bl_topology *topology = &BL_TOPOLOGY[solid->shape];
    bl_vec corner[BL_MOST_CORNERS] = {0};
    for (int i = 0; i < topology->corners; i++) {
        const bl_index node = bl_map_get(&draft->node_of_tag, solid->node[i]);
        if (node == BL_NONE)
            return false;
        corner[i] = draft->nodes.at[node];
    }
    double volume = 0.0;
    for (const bl_side *side = topology->side; side < topology->side + topology->sides; side++)
        for (int i = 2; i < BL_TOPOLOGY[side->shape].corners; i++)
            volume += bl_determinant(
                &(bl_mat){{bl_sub(corner[side->corner[0]], corner[0]), bl_sub(corner[side->corner[i - 1]], corner[0]),
                           bl_sub(corner[side->corner[i]], corner[0])}});
    return volume < 0.0;
}

static bl_status find_true_shapes(bl_builder *builder, bl_error *err)
{
    const bl_draft *draft = builder->draft;
    bl_index mirrored = 0;
    BL_NEW(builder->scratch, builder->solid, draft->solids.count, err);
    for (bl_index s = 0; s < draft->solids.count; s++) {
        builder->solid[s] = bl_solid_uncollapsed(&draft->solids.at[s]);
        if (draft->either_hand && is_left_handed(draft, &builder->solid[s])) {
            builder->solid[s] = bl_solid_mirrored(&builder->solid[s]);
            mirrored++;
        }
    }
    if (mirrored)
        bl_warn(builder->log, &BL_CODE_MESH_MIRRORED, bl_in_file(draft->file),
                "%" PRId64 " of %" PRId64 " elements are numbered left-handed, and were turned round", mirrored,
                draft->solids.count);
    return BL_OK;
}

static bl_status take_used_nodes(bl_builder *builder, double metres, bl_error *err)
{
    const bl_draft *draft = builder->draft;
    bool *used = NULL;
    BL_NEW(builder->scratch, used, draft->nodes.count, err);
    BL_NEW(builder->scratch, builder->node_of_draft, draft->nodes.count, err);
    for (bl_index s = 0; s < draft->solids.count; s++) {
        const bl_draft_solid *solid = &builder->solid[s];
        for (int i = 0; i < bl_shape_nodes(solid->shape, 2); i++) {
            if (solid->node[i] == 0 && i >= BL_TOPOLOGY[solid->shape].corners)
                continue;
            const bl_index node = bl_map_get(&draft->node_of_tag, solid->node[i]);
            if (node == BL_NONE)
                return reject_solid(draft, solid, solid->node[i],
                                    ", which the file does not define; export the whole mesh", err);
            for (int j = 0; j < i; j++)
                if (solid->node[j] == solid->node[i])
                    return reject_solid(draft, solid, solid->node[i], " twice, and is no known shape; remesh it", err);
            used[node] = true;
        }
    }
    return number_nodes(builder, used, metres, err);
}

static bool same_corners(const bl_element *a, const bl_element *b)
{
    const int corners = BL_TOPOLOGY[a->shape].corners;
    int shared = 0;
    if (a->shape != b->shape)
        return false;
    for (int i = 0; i < corners; i++)
        for (int j = 0; j < corners; j++)
            shared += a->node[i] == b->node[j];
    return shared == corners;
}

/* The same whatever the order of the corners. */
static int64_t corner_hash(const bl_element *element)
{
    uint64_t sum = 0;
    for (int i = 0; i < BL_TOPOLOGY[element->shape].corners; i++) {
        const uint64_t mixed = ((uint64_t)element->node[i] + 1) * 0x9E3779B97F4A7C15U;
        sum += (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9U;
    }
    return (int64_t)(sum >> 1);
}

/* An element in two groups is written twice by some formats; it is kept once, under both tags. */
static bl_status take_elements(bl_builder *builder, bl_error *err)
{
    const bl_draft *draft = builder->draft;
    bl_mesh *mesh = builder->mesh;
    bl_map seen = {0};
    bl_indices order = {0};
    for (bl_index s = 0; s < draft->solids.count; s++)
        BL_PUSH(builder->scratch, order, keyed(bl_builder_node(builder, builder->solid[s].node[0]), s), err);
    bl_indices_tidy(&order);
    for (bl_index k = 0; k < order.count; k++) {
        const bl_draft_solid *solid = &builder->solid[item_of(order.at[k])];
        const bl_label label = bl_draft_label(draft, solid->tag);
        bl_element element = {.shape = solid->shape, .tag = label.tag, .part = label.part};
        for (int i = 0; i < BL_MOST_NODES; i++) {
            const bool given = solid->node[i] && i < bl_shape_nodes(solid->shape, 2);
            element.node[i] = given ? bl_builder_node(builder, solid->node[i]) : BL_NONE;
        }
        bl_index index = bl_map_get(&seen, corner_hash(&element));
        if (index == BL_NONE || !same_corners(&mesh->elements.at[index], &element)) {
            index = mesh->elements.count;
            BL_PUSH(builder->pool, mesh->elements, element, err);
            BL_TRY(bl_map_put(builder->scratch, &seen, corner_hash(&element), index, err));
        }
        const bl_index earlier = bl_map_get(&builder->element_of_tag, solid->tag);
        if (earlier != BL_NONE && earlier != index)
            return bl_reject(err, solid->at, "two different elements are numbered %" PRId64 "; renumber one",
                             label.tag);
        BL_TRY(bl_map_put(builder->scratch, &builder->element_of_tag, solid->tag, index, err));
    }
    if (mesh->elements.count < draft->solids.count)
        bl_note(builder->log, &BL_CODE_MESH_REPEATED_ELEMENTS,
                "%" PRId64 " elements that %s lists more than once are counted once",
                draft->solids.count - mesh->elements.count, draft->file);
    return BL_OK;
}

static bl_status take_parts(bl_builder *builder, bl_error *err)
{
    for (bl_index i = 0; i < builder->draft->parts.count; i++) {
        const char *name = NULL;
        BL_TRY(bl_pool_format(builder->pool, &name, err, "%s", builder->draft->parts.at[i]));
        BL_PUSH(builder->pool, builder->mesh->parts, name, err);
    }
    return BL_OK;
}

bl_status bl_mesh_build(bl_pool *pool, const bl_draft *draft, bl_mesh_options options, bl_log *log, bl_mesh **mesh,
                        bl_error *err)
{
    if (draft->solids.count == 0)
        return bl_reject(err, bl_in_file(draft->file),
                         "there are no solid elements; mesh the volume and export it too (Gmsh saves a volume only if "
                         "it is in a physical group, once any group exists)");
    bl_builder builder = {.pool = pool, .draft = draft, .log = log};
    BL_TRY(bl_pool_new(pool, &builder.scratch, err));
    BL_NEW(pool, builder.mesh, 1, err);
    *builder.mesh = (bl_mesh){.file = draft->file, .generated = draft->generated, .remeshable = draft->remeshable};
    BL_TRY(take_parts(&builder, err));
    BL_TRY(find_true_shapes(&builder, err));
    const double metres = draft->metres > 0.0 ? draft->metres : options.metres;
    BL_TRY(take_used_nodes(&builder, metres, err));
    BL_TRY(take_elements(&builder, err));
    BL_TRY(bl_build_order(&builder, options.keep_linear, err));
    BL_TRY(bl_build_faces(&builder, err));
    BL_TRY(bl_build_bends(&builder, metres, err));
    BL_TRY(bl_build_sets(&builder, err));
    bl_pool_free(builder.scratch);
    *mesh = builder.mesh;
    return BL_OK;
}
