#include "geometry/overlap.h"

enum { MOST_CORNERS = 16, MOST_STEPS = 12 }; /* of a piece; of Newton's method */

static const double FACING = 0.5;  /* cosine: faces more than 60 degrees from opposite do not meet */
static const double SLIVER = 1e-7; /* of a face's area */

/** A face where it lies, with positions taken from the centre of the first face to keep their digits. */
typedef struct {
    bl_shape shape;
    bl_vec at[BL_MOST_FACE_NODES];
    bl_vec normal; /* of its corners; twice as long as their area */
} patch;

typedef struct {
    int count;
    bl_vec at[MOST_CORNERS];
} polygon;

static patch patch_of(const bl_mesh *mesh, bl_index f, const bl_rotation *turn, bl_vec centre)
{
    const bl_face *face = &mesh->faces.at[f];
    patch made = {face->shape};
    for (int i = 0; i < face->nodes; i++)
        made.at[i] = bl_sub(bl_rotate_point(turn, mesh->nodes.at[face->node[i]]), centre);
    const int last = BL_TOPOLOGY[face->shape].corners - 1;
    made.normal = bl_cross(bl_sub(made.at[2], made.at[0]), bl_sub(made.at[last], made.at[1]));
    return made;
}

typedef struct {
    bl_shape_values values;
    bl_vec position, along[2];
    double distance; /* from the point that was projected */
} patch_point;

static patch_point point_of(const patch *face, int order, bl_vec xi)
{
    patch_point point = {bl_basis_values(face->shape, order, xi)};
    for (int i = 0; i < bl_shape_nodes(face->shape, order); i++) {
        point.position = bl_step(point.position, point.values.n[i], face->at[i]);
        for (int d = 0; d < 2; d++)
            point.along[d] = bl_step(point.along[d], point.values.gradient[i].at[d], face->at[i]);
    }
    return point;
}

/* Where the line through `from` meets the face, or its continuation. The distance is NaN if that is not found. */
static patch_point project(const patch *face, int order, bl_vec from, bl_vec direction)
{
    bl_vec xi = bl_basis_centre(face->shape);
    for (int step = 0; step < MOST_STEPS; step++) {
        patch_point point = point_of(face, order, xi);
        const bl_mat dual = bl_dual(&(bl_mat){{point.along[0], point.along[1], direction}});
        const bl_vec miss = bl_apply(&dual, bl_sub(from, point.position));
        point.distance = -miss.z;
        if (fabs(miss.x) + fabs(miss.y) < 1e-10)
            return point;
        xi = bl_add(xi, bl_vec_of(miss.x, miss.y, 0.0));
    }
    return (patch_point){.distance = (double)NAN};
}

/* Keeps what lies to the left of the line from a to b (Sutherland and Hodgman). */
static polygon clip(const polygon *whole, bl_vec a, bl_vec b, bl_vec normal)
{
    const bl_vec inwards = bl_cross(normal, bl_sub(b, a));
    polygon kept = {0};
    for (int i = 0; i < whole->count && kept.count + 2 <= MOST_CORNERS; i++) {
        const bl_vec from = whole->at[i], to = whole->at[(i + 1) % whole->count];
        const double start = bl_dot(bl_sub(from, a), inwards), end = bl_dot(bl_sub(to, a), inwards);
        if (start >= 0.0)
            kept.at[kept.count++] = from;
        if ((start >= 0.0) != (end >= 0.0))
            kept.at[kept.count++] = bl_step(from, start / (start - end), bl_sub(to, from));
    }
    return kept;
}

/* In the first face's plane. */
static polygon common_part(const patch *own, const patch *other)
{
    const bl_vec normal = bl_unit_vec(own->normal);
    const int corners = BL_TOPOLOGY[own->shape].corners;
    polygon piece = {BL_TOPOLOGY[other->shape].corners};
    for (int i = 0; i < piece.count; i++)
        piece.at[i] = bl_across(other->at[piece.count - 1 - i], normal);
    for (int i = 0; i < corners; i++)
        piece = clip(&piece, own->at[i], own->at[(i + 1) % corners], normal);
    return piece;
}

/* `flat` is in the plane of the corners, and stands for `area` of that. */
static bl_overlap_point overlap_point(const patch *own, const patch *other, int order, bl_vec flat, double area)
{
    const bl_vec plane = bl_unit_vec(own->normal);
    const patch_point straight = project(own, 1, flat, plane), curved = point_of(own, order, straight.values.xi);
    const bl_vec outwards = bl_cross(curved.along[0], curved.along[1]), normal = bl_unit_vec(outwards);
    const patch_point opposite = project(other, order, curved.position, normal);
    const double stretch = bl_length(outwards) / bl_dot(bl_cross(straight.along[0], straight.along[1]), plane);
    bl_overlap_point point = {.area = area * stretch, .gap = opposite.distance};
    point.normal = bl_unit_vec(bl_sub(normal, bl_unit_vec(bl_cross(opposite.along[0], opposite.along[1]))));
    for (int i = 0; i < BL_MOST_FACE_NODES; i++) {
        point.n[i] = curved.values.n[i];
        point.other_n[i] = opposite.values.n[i];
    }
    for (int i = 0; i < BL_COUNT(point.linear); i++)
        point.linear[i] = straight.values.n[i];
    return point;
}

static bl_status add_piece(const bl_opposite *opposite, const patch *own, const patch *other, bl_index other_face,
                           bl_overlap *overlap, bl_error *err)
{
    const bl_rule *rule = &opposite->space->reference[BL_TRI].fine;
    const polygon piece = common_part(own, other);
    for (int i = 2; i < piece.count; i++) {
        const bl_vec a = bl_sub(piece.at[i - 1], piece.at[0]), b = bl_sub(piece.at[i], piece.at[0]);
        const double twice_area = bl_dot(bl_cross(a, b), bl_unit_vec(own->normal));
        if (twice_area < SLIVER * bl_length(own->normal))
            continue;
        for (const bl_shape_values *ip = rule->at; ip < rule->at + rule->count; ip++) {
            const bl_vec flat = bl_step(bl_step(piece.at[0], ip->xi.x, a), ip->xi.y, b);
            bl_overlap_point point =
                overlap_point(own, other, opposite->space->mesh->order, flat, ip->weight * twice_area);
            point.other = other_face;
            if (isfinite(point.gap) && point.area > 0.0)
                BL_PUSH(opposite->pool, overlap->points, point, err);
        }
    }
    return BL_OK;
}

static void keep_own_body(const bl_mesh *mesh, bl_index face, bl_overlap *overlap)
{
    const bl_index body = mesh->elements.at[mesh->faces.at[face].element].body;
    bl_index kept = 0;
    for (bl_index k = 0; k < overlap->points.count; k++)
        if (mesh->elements.at[mesh->faces.at[overlap->points.at[k].other].element].body == body)
            overlap->points.at[kept++] = overlap->points.at[k];
    if (kept > 0)
        overlap->points.count = kept;
}

/* What lies further than the face's own size behind the nearest point is another layer, such as the next lobe. */
static void keep_nearest_layer(const bl_opposite *opposite, double size, bl_overlap *overlap)
{
    const double ahead = bl_max(opposite->ahead, size), behind = bl_max(opposite->behind, 0.25 * size);
    double nearest = HUGE_VAL;
    for (const bl_overlap_point *point = overlap->points.at; point < overlap->points.at + overlap->points.count;
         point++)
        if (point->gap >= -behind)
            nearest = bl_min(nearest, fabs(point->gap));
    const bl_index found = overlap->points.count;
    overlap->points.count = 0;
    for (bl_index k = 0; k < found; k++) {
        const bl_overlap_point point = overlap->points.at[k];
        if (point.gap < -behind || point.gap > bl_min(ahead, nearest + size))
            continue;
        overlap->points.at[overlap->points.count++] = point;
        overlap->area += point.area;
        overlap->gap += point.area * point.gap;
    }
    if (overlap->area > 0.0)
        overlap->gap /= overlap->area;
}

bl_status bl_overlap_find(const bl_opposite *opposite, bl_index face, bl_overlap *overlap, bl_error *err)
{
    const bl_mesh *mesh = opposite->space->mesh;
    const bl_vec centre = bl_rotate_point(&opposite->turn, bl_face_centre(mesh, &mesh->faces.at[face]));
    const patch own = patch_of(mesh, face, &opposite->turn, centre);
    double radius = 0.0;
    for (int i = 0; i < mesh->faces.at[face].nodes; i++)
        radius = bl_max(radius, bl_length(own.at[i]));
    const double reach = radius + bl_max(2.0 * radius, bl_max(opposite->ahead, opposite->behind));
    overlap->points.count = 0;
    overlap->area = overlap->gap = 0.0;
    bl_walk walk;
    bl_walk_begin(&walk, &opposite->tree, centre);
    for (bl_branch leaf; bl_walk_next(&walk, reach * reach, &leaf);) {
        for (bl_index k = leaf.first; k < leaf.end; k++) {
            const bl_index other_face = opposite->faces->at[opposite->tree.item[k]];
            const patch other = patch_of(mesh, other_face, &(bl_rotation){0}, centre);
            if (bl_dot(own.normal, other.normal) < -FACING * bl_length(own.normal) * bl_length(other.normal))
                BL_TRY(add_piece(opposite, &own, &other, other_face, overlap, err));
        }
    }
    if (opposite->own_body_first)
        keep_own_body(mesh, face, overlap);
    keep_nearest_layer(opposite, 2.0 * radius, overlap);
    return BL_OK;
}

bl_status bl_opposite_index(bl_opposite *opposite, bl_error *err)
{
    const bl_mesh *mesh = opposite->space->mesh;
    bl_vec *nodes = NULL;
    BL_NEW(opposite->pool, nodes, BL_MOST_FACE_NODES * opposite->faces->count, err);
    for (bl_index k = 0; k < opposite->faces->count; k++) {
        const bl_face *face = &mesh->faces.at[opposite->faces->at[k]];
        for (int i = 0; i < BL_MOST_FACE_NODES; i++)
            nodes[k * BL_MOST_FACE_NODES + i] = mesh->nodes.at[face->node[i % face->nodes]];
    }
    return bl_tree_new(opposite->pool, nodes, opposite->faces->count, BL_MOST_FACE_NODES, &opposite->tree, err);
}

double bl_face_width(const bl_space *space, const bl_face *face)
{
    const bl_vec *at = space->mesh->nodes.at;
    const int corners = BL_TOPOLOGY[face->shape].corners;
    double longest = 0.0;
    for (int i = 0; i < corners; i++)
        longest = bl_max(longest, bl_distance(at[face->node[i]], at[face->node[(i + 1) % corners]]));
    return (face->shape == BL_TRI ? 2.0 : 1.0) * bl_face_area(space, face) / longest;
}
