#include "geometry/skin.h"

#include <assert.h>

/* Triangles over a face's nodes, by order. */
typedef struct {
    int count;
    int node[6][3];
} face_pieces;

static const face_pieces PIECES[2][2] = {
    [BL_TRI] = {{1, {{0, 1, 2}}}, {4, {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}}}},
    [BL_QUAD] = {{2, {{0, 1, 2}, {0, 2, 3}}}, {6, {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 6}, {4, 6, 7}}}},
};

static bl_status add_face(bl_pool *pool, bl_index f, bool flat, bl_skin *skin, bl_error *err)
{
    const bl_face *face = &skin->mesh->faces.at[f];
    const face_pieces *pieces = &PIECES[face->shape][skin->mesh->order - 1];
    for (int p = 0; p < pieces->count; p++) {
        bl_vec corner[3];
        for (int i = 0; i < 3; i++)
            corner[i] = skin->mesh->nodes.at[face->node[pieces->node[p][i]]];
        bl_facet facet = {bl_unit_vec(bl_cross(bl_sub(corner[1], corner[0]), bl_sub(corner[2], corner[0]))), f, p};
        if (flat)
            corner[0].z = corner[1].z = corner[2].z = facet.normal.z = 0.0;
        for (int i = 0; i < 3; i++)
            BL_PUSH(pool, skin->corners, corner[i], err);
        BL_PUSH(pool, skin->facets, facet, err);
    }
    return BL_OK;
}

bl_status bl_skin_new(bl_pool *pool, const bl_space *space, const bl_indices *faces, bool flat, bl_skin *skin,
                      bl_error *err)
{
    *skin = (bl_skin){.mesh = space->mesh};
    for (bl_index i = 0; i < (faces ? faces->count : space->mesh->faces.count); i++)
        BL_TRY(add_face(pool, faces ? faces->at[i] : i, flat, skin, err));
    return bl_tree_new(pool, skin->corners.at, skin->facets.count, 3, &skin->tree, err);
}

/* The corners' weights at the triangle's point nearest to `point`. The triangle may have no area. */
static bl_vec nearest_weights(const bl_vec corner[3], bl_vec point)
{
    const bl_vec a = bl_sub(corner[1], corner[0]), b = bl_sub(corner[2], corner[0]), p = bl_sub(point, corner[0]);
    const double aa = bl_dot(a, a), ab = bl_dot(a, b), bb = bl_dot(b, b), pa = bl_dot(p, a), pb = bl_dot(p, b);
    const double area = aa * bb - ab * ab, s = bb * pa - ab * pb, t = aa * pb - ab * pa;
    if (area > 1e-12 * aa * bb && s >= 0.0 && t >= 0.0 && s + t <= area)
        return bl_vec_of(1.0 - (s + t) / area, s / area, t / area);
    bl_vec weight = {{0}};
    double least = HUGE_VAL;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const bl_vec edge = bl_sub(corner[j], corner[i]), from = bl_sub(point, corner[i]);
        const double length = bl_dot(edge, edge);
        const double along = length > 0.0 ? bl_max(0.0, bl_min(1.0, bl_dot(from, edge) / length)) : 0.0;
        const bl_vec gap = bl_step(from, -along, edge);
        if (bl_dot(gap, gap) < least) {
            least = bl_dot(gap, gap);
            weight = bl_step(bl_scale(1.0 - along, bl_axis(i)), along, bl_axis(j));
        }
    }
    return weight;
}

static bool faces_away(const bl_facet *facet, const bl_facing *facing)
{
    if (!facing)
        return true;
    for (int i = 0; i < facing->count; i++)
        if (bl_dot(facet->normal, facing->direction[i]) >= facing->cosine)
            return false;
    return true;
}

bl_foot bl_skin_nearest(const bl_skin *skin, bl_vec point, double reach, const bl_facing *facing)
{
    bl_foot foot = {0};
    double least = reach * reach;
    bl_walk walk;
    bl_walk_begin(&walk, &skin->tree, point);
    for (bl_branch leaf; bl_walk_next(&walk, least, &leaf);) {
        for (bl_index k = leaf.first; k < leaf.end; k++) {
            const bl_facet *facet = &skin->facets.at[skin->tree.item[k]];
            const bl_vec *corner = &skin->corners.at[3 * skin->tree.item[k]];
            bl_box box = {corner[0], corner[0]};
            bl_box_include(&box, corner[1]);
            bl_box_include(&box, corner[2]);
            if (bl_box_distance_squared(&box, point) > least || !faces_away(facet, facing))
                continue;
            const bl_vec weight = nearest_weights(corner, point);
            const bl_vec at = bl_apply_transposed(&(bl_mat){{corner[0], corner[1], corner[2]}}, weight);
            const bl_vec gap = bl_sub(point, at);
            if (bl_dot(gap, gap) <= least) {
                least = bl_dot(gap, gap);
                foot = (bl_foot){facet, at, 0.0, weight};
            }
        }
    }
    foot.distance = sqrt(least);
    return foot;
}

/* Moller and Trumbore's test. No facet is set if the ray misses, or meets it from outside. */
static bl_foot pierce(const bl_facet *facet, const bl_vec corner[3], bl_vec from, bl_vec direction)
{
    const double slack = 1e-9; /* so that a ray along an edge meets one of its facets */
    const bl_vec a = bl_sub(corner[1], corner[0]), b = bl_sub(corner[2], corner[0]), start = bl_sub(from, corner[0]);
    const bl_vec across_b = bl_cross(direction, b), across_a = bl_cross(start, a);
    const double determinant = bl_dot(a, across_b);
    if (!(bl_dot(direction, facet->normal) > 1e-9))
        return (bl_foot){0};
    const double s = bl_dot(start, across_b) / determinant, t = bl_dot(direction, across_a) / determinant;
    const double distance = bl_dot(b, across_a) / determinant;
    if (!(s >= -slack && t >= -slack && s + t <= 1.0 + slack && distance > 0.0))
        return (bl_foot){0};
    return (bl_foot){facet, bl_step(from, distance, direction), distance, bl_vec_of(1.0 - s - t, s, t)};
}

bl_foot bl_skin_exit(const bl_skin *skin, bl_vec from, bl_vec direction, double reach)
{
    bl_foot first = {.distance = reach};
    bl_walk walk;
    bl_walk_begin(&walk, &skin->tree, from);
    for (bl_branch leaf; bl_walk_next(&walk, first.distance * first.distance, &leaf);) {
        for (bl_index k = leaf.first; k < leaf.end; k++) {
            const bl_index i = skin->tree.item[k];
            const bl_foot hit = pierce(&skin->facets.at[i], &skin->corners.at[3 * i], from, direction);
            if (hit.facet && hit.distance < first.distance)
                first = hit;
        }
    }
    return first;
}

bl_vec bl_foot_in_face(const bl_mesh *mesh, const bl_foot *foot)
{
    assert(foot->facet);
    const bl_face *face = &mesh->faces.at[foot->facet->face];
    const int *piece = PIECES[face->shape][mesh->order - 1].node[foot->facet->piece];
    bl_vec xi = {{0}};
    for (int i = 0; i < 3; i++)
        xi = bl_step(xi, foot->weight.at[i], bl_basis_node(face->shape, piece[i]));
    return xi;
}

bl_face_point bl_foot_on_face(const bl_space *space, const bl_foot *foot)
{
    const bl_mesh *mesh = space->mesh;
    const bl_face *face = &mesh->faces.at[foot->facet->face];
    const bl_shape_values values = bl_basis_values(face->shape, mesh->order, bl_foot_in_face(mesh, foot));
    return bl_face_point_at(mesh, face, &values);
}

bl_vec bl_foot_in_element(const bl_mesh *mesh, const bl_foot *foot)
{
    assert(foot->facet);
    const bl_face *face = &mesh->faces.at[foot->facet->face];
    const bl_element *element = &mesh->elements.at[face->element];
    const int *piece = PIECES[face->shape][mesh->order - 1].node[foot->facet->piece];
    bl_vec xi = {{0}};
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < element->nodes; k++)
            if (element->node[k] == face->node[piece[i]])
                xi = bl_step(xi, foot->weight.at[i], bl_basis_node(element->shape, k));
    return xi;
}
