#include "model/eligibility.h"

#include "base/codes/model.h"
#include "geometry/node_search.h"

#include <string.h>

static const double FAR =
    2.0 * BL_SINGULAR_FIELD; /* reaches from a singularity: beyond that the distance is not needed */

typedef struct {
    const bl_case *job;
    const bl_body *body;
    const bl_mesh *mesh;
    bl_singularities singularities;
    double *ignored; /* each material node's depth in those zones */
    bl_eligibility *made;
} sorter;

static bl_status lay_ignored(bl_pool *scratch, const sorter *work, const bl_vec *span, bl_error *err)
{
    for (bl_index i = 0; i < work->job->ignored.count; i++) {
        const bl_zone *zone = &work->job->ignored.at[i];
        bl_laid_zone laid;
        BL_TRY(bl_lay_zone(scratch, work->body, span, zone, "ignore", &laid, err));
        if (laid.of_surfaces)
            return bl_reject(
                err, zone->at,
                "a surface has no thickness, so this <ignore> would leave out no metal; add within=\"... mm\"");
        for (bl_index h = 0; h < work->body->holes.list.count; h++)
            work->made->hole_ignored[h] |= laid.hole[h];
        for (bl_index s = 0; s < work->body->mnodes.list.count && !laid.of_holes; s++)
            work->ignored[s] = bl_max(work->ignored[s], laid.depth[s]);
    }
    return BL_OK;
}

/* The case's own distance stands for those that it ignores. */
static bool is_singular(const sorter *work, bl_index node)
{
    return work->singularities.kind[node] != BL_REGULAR && work->ignored[node] < 0.0;
}

static bl_status lay_singularities(bl_pool *scratch, const sorter *work, bl_singularity kind, bl_error *err)
{
    bl_indices nodes = {0};
    for (bl_index n = 0; n < work->mesh->nodes.count; n++)
        if (work->singularities.kind[n] == kind && is_singular(work, n))
            BL_PUSH(scratch, nodes, n, err);
    if (!nodes.count)
        return BL_OK;
    const double reach = work->singularities.reach[kind];
    bl_eligibility *made = work->made;
    bl_node_search search;
    BL_TRY(bl_node_search_new(scratch, work->mesh, &nodes, &search, err));
#pragma omp parallel for schedule(dynamic, 512)
    for (bl_index s = 0; s < work->body->mnodes.list.count; s++) {
        const bl_nearest_node nearest = bl_node_search_nearest(&search, bl_mnode_position(work->body, s), FAR * reach);
        const double depth = BL_SINGULAR_FIELD * reach - nearest.distance;
        if (depth >= 0.0 && depth > made->field_depth[s])
            made->singular_node[s] = nearest.node;
        made->field_depth[s] = bl_max(made->field_depth[s], depth);
        made->core_depth[s] = bl_max(made->core_depth[s], reach - nearest.distance);
    }
    return BL_OK;
}

/* Between the element's corners alone, so that it never overshoots. */
static double depth_at_ip(const sorter *work, const double *depth, bl_index e, const double *weight)
{
    double sum = 0.0;
    for (int i = 0; i < BL_TOPOLOGY[work->mesh->elements.at[e].shape].corners; i++)
        sum += weight[i] * depth[bl_mnode_of(&work->body->mnodes, work->mesh, e, i)];
    return sum;
}

/* The stress in such an element is partly the support's. */
static bool is_in_support_layer(const sorter *work, const bl_element *element)
{
    for (int i = 0; i < element->nodes; i++)
        if (work->singularities.holds_back[element->node[i]] && work->ignored[element->node[i]] < 0.0)
            return true;
    return false;
}

static bl_index singular_node_of(const sorter *work, const bl_element *element)
{
    for (int i = 0; i < element->nodes; i++)
        if (is_singular(work, element->node[i]))
            return element->node[i];
    return BL_NONE;
}

/** What is left out besides the zones that the case ignores. */
typedef enum { SUPPORT_LAYERS, SINGULAR_ZONES, NOTHING_MORE } exclusion_rule;

typedef double corner_weights[BL_MOST_IPS][BL_MOST_CORNERS];

static void sort_element(const sorter *work, exclusion_rule rule, bl_index e, corner_weights weight)
{
    bl_eligibility *made = work->made;
    const bl_element *element = &work->mesh->elements.at[e];
    const bool in_layer = rule == SUPPORT_LAYERS && is_in_support_layer(work, element);
    /* A mesh that is refined makes such elements small, and then the reach alone decides. */
    const bl_index touched = rule == SINGULAR_ZONES ? BL_NONE : singular_node_of(work, element);
    for (int i = 0; i < element->nodes; i++) {
        const bl_index s = bl_mnode_of(&work->body->mnodes, work->mesh, e, i);
        made->mnode[s] |= !in_layer && made->clearance[s] > 0.0;
        if (made->singular_node[s] == BL_NONE)
            made->singular_node[s] = touched;
    }
    for (int q = 0; q < bl_integration_rule(&work->body->integration, e)->count; q++) {
        const bl_index ip = work->body->integration.first[e] + q;
        made->ip[ip] = !in_layer && depth_at_ip(work, made->clearance, e, weight[q]) > 0.0;
        made->sound_ip[ip] =
            made->ip[ip] && touched == BL_NONE && depth_at_ip(work, made->field_depth, e, weight[q]) < 0.0;
        if (rule == SINGULAR_ZONES)
            made->ip[ip] = made->sound_ip[ip];
    }
}

static void weigh_corners(const bl_space *space, bl_shape shape, corner_weights weight)
{
    const bl_rule *rule = &space->reference[shape].stiffness;
    for (int q = 0; q < rule->count; q++) {
        const bl_shape_values linear = bl_basis_values(shape, 1, rule->at[q].xi);
        for (int i = 0; i < BL_TOPOLOGY[shape].corners; i++)
            weight[q][i] = linear.n[i];
    }
}

static bool any(const bool *flags, bl_index count)
{
    for (bl_index i = 0; i < count; i++)
        if (flags[i])
            return true;
    return false;
}

/* Returns whether any metal is left to set the life. */
static bool sort_metal(const sorter *work, exclusion_rule rule)
{
    bl_eligibility *made = work->made;
    const bl_index mnodes = work->body->mnodes.list.count;
    for (bl_index s = 0; s < mnodes; s++) {
        made->mnode[s] = false;
        made->clearance[s] = -bl_max(work->ignored[s], rule == SINGULAR_ZONES ? made->core_depth[s] : -HUGE_VAL);
    }
    corner_weights weight[BL_SHAPES] = {0};
    for (bl_shape shape = BL_TET; shape < BL_SHAPES; shape++)
        weigh_corners(work->body->space, shape, weight[shape]);
    for (bl_index e = 0; e < work->mesh->elements.count; e++)
        sort_element(work, rule, e, weight[work->mesh->elements.at[e].shape]);
    for (bl_index s = 0; s < mnodes; s++) {
        const bl_exclusion by_rule = rule == SINGULAR_ZONES ? BL_AT_SINGULARITY : BL_AT_SUPPORT;
        const bl_exclusion reason = work->ignored[s] >= 0.0 ? BL_IGNORED : by_rule;
        made->exclusion[s] = made->mnode[s] ? BL_NOT_LEFT_OUT : reason;
        made->sound[s] = made->mnode[s] && made->singular_node[s] == BL_NONE;
    }
    return any(made->mnode, mnodes) && any(made->ip, work->body->integration.count);
}

static bl_status choose_metal(const sorter *work, bl_log *log, bl_error *err)
{
    if (sort_metal(work, work->made->by_distance ? SINGULAR_ZONES : SUPPORT_LAYERS))
        return BL_OK;
    sort_metal(work, NOTHING_MORE);
    if (!any(work->made->mnode, work->body->mnodes.list.count))
        return bl_reject(err, work->job->ignored.at->at,
                         "<ignore> leaves out all of the metal, so nothing sets the life; check its distance and unit");
    if (!work->made->by_distance)
        bl_warn(log, &BL_CODE_ALL_AT_SUPPORTS, bl_in_file(NULL),
                "every element touches a support, so the life may be the support's and not the part's; write a mirror "
                "plane as <symmetry>, or use smaller elements");
    return BL_OK;
}

static bl_status make_room(bl_pool *pool, bl_pool *scratch, sorter *work, bl_error *err)
{
    const bl_index mnodes = work->body->mnodes.list.count;
    const bl_box box = bl_mesh_box(work->mesh);
    bl_eligibility *made = work->made;
    BL_NEW(pool, made->mnode, mnodes, err);
    BL_NEW(pool, made->exclusion, mnodes, err);
    BL_NEW(pool, made->hole_ignored, work->body->holes.list.count, err);
    BL_NEW(pool, made->sound, mnodes, err);
    BL_NEW(pool, made->clearance, mnodes, err);
    BL_NEW(pool, made->singular_node, mnodes, err);
    BL_NEW(pool, made->ip, work->body->integration.count, err);
    BL_NEW(pool, made->sound_ip, work->body->integration.count, err);
    BL_NEW(scratch, work->ignored, mnodes, err);
    BL_NEW(pool, made->core_depth, mnodes, err);
    BL_NEW(pool, made->field_depth, mnodes, err);
    for (bl_index s = 0; s < mnodes; s++) {
        work->ignored[s] = -bl_box_diagonal(&box);
        made->core_depth[s] = -bl_box_diagonal(&box);
        made->field_depth[s] = -bl_box_diagonal(&box);
        made->singular_node[s] = BL_NONE;
    }
    return BL_OK;
}

bl_status bl_eligibility_new(bl_pool *pool, const bl_case *job, const bl_body *body, const bl_vec *span,
                             const bool *supported, bl_log *log, bl_eligibility *eligible, bl_error *err)
{
    sorter work = {.job = job, .body = body, .mesh = body->mesh, .made = eligible};
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(make_room(pool, scratch, &work, err));
    BL_TRY(bl_find_singularities(pool, body, &job->supports, supported, &work.singularities, err));
    eligible->singular = work.singularities.kind;
    memcpy(eligible->reach, work.singularities.reach, sizeof eligible->reach);
    eligible->by_distance = job->adapt.given || body->joints.points.count > 0;
    BL_TRY(lay_ignored(scratch, &work, span, err));
    for (bl_singularity kind = BL_REGULAR + 1; kind < BL_SINGULARITIES; kind++)
        BL_TRY(lay_singularities(scratch, &work, kind, err));
    BL_TRY(choose_metal(&work, log, err));
    if (!any(eligible->sound, body->mnodes.list.count))
        eligible->sound = eligible->mnode;
    if (!any(eligible->sound_ip, body->integration.count))
        eligible->sound_ip = eligible->ip;
    bl_pool_free(scratch);
    return BL_OK;
}
