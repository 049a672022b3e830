/* The errors of stress and temperature at a node are put through the damage rules themselves. Relaxed creep is summed
 * at the integration points, so there the extrapolation of its damage to the node tells what is missed. */
#include "assessment/mesh_error.h"

#include "assessment/thermal_error.h"

#include <omp.h>

/* Relaxed damage goes about as the creep strain, whose error at a peak is about this many times the elastic one. */
static const double CREEP_STRAIN_ERROR = 3.0;

bl_status bl_error_estimator_new(bl_pool *pool, const bl_solution *solution, const bl_life_basis *basis,
                                 const bl_mnode_life *life, bl_error_estimator *estimator, bl_error *err)
{
    *estimator = (bl_error_estimator){.basis = basis, .life = life};
    const bl_model *model = solution->model;
    BL_NEW(pool, estimator->heat_flow_error, solution->solved.count, err);
    if (model->conducts && model->needs[BL_PROPERTY_EXPANSION]) {
#pragma omp parallel for schedule(dynamic)
        for (bl_index i = 0; i < solution->solved.count; i++)
            estimator->heat_flow_error[i] = bl_heat_flow_error(&model->body, solution->solved.at[i].temperature);
    }
    BL_TRY(bl_find_hidden_corners(pool, model, &estimator->corners, err));
    return bl_indicators_new(pool, solution, &estimator->indicators, err);
}

/* For creep the state of most damage, and for fatigue the most stressed turning point. */
static bl_index telling_state(const bl_history *history, bool creeps)
{
    const bl_load_sequence *sequence = history->sequence;
    bl_index telling = BL_REST;
    double most = 0.0;
    for (bl_index s = 0; s < sequence->states; s++) {
        if (creeps ? sequence->dwell[s] == 0.0 : !sequence->turning[s])
            continue;
        double harm = bl_von_mises(&history->stress[s]);
        if (creeps)
            harm = sequence->dwell[s] / bl_rupture_time(&history->material->rupture, harm, history->temperature[s]);
        if (harm > most) {
            most = harm;
            telling = s;
        }
    }
    return telling;
}

static double ratio(double changed, double plain)
{
    return plain > 0.0 ? bl_max(changed / plain, 1.0) : 1.0;
}

/* What each rule's damage is multiplied by, if the stress and the temperature are that much higher. */
static void find_damage_factors(const double stress_error[BL_MODES], double kelvin, bl_history *history,
                                double factor[BL_MODES])
{
    double plain[BL_MODES];
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        plain[mode] = BL_RULES[mode].damage(history, NULL);
        history->factor[mode] *= 1.0 + stress_error[mode];
    }
    for (bl_index s = BL_REST + 1; s < history->sequence->states; s++)
        history->temperature[s] += kelvin;
    bl_history_prepare(history);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        factor[mode] = ratio(BL_RULES[mode].damage(history, NULL), plain[mode]);
}

/* The zone's border lies between nodes, and the life is taken to go on falling as far as that. */
static double border_factor(const bl_error_estimator *estimator, const bl_life_zone *zone, bl_index mnode)
{
    const bl_model *model = estimator->basis->exposure.model;
    if (!zone || !zone->member[mnode])
        return 1.0;
    const double own = estimator->life[mnode].missions, depth = bl_max(zone->depth[mnode], 0.0);
    double factor = 1.0;
    for (bl_ring ring = bl_ring_round(model, mnode); bl_ring_next(&ring);) {
        const bl_index other = ring.mnode;
        if (zone->depth[other] >= 0.0 || estimator->life[other].missions >= own)
            continue;
        const double share = depth / (depth - zone->depth[other]);
        factor = bl_max(factor, pow(own / estimator->life[other].missions, share));
    }
    return factor;
}

static const bl_snapshot *snapshot_after(const bl_creep_history *creep, double missions)
{
    return &creep->snapshots.at[bl_moment_of(creep, missions).before + 1];
}

bl_index bl_worst_heat_flow(const bl_error_estimator *estimator, bl_index state)
{
    const bl_state *blend = &estimator->basis->exposure.spectrum->states.at[state];
    bl_index worst = BL_NONE;
    for (int i = 0; i < blend->parts; i++) {
        const bl_index solved = blend->part[i].solution;
        if (worst == BL_NONE || estimator->heat_flow_error[solved] > estimator->heat_flow_error[worst])
            worst = solved;
    }
    return worst;
}

/* The local error, and that of the flow of heat through the whole body, as if all the stress were thermal. */
static double stress_error_of(const bl_error_estimator *estimator, const bl_nodal_error *error, bl_index mnode)
{
    if (error->stress == 0.0)
        return 0.0;
    const bl_index solved = bl_worst_heat_flow(estimator, error->state);
    const double of_heat_flow = solved == BL_NONE ? 0.0 : estimator->heat_flow_error[solved];
    const double local = bl_stress_error_at(&estimator->indicators, error->state, mnode) / error->stress;
    return bl_min(hypot(local, of_heat_flow), BL_LARGEST_ERROR);
}

/* Leaves the node's history loaded, with the residual stress of half its life. */
static bl_nodal_error find_stress_error(const bl_error_estimator *estimator, bl_index mnode, bl_history *history)
{
    const bl_life_basis *basis = estimator->basis;
    const bl_mnode_life *life = &estimator->life[mnode];
    bl_history_at_mnode(&basis->exposure, mnode, BL_ALL_STATES, history);
    if (basis->creep)
        history->residual =
            bl_residual_at_mnode(basis->exposure.model, snapshot_after(basis->creep, 0.5 * life->missions), mnode);
    bl_nodal_error error = {.state = telling_state(history, life->damage[BL_CREEP] > life->damage[BL_FATIGUE])};
    const bl_tensor relaxed = bl_tensor_step(history->stress[error.state], 1.0, &history->residual);
    error.stress = bl_max(bl_von_mises(&history->stress[error.state]), bl_von_mises(&relaxed));
    error.stress_error = stress_error_of(estimator, &error, mnode);
    return error;
}

/* How far the life at the integration points is from that of the damage extrapolated to the node. */
static double extrapolation_factor(const bl_error_estimator *estimator, bl_index mnode, bl_history *history)
{
    if (!estimator->basis->creep || estimator->basis->creep_reading != BL_WORST_NEARBY)
        return 1.0;
    bl_life_basis at_nodes = *estimator->basis;
    at_nodes.creep_reading = BL_EXTRAPOLATED;
    const double nodal = bl_life_if(&at_nodes, mnode, bl_plain_metal(NULL).factor, history);
    return bl_max(estimator->life[mnode].missions / nodal, 1.0);
}

/* What is left of a node's life with that error. Its history must be loaded. */
static double life_with_error(const bl_error_estimator *estimator, bl_index mnode, const bl_nodal_error *error,
                              bl_history *history)
{
    const bl_life_basis *basis = estimator->basis;
    const double stress_error[BL_MODES] = {
        [BL_CREEP] = basis->creep ? 0.0 : error->stress_error, [BL_FATIGUE] = error->stress_error};
    double factor[BL_MODES];
    find_damage_factors(stress_error, bl_temperature_error_at(&basis->exposure, error->state, mnode), history, factor);
    if (basis->creep) {
        const bl_snapshot *end = snapshot_after(basis->creep, estimator->life[mnode].missions);
        const double scatter = bl_creep_damage_at_mnode(basis->exposure.model, end, mnode).scatter;
        factor[BL_CREEP] *= bl_max(scatter, pow(1.0 + error->stress_error, CREEP_STRAIN_ERROR));
    }
    return bl_life_if(basis, mnode, factor, history);
}

bl_nodal_error bl_nodal_error_at(const bl_error_estimator *estimator, const bl_life_zone *zone, bl_index mnode,
                                 bl_history *history)
{
    const double missions = estimator->life[mnode].missions;
    if (!isfinite(missions))
        return (bl_nodal_error){.life_factor = 1.0};
    bl_nodal_error error = find_stress_error(estimator, mnode, history);
    const double of_fields = missions / life_with_error(estimator, mnode, &error, history);
    error.life_factor =
        border_factor(estimator, zone, mnode) * bl_max(of_fields, extrapolation_factor(estimator, mnode, history));
    return error;
}

double bl_life_at_corner(const bl_error_estimator *estimator, const bl_life_zone *zone, const bl_hidden_corner *corner,
                         bl_history *history)
{
    const bl_index mnode = corner->mnode;
    if (!zone->member[mnode] || !isfinite(estimator->life[mnode].missions))
        return HUGE_VAL;
    bl_nodal_error error = find_stress_error(estimator, mnode, history);
    error.stress_error = bl_max(error.stress_error, corner->stress_error);
    return life_with_error(estimator, mnode, &error, history);
}

/* Peaks alone, since the error of a slope belongs to the peak that it leads to. */
static bl_status list_rivals(bl_pool *pool, const bl_error_estimator *estimator, const bl_life_zone *zone,
                             bl_index mnode, bl_indices *rivals, bl_error *err)
{
    const bl_model *model = estimator->basis->exposure.model;
    const bl_mnode_life *life = estimator->life;
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++) {
        if (s == mnode || !zone->member[s] || model->eligible.core_depth[s] >= 0.0)
            continue;
        if (life[s].missions < BL_MOST_HIDDEN * life[mnode].missions &&
            bl_weakest_neighbour(model, life, zone->member, s) == s)
            BL_PUSH(pool, *rivals, s, err);
    }
    return BL_OK;
}

/** Another peak than the zone's own. */
typedef struct {
    bl_index mnode;
    double shortest; /* life that its error allows */
    double corner;   /* as in bl_mesh_error */
} rival;

/* An estimate is about twice the true error, so a peak's likely life lies halfway to its shortest. */
static void add_rival(const bl_mnode_life *life, bl_index own, rival other, bl_mesh_error *estimate)
{
    const double factor = life[own].missions / other.shortest;
    const double likely = life[own].missions / sqrt(other.shortest * life[other.mnode].missions);
    estimate->likely_factor = bl_max(estimate->likely_factor, likely);
    if (factor > estimate->life_factor) {
        estimate->life_factor = factor;
        estimate->worst = other.mnode;
        estimate->corner = other.corner;
    }
}

bl_status bl_estimate_mesh_error(bl_pool *pool, const bl_error_estimator *estimator, const bl_life_zone *zone,
                                 bl_index mnode, bl_mesh_error *estimate, bl_error *err)
{
    const bl_life_basis *basis = estimator->basis;
    const bl_mnode_life *life = estimator->life;
    bl_pool *scratch = NULL;
    bl_history *history = NULL;
    bl_indices rivals = {0};
    double *shortest = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_histories_new(scratch, &basis->exposure.spectrum->sequence, basis->options, &history, err));
    const bl_nodal_error own = bl_nodal_error_at(estimator, zone, mnode, history);
    *estimate = (bl_mesh_error){own.stress_error, own.life_factor, mnode, .likely_factor = sqrt(own.life_factor)};

    BL_TRY(list_rivals(scratch, estimator, zone, mnode, &rivals, err));
    BL_NEW(scratch, shortest, rivals.count, err);
#pragma omp parallel for schedule(dynamic, 8)
    for (bl_index i = 0; i < rivals.count; i++) {
        const bl_nodal_error error = bl_nodal_error_at(estimator, zone, rivals.at[i], &history[omp_get_thread_num()]);
        shortest[i] = life[rivals.at[i]].missions / error.life_factor;
    }
    for (bl_index i = 0; i < rivals.count; i++)
        add_rival(life, mnode, (rival){rivals.at[i], shortest[i]}, estimate);
    for (bl_index i = 0; i < estimator->corners.count; i++) {
        const bl_hidden_corner *corner = &estimator->corners.at[i];
        const double least = bl_life_at_corner(estimator, zone, corner, history);
        if (isfinite(least))
            add_rival(life, mnode, (rival){corner->mnode, least, corner->bend->radius}, estimate);
    }
    bl_pool_free(scratch);
    return BL_OK;
}
