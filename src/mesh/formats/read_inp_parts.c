/* The cards *PART and *INSTANCE. A part is a draft of its own, and each instance a placed copy of it. */
#include "mesh/formats/inp.h"

#include "base/words.h"

#include <string.h>

enum { MOST_INSTANCES = 10000 };

bl_status bl_inp_end_scope(bl_inp *in, bl_error *err)
{
    (void)err;
    in->draft = in->whole;
    in->scope = (bl_inp_instance){0};
    in->placement = in->system = bl_global_frame();
    return BL_OK;
}

bl_status bl_inp_begin_part(bl_inp *in, bl_error *err)
{
    bl_inp_part part = {0};
    BL_TRY(bl_inp_required(in, "name", &part.name, err));
    BL_NEW(in->whole->pool, part.draft, 1, err);
    *part.draft = (bl_draft){.pool = in->whole->pool, .file = in->whole->file, .any_case = true};
    BL_PUSH(in->whole->pool, in->parts, part, err);
    BL_TRY(bl_inp_end_scope(in, err));
    in->draft = part.draft;
    return BL_OK;
}

/* A line of 3 numbers shifts; then a line of 7 turns about the axis through two points. */
static bl_status read_placement(bl_inp *in, bl_error *err)
{
    double number[2][7] = {{0}};
    for (int row = 0; row < 2; row++) {
        char *line = NULL;
        bl_origin at;
        BL_TRY(bl_inp_data(in, &line, &at, err));
        for (int i = 0; i < 7; i++)
            BL_TRY(bl_field_real(bl_next_field(&line), at, &number[row][i], err));
    }
    const double *turn = number[1], angle = turn[6] * BL_PI / 180.0;
    const bl_vec from = bl_vec_of(turn[0], turn[1], turn[2]),
                 axis = bl_unit_vec(bl_sub(bl_vec_of(turn[3], turn[4], turn[5]), from));
    if (angle != 0.0 && !(bl_length(axis) > 0.5))
        return bl_reject(err, in->at, "the instance turns about an axis whose two points are the same; move one");
    in->placement.origin =
        bl_add(from, bl_turn(bl_sub(bl_vec_of(number[0][0], number[0][1], number[0][2]), from), axis, angle));
    for (int i = 0; i < 3; i++)
        in->placement.axes.row[i] = bl_turn(bl_axis(i), axis, angle);
    return BL_OK;
}

static void shift_tags(int64_t *tags, int count, int64_t offset)
{
    for (int i = 0; i < count; i++)
        tags[i] += tags[i] ? offset : 0;
}

static bl_status copy_set(bl_inp *in, const bl_draft_set *from, bl_error *err)
{
    bl_draft_set *set = NULL;
    bl_pool *pool = in->whole->pool;
    BL_TRY(bl_draft_spend(in->whole,
                          1 + from->nodes.count + from->surface_nodes.count + from->elements.count + from->sides.count,
                          in->at, err));
    BL_TRY(bl_inp_set(in, from->name, &set, err));
    for (bl_index i = 0; i < from->nodes.count; i++)
        BL_PUSH(pool, set->nodes, from->nodes.at[i] + in->scope.offset, err);
    set->unread = from->unread;
    set->only_surface_unread = from->only_surface_unread;
    for (bl_index i = 0; i < from->surface_nodes.count; i++)
        BL_PUSH(pool, set->surface_nodes, from->surface_nodes.at[i] + in->scope.offset, err);
    for (bl_index i = 0; i < from->elements.count; i++)
        BL_PUSH(pool, set->elements, from->elements.at[i] + in->scope.offset, err);
    for (bl_index i = 0; i < from->sides.count; i++)
        BL_PUSH(pool, set->sides, ((bl_draft_side){from->sides.at[i].solid + in->scope.offset, from->sides.at[i].side}),
                err);
    return BL_OK;
}

static bl_status copy_part(bl_inp *in, const bl_draft *part, bl_error *err)
{
    const int64_t offset = in->scope.offset;
    BL_TRY(bl_draft_spend(in->whole, part->nodes.count + part->solids.count + part->facets.count, in->at, err));
    for (bl_index n = 0; n < part->nodes.count; n++)
        BL_TRY(bl_draft_add_node(in->whole, part->node_tags.at[n] + offset,
                                 bl_frame_to_global(&in->placement, part->nodes.at[n]), in->at, err));
    for (bl_index s = 0; s < part->solids.count; s++) {
        bl_draft_solid solid = part->solids.at[s];
        solid.tag += offset;
        shift_tags(solid.node, BL_MOST_NODES, offset);
        BL_TRY(bl_draft_add_solid(in->whole, &solid, err));
    }
    for (bl_index f = 0; f < part->facets.count; f++) {
        bl_draft_facet facet = part->facets.at[f];
        shift_tags(facet.node, facet.corners, offset);
        BL_TRY(bl_draft_add_facet(in->whole, part->facet_tags.at[f] + offset, facet, err));
    }
    for (bl_index s = 0; s < part->sets.count; s++)
        BL_TRY(copy_set(in, part->sets.at[s], err));
    BL_TRY(bl_draft_spend(in->whole, part->joints.count, in->at, err));
    for (bl_index j = 0; j < part->joints.count; j++)
        BL_TRY(bl_inp_add_joint(in, part->joints.at[j], err));
    return BL_OK;
}

bl_status bl_inp_begin_instance(bl_inp *in, bl_error *err)
{
    bl_inp_instance instance = {.offset = (in->instances.count + 1) * BL_TAGS_TO_A_PART};
    const char *part = NULL;
    BL_TRY(bl_inp_required(in, "name", &instance.name, err));
    BL_TRY(bl_inp_required(in, "part", &part, err));
    while (instance.part < in->parts.count && !bl_same_word(in->parts.at[instance.part].name, part))
        instance.part++;
    if (instance.part == in->parts.count)
        return bl_reject(err, in->at, "there is no *PART named '%s' above; add it", part);
    if (in->instances.count == MOST_INSTANCES)
        return bl_reject(err, in->at, "more than %d instances; export only the blade", MOST_INSTANCES);
    BL_PUSH(in->whole->pool, in->instances, instance, err);
    BL_PUSH(in->whole->pool, in->whole->parts, instance.name, err);
    BL_TRY(bl_inp_end_scope(in, err));
    in->scope = instance;
    in->parts.at[instance.part].instances++;
    BL_TRY(read_placement(in, err));
    return copy_part(in, in->parts.at[instance.part].draft, err);
}

bl_status bl_inp_name_sets(bl_inp *in, bl_error *err)
{
    for (bl_index i = 0; i < in->instances.count; i++) {
        const bl_inp_instance *instance = &in->instances.at[i];
        const bl_inp_part *part = &in->parts.at[instance->part];
        const size_t length = strlen(instance->name);
        if (part->instances > 1)
            continue;
        for (bl_index s = 0; s < in->whole->sets.count; s++) {
            bl_draft_set *set = in->whole->sets.at[s];
            if (set->alias || !bl_starts_with(set->name, instance->name) || set->name[length] != '.')
                continue;
            set->alias = set->name;
            BL_TRY(bl_pool_format(in->whole->pool, &set->name, err, "%s%s", part->name, set->alias + length));
        }
    }
    return BL_OK;
}
