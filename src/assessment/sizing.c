/* The error of quadratic elements' stress goes as the square of their size, which turns an error into a size. At a peak
 * it falls more slowly than that, and a pass costs far more than a few more elements there. */
#include "assessment/sizing.h"

#include "assessment/thermal_error.h"
#include "fem/refine_plan.h"

#include <omp.h>

static const double LEAST_SHRINK = 1.5, MOST_SHRINK = 4.0; /* of an element's size in one pass */
static const double ORDER = 2.0, ORDER_AT_PEAKS = 1.2;
static const double ALLOWED = 2.0; /* tolerances of estimated error, since the estimate is about twice the true one */
static const double SOME_OF_THE_ERROR = 0.7; /* a little more than the half that is likely */
static const double RADIUS = 0.3;            /* of the present size: as far as a peak can lie from the nearest node */
static const double SMALLEST = 2e-5;         /* of the body's diagonal */
static const double IN_REACH = 0.6;          /* of a singularity's reach: elements within it get no smaller */

typedef struct {
    bl_pool *pool;
    const bl_life *life;
    const bl_model *model;
    const bl_zone_life *zone;
    double allowed;  /* the logarithm of the factor that a life may be out by */
    double believed; /* the share of another peak's estimated error that counts */
    double diagonal;
    bl_size_targets *targets;
} sizer;

static sizer sizer_of(bl_pool *pool, const bl_life *life, bl_index zone, bl_accuracy accuracy, bl_size_targets *targets)
{
    const bl_model *model = life->basis.exposure.model;
    const bl_box box = bl_mesh_box(model->body.mesh);
    return (sizer){pool,
                   life,
                   model,
                   bl_life_of_zone(life, zone),
                   log1p(ALLOWED * accuracy.tolerance),
                   accuracy.thorough ? 1.0 : SOME_OF_THE_ERROR,
                   bl_box_diagonal(&box),
                   targets};
}

static double size_at(const bl_model *model, bl_index mnode)
{
    const bl_mesh *mesh = model->body.mesh;
    double sum = 0.0;
    for (bl_index k = model->node_map.start[mnode]; k < model->node_map.start[mnode + 1]; k++)
        sum += bl_longest_edge(mesh, &mesh->elements.at[model->node_map.link[k].element]);
    return sum / model->body.mnodes.list.at[mnode].elements;
}

/* Nothing is gained by chasing a singularity, or by resolving what is ignored. */
static double least_size(const sizer *work, bl_index mnode)
{
    const bl_eligibility *eligible = &work->model->eligible;
    if (work->life->metal.exclusion[mnode] == BL_AT_SINGULARITY)
        return IN_REACH * eligible->reach[eligible->singular[eligible->singular_node[mnode]]];
    return bl_max(-IN_REACH * eligible->clearance[mnode], SMALLEST * work->diagonal);
}

/* `target` comes with the size that there is, and is given a smaller one. */
static bl_status add_target(const sizer *work, bl_size_target target, double least, double wanted_shrink, bl_error *err)
{
    const double present = target.size;
    const double shrink = bl_min(bl_max(wanted_shrink, LEAST_SHRINK), MOST_SHRINK);
    target.radius = RADIUS * present;
    target.size = bl_max(present / shrink, least);
    if (target.size * LEAST_SHRINK <= present * (1.0 + 1e-9))
        BL_PUSH(work->pool, *work->targets, target, err);
    return BL_OK;
}

static bool is_contender(const sizer *work, bl_index mnode)
{
    const bl_laid_zone *region = work->zone->zone.region;
    const bool left_out =
        work->life->metal.exclusion[mnode] == BL_AT_SINGULARITY && (!region || region->depth[mnode] >= 0.0);
    if (!work->zone->zone.member[mnode] && !left_out)
        return false;
    return work->life->mnode[mnode].missions < BL_MOST_HIDDEN * work->zone->location.missions;
}

static bl_status find_errors(bl_pool *scratch, const sizer *work, bl_nodal_error **error, bl_error *err)
{
    const bl_life_basis *basis = &work->life->basis;
    const bl_index mnodes = work->model->body.mnodes.list.count;
    bl_history *history = NULL;
    bl_nodal_error *found = NULL;
    BL_TRY(bl_histories_new(scratch, &basis->exposure.spectrum->sequence, basis->options, &history, err));
    BL_NEW(scratch, found, mnodes, err);
#pragma omp parallel for schedule(dynamic, 64)
    for (bl_index s = 0; s < mnodes; s++)
        if (is_contender(work, s) || s == work->zone->location.mnode)
            found[s] = bl_nodal_error_at(&work->life->estimator, &work->zone->zone, s, &history[omp_get_thread_num()]);
    *error = found;
    return BL_OK;
}

/* A node that lasts longer than the zone may be out by that much more, less what a finer mesh is likely to take off. */
static bl_status size_contenders(const sizer *work, const bl_nodal_error *error, bool *unresolved, bl_error *err)
{
    const bl_model *model = work->model;
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++) {
        if (error[s].life_factor <= 1.0)
            continue;
        const double margin = log(work->life->mnode[s].missions / work->zone->location.missions);
        const double doubt = log(error[s].life_factor);
        const double excess = doubt / (bl_max(margin - doubt / ALLOWED, 0.0) + work->allowed);
        const bool left_out = !work->life->metal.member[s];
        const bool scouting = margin > work->allowed;
        if (margin >= 0.0 && (excess <= 1.0 || (scouting && work->believed * doubt < margin)))
            continue;
        const bl_index before = work->targets->count;
        const double urgency = error[s].life_factor * exp(-bl_max(margin, 0.0));
        const bl_size_target target = {bl_mnode_position(&model->body, s), .size = size_at(model, s),
                                       .urgency = urgency, .scouting = scouting};
        BL_TRY(add_target(work, target, least_size(work, s), pow(excess, 1.0 / ORDER_AT_PEAKS), err));
        *unresolved |= left_out && work->targets->count > before && size_at(model, s) > 2.5 * least_size(work, s);
    }
    return BL_OK;
}

/* Along the stretch of the corner that each edge of the mesh stands for. */
static bl_status resolve_corner(const sizer *work, const bl_hidden_corner *corner, double urgency, bl_error *err)
{
    const double spacing = 0.5 * corner->size;
    const int each_way = (int)ceil(0.5 * corner->bend->edge_length / spacing);
    for (int i = -each_way; i <= each_way; i++) {
        const bl_vec centre = bl_step(corner->bend->position, i * spacing, corner->bend->axis);
        BL_PUSH(work->pool, *work->targets, ((bl_size_target){centre, 0.0, corner->size, urgency, true}), err);
    }
    return BL_OK;
}

static bl_status size_hidden_corners(bl_pool *scratch, const sizer *work, bl_error *err)
{
    const bl_error_estimator *estimator = &work->life->estimator;
    const bl_life_basis *basis = estimator->basis;
    const double missions = work->zone->location.missions;
    bl_history history;
    BL_TRY(bl_history_new(scratch, &basis->exposure.spectrum->sequence, basis->options, &history, err));
    for (bl_index i = 0; i < estimator->corners.count; i++) {
        const bl_hidden_corner *corner = &estimator->corners.at[i];
        const double found = work->life->mnode[corner->mnode].missions;
        const double shortest = bl_life_at_corner(estimator, &work->zone->zone, corner, &history);
        if (isfinite(shortest) && work->believed * log(found / shortest) > log(found / missions))
            BL_TRY(resolve_corner(work, corner, missions / shortest, err));
    }
    return BL_OK;
}

/* `excess` is the error over what is allowed. */
static bl_status shrink_element(const sizer *work, bl_index e, double excess, bl_error *err)
{
    const bl_body *body = &work->model->body;
    const bl_element *element = &body->mesh->elements.at[e];
    double least = 0.0;
    for (int i = 0; i < element->nodes; i++)
        least = bl_max(least, least_size(work, bl_mnode_of(&body->mnodes, body->mesh, e, i)));
    const bl_size_target target = {bl_element_centre(body->mesh, element), .size = bl_longest_edge(body->mesh, element),
                                   .urgency = exp(excess * work->allowed)};
    return add_target(work, target, least, pow(excess, 1.0 / ORDER), err);
}

/* The power of the stress that the life goes as, as far as the location's own error shows it. */
static double life_exponent(const sizer *work, const bl_nodal_error *error)
{
    /* Most of the error of relaxed creep is local, and would pass for a steep power. */
    const bool relaxes = work->life->basis.creep && bl_location_mode(&work->zone->location) == BL_CREEP;
    const double least = 3.0, most = relaxes ? 5.0 : 15.0;
    if (error->stress_error <= 0.0)
        return least;
    return bl_min(bl_max(log(error->life_factor) / log1p(error->stress_error), least), most);
}

/* An element's error is self-balanced, so what reaches the location falls as the cube of the distance (Saint-Venant).
 */
static bl_status size_surroundings(const sizer *work, const bl_nodal_error *own, bl_error *err)
{
    const bl_body *body = &work->model->body;
    const bl_vec location = bl_mnode_position(body, work->zone->location.mnode);
    const double allowed = work->allowed / life_exponent(work, own) * own->stress, negligible = 1e-3;
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_element *element = &body->mesh->elements.at[e];
        const double size = bl_longest_edge(body->mesh, element);
        const double weight = pow(size / (size + bl_distance(bl_element_centre(body->mesh, element), location)), 3);
        if (weight < negligible)
            continue;
        const double excess =
            2.0 * weight * bl_element_stress_error(&work->life->estimator.indicators, own->state, e) / allowed;
        if (excess > 1.0)
            BL_TRY(shrink_element(work, e, excess, err));
    }
    return BL_OK;
}

/* An error in the flow of heat reaches the location from any distance. The elements that make most of it are shrunk. */
static bl_status size_for_heat_flow(bl_pool *scratch, const sizer *work, const bl_nodal_error *own, bl_error *err)
{
    const bl_body *body = &work->model->body;
    const bl_exposure *exposure = &work->life->basis.exposure;
    const bl_index solved = bl_worst_heat_flow(&work->life->estimator, own->state);
    if (solved == BL_NONE)
        return BL_OK;
    const double excess = work->life->estimator.heat_flow_error[solved] * life_exponent(work, own) / work->allowed;
    /* This takes many elements, so a small excess waits until the location itself is resolved. */
    const bool waits = excess < 2.0 && own->stress_error > 2.0 * work->life->estimator.heat_flow_error[solved];
    if (excess <= 1.0 || waits)
        return BL_OK;
    double *error = NULL, sum = 0.0, squares = 0.0;
    BL_NEW(scratch, error, body->mesh->elements.count, err);
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        error[e] = bl_gradient_energy_of(body, e, exposure->solution[solved].temperature).error;
        sum += error[e];
        squares += error[e] * error[e];
    }
    const double typical = squares / sum; /* the mean, weighted by the error itself */
    for (bl_index e = 0; e < body->mesh->elements.count; e++)
        if (error[e] > 0.3 * typical)
            BL_TRY(shrink_element(work, e, sqrt(excess), err));
    return BL_OK;
}

bl_status bl_add_size_targets(bl_pool *pool, const bl_life *life, bl_index zone, bl_accuracy accuracy,
                              bl_size_targets *targets, bool *unresolved, bl_error *err)
{
    const sizer work = sizer_of(pool, life, zone, accuracy, targets);
    bl_pool *scratch = NULL;
    bl_nodal_error *error = NULL;
    *unresolved = false;
    if (!isfinite(work.zone->location.missions))
        return BL_OK;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(find_errors(scratch, &work, &error, err));
    BL_TRY(size_contenders(&work, error, unresolved, err));
    BL_TRY(size_hidden_corners(scratch, &work, err));
    const bl_nodal_error *own = &error[work.zone->location.mnode];
    if (own->stress > 0.0 && !bl_cannot_converge(work.zone)) {
        BL_TRY(size_surroundings(&work, own, err));
        BL_TRY(size_for_heat_flow(scratch, &work, own, err));
    }
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_add_probing_target(bl_pool *pool, const bl_life *life, bl_index zone, bl_size_targets *targets,
                                bl_error *err)
{
    const sizer work = sizer_of(pool, life, zone, (bl_accuracy){0}, targets);
    const bl_index mnode = work.zone->location.mnode;
    if (!isfinite(work.zone->location.missions))
        return BL_OK;
    const bl_size_target target = {bl_mnode_position(&work.model->body, mnode), .size = size_at(work.model, mnode),
                                   .urgency = HUGE_VAL};
    return add_target(&work, target, least_size(&work, mnode), 1.0, err);
}

void bl_soften_targets(bl_size_targets *targets)
{
    for (bl_index i = 0; i < targets->count; i++) {
        bl_size_target *target = &targets->at[i];
        const double present = target->radius / RADIUS;
        target->size = bl_max(target->size, bl_min(LEAST_SHRINK * target->size, present / LEAST_SHRINK));
    }
}
