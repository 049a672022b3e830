#include "model/zones.h"

#include "geometry/node_search.h"
#include "geometry/skin.h"
#include "text/units.h"

static const double ROUND_OFF = 1e-7;  /* of the body's diagonal: a node on the border is inside */
static const double FAR_OUTSIDE = 1e6; /* m */

static double depth_in_box(const bl_box *box, bl_vec point)
{
    const double outside = sqrt(bl_box_distance_squared(box, point));
    double inside = HUGE_VAL;
    for (int axis = 0; axis < 3; axis++)
        inside = bl_min(inside, bl_min(point.at[axis] - box->low.at[axis], box->high.at[axis] - point.at[axis]));
    return outside > 0.0 ? -outside : inside;
}

typedef struct {
    const bl_zone *zone;
    const bl_vec *span;
    bl_range heights;
    double diagonal;
} shapes;

static double depth_in_shapes(const shapes *bounds, bl_vec point)
{
    const bl_zone *zone = bounds->zone;
    double depth = bounds->diagonal;
    if (zone->radius > 0.0)
        depth = bl_min(depth, zone->radius - bl_distance(point, zone->centre));
    if (zone->has_box)
        depth = bl_min(depth, depth_in_box(&zone->box, point));
    if (zone->has_span) {
        const double length = bounds->heights.high - bounds->heights.low;
        const double height = bl_dot(point, *bounds->span) - bounds->heights.low;
        depth = bl_min(depth, bl_min(height - zone->span.low * length, zone->span.high * length - height));
    }
    return depth;
}

/* From the sets' faces where they have any, since their nodes may lie far apart. */
static bl_status bound_by_distance(bl_pool *scratch, const bl_body *body, const bl_set *set, double within,
                                   double *depth, bl_error *err)
{
    bl_node_search nodes;
    bl_skin skin = {0};
    const bool to_faces = set->faces.count > 0;
    BL_TRY(bl_node_search_new(scratch, body->mesh, &set->nodes, &nodes, err));
    if (to_faces)
        BL_TRY(bl_skin_new(scratch, body->space, &set->faces, false, &skin, err));
#pragma omp parallel for schedule(dynamic, 512)
    for (bl_index s = 0; s < body->mnodes.list.count; s++) {
        const bl_vec point = bl_mnode_position(body, s);
        double distance = bl_node_search_nearest(&nodes, point, HUGE_VAL).distance;
        if (to_faces && distance > 0.0) {
            const bl_foot foot = bl_skin_nearest(&skin, point, distance, NULL);
            distance = foot.facet ? foot.distance : distance;
        }
        depth[s] = bl_min(depth[s], within - distance);
    }
    return BL_OK;
}

/* With no distance, the sets' own border is the zone's, and all else is far outside. A node that two materials share is
 * in a volume only for the material on that side. */
static bl_status keep_members(bl_pool *scratch, const bl_body *body, const bl_set *set, double *depth, bl_error *err)
{
    const bool is_volume = set->elements.count && !set->faces.count;
    bool *member = NULL;
    BL_NEW(scratch, member, body->mnodes.list.count, err);
    if (is_volume) {
        for (bl_index k = 0; k < set->elements.count; k++)
            for (int i = 0; i < body->mesh->elements.at[set->elements.at[k]].nodes; i++)
                member[bl_mnode_of(&body->mnodes, body->mesh, set->elements.at[k], i)] = true;
    } else {
        for (bl_index i = 0; i < set->nodes.count; i++)
            for (bl_index s = set->nodes.at[i]; s != BL_NONE; s = body->mnodes.list.at[s].next)
                member[s] = true;
    }
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        if (!member[s])
            depth[s] = -FAR_OUTSIDE;
    return BL_OK;
}

static bl_status refuse_if_empty(const bl_body *body, const bl_zone *zone, const char *kind, const double *depth,
                                 bl_error *err)
{
    bl_index nearest = 0;
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        nearest = depth[s] > depth[nearest] ? s : nearest;
    if (depth[nearest] >= 0.0)
        return BL_OK;
    return bl_reject(err, zone->at,
                     "this <%s> holds no node; the nearest is %g mm outside it, at " BL_POSITION
                     "; check its position and unit, or widen it",
                     kind, bl_rounded(-depth[nearest] / BL_MM, 3), BL_POSITION_OF(bl_mnode_position(body, nearest)));
}

static bl_status bound_by_set(bl_pool *scratch, const bl_body *body, const bl_set *set, double within, double *depth,
                              bl_error *err)
{
    if (within > 0.0)
        return bound_by_distance(scratch, body, set, within, depth, err);
    return keep_members(scratch, body, set, depth, err);
}

static bool touches(const bl_hole *hole, const double *depth)
{
    for (int i = 0; i < BL_HOLE_STATIONS; i++)
        if (depth[hole->mnode[i]] >= 0.0)
            return true;
    return false;
}

/* The metal near a row that is named counts only `within` a distance. */
static bl_status add_metal_near_holes(bl_pool *scratch, const bl_body *body, const bl_indices *holes,
                                      const shapes *bounds, double *depth, bl_error *err)
{
    bl_set near = {0};
    double *own = NULL;
    for (bl_index k = 0; k < holes->count; k++)
        for (int i = 0; i < BL_HOLE_STATIONS; i++)
            BL_PUSH(scratch, near.nodes, body->mnodes.list.at[body->holes.list.at[holes->at[k]].mnode[i]].node, err);
    BL_NEW(scratch, own, body->mnodes.list.count, err);
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        own[s] = bounds->diagonal;
    BL_TRY(bound_by_distance(scratch, body, &near, bounds->zone->within, own, err));
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        depth[s] = bl_max(depth[s], own[s]);
    return BL_OK;
}

/* A hole is in if its row is named, or if it touches the sets. */
static bl_status bound_by_names(bl_pool *scratch, const bl_body *body, const shapes *bounds, bl_laid_zone *laid,
                                bl_error *err)
{
    const bl_zone *zone = bounds->zone;
    bl_names sets;
    bl_indices holes;
    bl_set set;
    BL_TRY(bl_select_holes(scratch, &body->holes, &zone->on, &sets, &holes, err));
    BL_TRY(bl_mesh_select(scratch, body->mesh, &sets, zone->at, &set, err));
    BL_TRY(bound_by_set(scratch, body, &set, sets.count ? zone->within : 0.0, laid->depth, err));
    if (holes.count && zone->within > 0.0)
        BL_TRY(add_metal_near_holes(scratch, body, &holes, bounds, laid->depth, err));
    for (bl_index h = 0; h < body->holes.list.count; h++)
        laid->hole[h] = touches(&body->holes.list.at[h], laid->depth);
    for (bl_index k = 0; k < holes.count; k++)
        laid->hole[holes.at[k]] = true;
    laid->of_holes = zone->within == 0.0 && !sets.count;
    laid->of_surfaces = zone->within == 0.0 && sets.count && !set.elements.count;
    return BL_OK;
}

static bool reaches_into(const shapes *bounds, const bl_hole *hole)
{
    for (int i = 0; i < BL_HOLE_STATIONS; i++)
        if (depth_in_shapes(bounds, bl_hole_point(hole, 0.5 * i)) >= -ROUND_OFF * bounds->diagonal)
            return true;
    return false;
}

/* A zone that holds holes and no node gets those nearest to them, since its life needs some metal. */
static void add_nodes_of_holes(const bl_body *body, const bl_laid_zone *laid)
{
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        if (laid->depth[s] >= 0.0)
            return;
    for (bl_index h = 0; h < body->holes.list.count; h++)
        if (laid->hole[h])
            laid->depth[body->holes.list.at[h].mnode[1]] = 0.0;
}

bl_status bl_lay_zone(bl_pool *pool, const bl_body *body, const bl_vec *span, const bl_zone *zone, const char *kind,
                      bl_laid_zone *laid, bl_error *err)
{
    if (zone->has_span && !span)
        return bl_reject(err, zone->at, "'span' of <%s> needs a <rotor>, with the body off its axis; or use 'box'",
                         kind);
    const bl_box box = bl_mesh_box(body->mesh);
    const shapes bounds = {zone, span, zone->has_span ? bl_blade_heights(body, *span) : (bl_range){0},
                           bl_box_diagonal(&box)};
    *laid = (bl_laid_zone){0};
    BL_NEW(pool, laid->depth, body->mnodes.list.count, err);
    BL_NEW(pool, laid->hole, body->holes.list.count, err);
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        laid->depth[s] = bounds.diagonal;
    if (zone->on.count) {
        bl_pool *scratch = NULL;
        BL_TRY(bl_pool_new(pool, &scratch, err));
        BL_TRY(bound_by_names(scratch, body, &bounds, laid, err));
        bl_pool_free(scratch);
    }
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        laid->depth[s] =
            bl_min(laid->depth[s], depth_in_shapes(&bounds, bl_mnode_position(body, s))) + ROUND_OFF * bounds.diagonal;
    for (bl_index h = 0; h < body->holes.list.count; h++)
        laid->hole[h] = (laid->hole[h] || !zone->on.count) && reaches_into(&bounds, &body->holes.list.at[h]);
    add_nodes_of_holes(body, laid);
    return refuse_if_empty(body, zone, kind, laid->depth, err);
}
