/* Matches the sides of elements: what stays unmatched is the outer surface, and what matches joins into bodies. */
#include "mesh/builder.h"

#include "base/codes/mesh.h"
#include "base/groups.h"

#include <assert.h>
#include <stdlib.h>

static bl_face_key key_of(const bl_index *corner, int corners)
{
    assert(corners <= 4);
    bl_face_key key = {{BL_NONE, BL_NONE, BL_NONE, BL_NONE}};
    for (int i = 0; i < corners; i++) {
        int slot = i;
        for (; slot > 0 && key.corner[slot - 1] > corner[i]; slot--)
            key.corner[slot] = key.corner[slot - 1];
        key.corner[slot] = corner[i];
    }
    return key;
}

/* A bl_keyed_side starts with its key. */
static int compare_keys(const void *left, const void *right)
{
    const bl_face_key *a = left, *b = right;
    for (int i = 0; i < 4; i++)
        if (a->corner[i] != b->corner[i])
            return a->corner[i] < b->corner[i] ? -1 : 1;
    return 0;
}

bl_keyed_side *bl_builder_side(const bl_builder *builder, const bl_index *corner, int corners)
{
    const bl_face_key key = key_of(corner, corners);
    bl_keyed_side *found = bsearch(&key, builder->sides.at, (size_t)builder->sides.count, sizeof *found, compare_keys);
    if (found && found > builder->sides.at && compare_keys(found - 1, &key) == 0)
        return found - 1;
    return found;
}

static bl_face face_of(const bl_mesh *mesh, bl_index e, int side_number)
{
    const bl_element *element = &mesh->elements.at[e];
    const bl_side *side = &BL_TOPOLOGY[element->shape].side[side_number];
    const int corners = BL_TOPOLOGY[side->shape].corners;
    bl_face face = {side->shape, bl_shape_nodes(side->shape, mesh->order), side_number, e, {0}};
    for (int i = 0; i < corners; i++) {
        face.node[i] = element->node[side->corner[i]];
        if (mesh->order == 2)
            face.node[corners + i] =
                element->node[bl_shape_midside(element->shape, side->corner[i], side->corner[(i + 1) % corners])];
    }
    return face;
}

/* The corner after the lowest. Elements on either side of a face go round it in opposite ways, and so differ in it. */
static bl_index second_corner(const bl_mesh *mesh, const bl_keyed_side *keyed)
{
    const bl_element *element = &mesh->elements.at[keyed->element];
    const bl_side *side = &BL_TOPOLOGY[element->shape].side[keyed->side];
    int lowest = 0;
    while (element->node[side->corner[lowest]] != keyed->key.corner[0])
        lowest++;
    return element->node[side->corner[(lowest + 1) % BL_TOPOLOGY[side->shape].corners]];
}

/* Leaves `face` 0 on the sides that nothing covers. */
static bl_status match_sides(bl_builder *builder, bl_index *joined, bl_error *err)
{
    bl_mesh *mesh = builder->mesh;
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        for (int s = 0; s < BL_TOPOLOGY[mesh->elements.at[e].shape].sides; s++) {
            const bl_face face = face_of(mesh, e, s);
            const bl_keyed_side side = {key_of(face.node, BL_TOPOLOGY[face.shape].corners), e, 0, s};
            BL_PUSH(builder->scratch, builder->sides, side, err);
        }
    }
    bl_keyed_side *side = builder->sides.at;
    assert(side != NULL); /* there is a solid */
    qsort(side, (size_t)builder->sides.count, sizeof *side, compare_keys);
    for (bl_index i = 1; i < builder->sides.count; i++) {
        if (compare_keys(&side[i - 1], &side[i]) != 0)
            continue;
        const bl_element *element = &mesh->elements.at[side[i].element];
        if (side[i - 1].face == BL_NONE)
            return bl_reject(err, bl_in_file(mesh->file),
                             "three elements share one face of element %" PRId64 " near " BL_POSITION
                             ", so they overlap; remesh there",
                             element->tag, BL_POSITION_OF(bl_element_centre(mesh, element)));
        if (second_corner(mesh, &side[i - 1]) == second_corner(mesh, &side[i])) {
            if (mesh->folds == 0)
                mesh->folded = side[i].element;
            mesh->folds++;
        }
        side[i - 1].face = side[i].face = BL_NONE;
        bl_groups_join(joined, side[i - 1].element, side[i].element);
    }
    return BL_OK;
}

/* Where a brick's side meets two triangles, the node on their diagonal follows the centre of that side. */
static bl_status join_split_side(bl_builder *builder, bl_keyed_side *side, bl_index *joined, bl_error *err)
{
    bl_mesh *mesh = builder->mesh;
    const bl_face quad = face_of(mesh, side->element, side->side);
    for (int turn = 0; turn < 2; turn++) {
        const bl_index a = quad.node[turn], c = quad.node[turn + 2];
        bl_keyed_side *first = bl_builder_side(builder, (bl_index[]){a, quad.node[turn + 1], c}, 3);
        bl_keyed_side *second = bl_builder_side(builder, (bl_index[]){c, quad.node[(turn + 3) % 4], a}, 3);
        if (!first || !second || first->face == BL_NONE || second->face == BL_NONE)
            continue;
        side->face = first->face = second->face = BL_NONE;
        bl_groups_join(joined, side->element, first->element);
        bl_groups_join(joined, side->element, second->element);
        if (mesh->order == 1)
            break;
        bl_tie tie = {.node = bl_map_get(&builder->midside_of_edge, bl_edge_key(a, c)), .masters = quad.nodes};
        bl_vec centre = {{0}};
        for (int i = 0; i < quad.nodes; i++) {
            tie.master[i] = quad.node[i];
            tie.weight[i] = i < 4 ? -0.25 : 0.5;
            centre = bl_step(centre, tie.weight[i], mesh->nodes.at[quad.node[i]]);
        }
        mesh->nodes.at[tie.node] = centre; /* or the tie would resist a rigid turn */
        BL_PUSH(builder->pool, mesh->ties, tie, err);
        break;
    }
    return BL_OK;
}

static void number_bodies(bl_mesh *mesh, bl_index *joined)
{
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_index first = bl_groups_first(joined, e);
        mesh->elements.at[e].body = first == e ? mesh->bodies++ : mesh->elements.at[first].body;
    }
    mesh->first_bodies = mesh->bodies;
}

bl_status bl_build_faces(bl_builder *builder, bl_error *err)
{
    bl_mesh *mesh = builder->mesh;
    bl_index *joined = NULL;
    BL_TRY(bl_groups_new(builder->scratch, mesh->elements.count, &joined, err));
    BL_TRY(match_sides(builder, joined, err));
    const bl_index edge_ties = mesh->ties.count;
    for (bl_index i = 0; i < builder->sides.count; i++)
        if (builder->sides.at[i].face != BL_NONE && builder->sides.at[i].key.corner[3] != BL_NONE)
            BL_TRY(join_split_side(builder, &builder->sides.at[i], joined, err));
    if (mesh->ties.count > edge_ties)
        bl_note(builder->log, &BL_CODE_MESH_FACES_TIED,
                "%" PRId64 " four-sided faces meet two triangles each, and are tied to them",
                mesh->ties.count - edge_ties);
    for (bl_index i = 0; i < builder->sides.count; i++) {
        bl_keyed_side *side = &builder->sides.at[i];
        if (side->face == BL_NONE)
            continue;
        side->face = mesh->faces.count;
        BL_PUSH(builder->pool, mesh->faces, face_of(mesh, side->element, side->side), err);
    }
    number_bodies(mesh, joined);
    return BL_OK;
}
