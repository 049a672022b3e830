#include "thermal/conductance.h"

#include "base/groups.h"

#include <assert.h>

enum { MOST_ITERATIONS = 300 };

static const double SETTLED = 1e-5;        /* K, the largest change of an iteration */
static const double STEP_TOLERANCE = 2e-2; /* of each linear solve; the next iteration mends the rest */

/* Node n is item n + 1. */
static void join_across(const bl_joints *joints, bl_index *joined)
{
    for (const bl_relation *tie = joints->heat.list.at; tie < joints->heat.list.at + joints->heat.list.count; tie++)
        for (bl_index m = tie->first; m < tie->end; m++)
            bl_groups_join(joined, tie->node + 1, joints->heat.masters.at[m].node + 1);
    for (const bl_contact_point *point = joints->points.at; point < joints->points.at + joints->points.count; point++)
        for (bl_index k = point->first; k < point->end && bl_contact_conductance(point) > 0.0; k++)
            bl_groups_join(joined, point->node + 1, joints->weights.at[k].node + 1);
}

bl_status bl_conduction_check(bl_pool *pool, const bl_body *body, const bl_boundary *boundary, bl_origin at,
                              bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    if (!bl_boundary_conducts(boundary))
        return BL_OK;
    bl_pool *scratch = NULL;
    bl_index *joined = NULL; /* node n is item n + 1; item 0 is the surroundings */
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_groups_new(scratch, mesh->nodes.count + 1, &joined, err));
    for (bl_index e = 0; e < mesh->elements.count; e++)
        for (int i = 1; i < mesh->elements.at[e].nodes; i++)
            bl_groups_join(joined, mesh->elements.at[e].node[0] + 1, mesh->elements.at[e].node[i] + 1);
    join_across(&body->joints, joined);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n))
            bl_groups_join(joined, 0, n + 1);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        for (int q = 0; q < BL_FACE_IPS; q++)
            if (bl_boundary_at(boundary, BL_FIELD_HTC, f, q) > 0.0 ||
                bl_boundary_at(boundary, BL_FIELD_EMISSIVITY, f, q) > 0.0)
                bl_groups_join(joined, 0, mesh->faces.at[f].node[0] + 1);
    for (bl_index h = 0; h < body->holes.list.count; h++)
        if (bl_boundary_at(boundary, BL_FIELD_HTC, bl_bore_face(body, h), 0) > 0.0)
            bl_groups_join(joined, 0, mesh->faces.at[body->holes.list.at[h].face[BL_MOUTH]].node[0] + 1);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        if (bl_groups_first(joined, element->node[0] + 1) != 0)
            return bl_reject(err, at,
                             "the body with element %" PRId64 " at " BL_POSITION
                             " has no film and no fixed temperature, so it has no steady temperature; give it a "
                             "<convection> or a <temperature>%s",
                             element->tag, BL_POSITION_OF(bl_element_centre(mesh, element)),
                             body->joints.points.count ? ", or its <contact> a conductance" : "");
    }
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_conduction_new(bl_pool *pool, const bl_body *body, const bl_solver_options *options,
                            bl_solver_record *record, bl_conduction **conduction, bl_error *err)
{
    bl_conduction *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_conduction){.pool = pool, .options = *options, .record = record};
    BL_TRY(bl_conductance_new(pool, body, &made->conductance, err));
    BL_NEW(pool, made->freedom, body->mesh->nodes.count, err);
    BL_NEW_ALIGNED(pool, made->change, body->mesh->nodes.count, err);
    BL_NEW_ALIGNED(pool, made->left, body->mesh->nodes.count, err);
    *conduction = made;
    return BL_OK;
}

bool bl_hold_same_nodes(const bl_mesh *mesh, const bl_boundary *a, const bl_boundary *b)
{
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_holds_node(a, n) != bl_holds_node(b, n))
            return false;
    return true;
}

/* The factor serves as long as the same nodes are fixed. */
bl_status bl_conduction_hold(bl_conduction *conduction, const bl_boundary *boundary, bl_error *err)
{
    const bl_mesh *mesh = conduction->conductance.body->mesh;
    bool same = conduction->solver != NULL;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const int own = !bl_holds_node(boundary, n);
        same &= conduction->freedom[n].own == own;
        conduction->freedom[n] = (bl_freedom){.own = own, .direction = {bl_axis(0)}};
    }
    if (same)
        return BL_OK;
    conduction->solver = NULL;
    bl_pool_free(conduction->solver_pool);
    conduction->solver_pool = NULL;
    BL_TRY(bl_pool_new(conduction->pool, &conduction->solver_pool, err));
    const bl_freedoms allowed = {mesh->nodes.count, 1, conduction->freedom};
    bl_freedoms freedoms;
    BL_TRY(bl_joint_relations(conduction->solver_pool, mesh, &conduction->conductance.body->joints, &allowed, &freedoms,
                              err));
    conduction->relations = freedoms.relations;
    return bl_solver_new(conduction->solver_pool, &conduction->conductance.problem, &freedoms, &conduction->options,
                         conduction->record, &conduction->solver, err);
}

bl_status bl_conduction_step(bl_conduction *conduction, double tolerance, double *largest, bl_error *err)
{
    const bl_conductance *state = &conduction->conductance;
    const bl_solve solve = {state->lanes, tolerance, state->inflow, conduction->change, conduction->left};
    BL_TRY(bl_solver_solve(conduction->solver, &solve, err));
    double most = 0.0;
#pragma omp parallel for reduction(max : most)
    for (bl_index n = 0; n < state->body->mesh->nodes.count; n++)
        for (int lane = 0; lane < state->lanes; lane++)
            most = bl_max(most, fabs(conduction->change[n][lane]));
    *largest = most;
    return BL_OK;
}

/* Each fixed temperature counts with its net flow, since the flows at single quadratic nodes alternate in sign. */
static void count_fixed_heat(const bl_mesh *mesh, const bl_boundary *boundary, double *inflow, bl_thermal *result)
{
    for (bl_index first = 0; first < mesh->nodes.count; first++) {
        const bl_load *load = bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, first);
        if (!load || inflow[first] == 0.0)
            continue;
        double heat = 0.0;
        for (bl_index n = first; n < mesh->nodes.count; n++) {
            if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n) == load) {
                heat -= inflow[n];
                inflow[n] = 0.0;
            }
        }
        if (heat > 0.0)
            result->heat_in += heat;
        else
            result->heat_out -= heat;
    }
}

static void hand_over(const bl_conduction *conduction, int lane, bl_thermal *result)
{
    const bl_conductance *state = &conduction->conductance;
    const bl_mesh *mesh = state->body->mesh;
    result->heat_in = result->heat_out = 0.0;
    for (bl_index patch = 0; patch <= state->body->integration.patches.count; patch++) {
        result->heat_in += state->through[patch][0][lane];
        result->heat_out += state->through[patch][1][lane];
    }
    if (state->heating[lane].to->fixed) {
        for (bl_index n = 0; n < mesh->nodes.count; n++)
            result->temperature[n] = state->inflow[n][lane]; /* borrowed for the inflows */
        bl_relations_collect(&conduction->relations, 1, result->temperature);
        count_fixed_heat(mesh, state->heating[lane].to, result->temperature, result);
    }
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        result->temperature[n] = state->temperature[n][lane];
}

bl_range bl_driving_range(const bl_body *body, const bl_boundary *boundary)
{
    static const bl_field DRIVERS[][2] = {{BL_FIELD_HTC, BL_FIELD_TEMPERATURE},
                                          {BL_FIELD_EMISSIVITY, BL_FIELD_RADIANT_TEMPERATURE}};
    bl_range range = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n))
            bl_range_include(&range, boundary->fixed[n]);
    for (int d = 0; d < BL_COUNT(DRIVERS); d++) {
        const double *coefficient = boundary->face[DRIVERS[d][0]], *temperature = boundary->face[DRIVERS[d][1]];
        if (!coefficient)
            continue;
        for (bl_index i = 0; i < bl_loaded_faces(body) * BL_FACE_IPS; i++)
            if (coefficient[i] > 0.0)
                bl_range_include(&range, temperature[i]);
    }
    return range;
}

void bl_first_temperatures(const bl_body *body, const bl_boundary *boundary, double *temperature)
{
    const bl_range driving = bl_driving_range(body, boundary);
    const double guess = driving.low <= driving.high ? 0.5 * (driving.low + driving.high) : body->stress_free;
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        temperature[n] = bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n) ? boundary->fixed[n] : guess;
}

/* Picard iteration, damped once it stops closing in. */
static bl_status iterate(bl_conduction *conduction, bl_error *err)
{
    bl_conductance *state = &conduction->conductance;
    double damping = 1.0, previous = HUGE_VAL, largest = 0.0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        bl_conductance_update(state);
        if (previous < SETTLED)
            return BL_OK;
        BL_TRY(bl_conduction_step(conduction, STEP_TOLERANCE, &largest, err));
        if (largest > 0.9 * previous)
            damping = bl_max(0.7 * damping, 0.1);
        for (bl_index n = 0; n < state->body->mesh->nodes.count; n++)
            state->temperature[n] += damping * conduction->change[n];
        previous = largest;
    }
    return bl_fail(
        err, BL_ERR_SOLVE,
        "the temperatures still change by %g K after %d iterations; smooth any jump in the card's conductivity",
        bl_rounded(previous, 2), MOST_ITERATIONS);
}

static bl_status take_batch(bl_conduction *conduction, const bl_thermal_batch *batch, bl_error *err)
{
    bl_conductance *state = &conduction->conductance;
    assert(batch->count >= 1 && batch->count <= BL_LANES);
    state->lanes = batch->count;
    BL_TRY(bl_conduction_hold(conduction, batch->boundary[0], err));
    for (int lane = 0; lane < batch->count; lane++) {
        bl_relations_impose(&conduction->relations, 1, batch->result[lane]->temperature);
        state->heating[lane] = bl_steady_heating(batch->boundary[lane]);
        for (bl_index n = 0; n < state->body->mesh->nodes.count; n++)
            state->temperature[n][lane] = batch->result[lane]->temperature[n];
    }
    return BL_OK;
}

bl_status bl_conduction_solve(bl_conduction *conduction, const bl_thermal_batch *batch, bl_error *err)
{
    const bl_conductance *state = &conduction->conductance;
    for (int lane = 0; lane < batch->count; lane++)
        bl_first_temperatures(state->body, batch->boundary[lane], batch->result[lane]->temperature);
    BL_TRY(take_batch(conduction, batch, err));
    BL_TRY(iterate(conduction, err));
    for (int lane = 0; lane < batch->count; lane++)
        hand_over(conduction, lane, batch->result[lane]);
    return BL_OK;
}

bl_status bl_conduction_improve(bl_conduction *conduction, const bl_thermal_batch *batch, double share, double *largest,
                                bl_error *err)
{
    BL_TRY(take_batch(conduction, batch, err));
    bl_conductance_update(&conduction->conductance);
    BL_TRY(bl_conduction_step(conduction, STEP_TOLERANCE, largest, err));
    for (int lane = 0; lane < batch->count; lane++)
        for (bl_index n = 0; n < conduction->conductance.body->mesh->nodes.count; n++)
            batch->result[lane]->temperature[n] += share * conduction->change[n][lane];
    return BL_OK;
}

bl_status bl_conduction_respond(bl_conduction *conduction, const bl_boundary *held, int lanes, const bl_lanes *inflow,
                                bl_lanes *rise, bl_error *err)
{
    bl_conductance *state = &conduction->conductance;
    state->lanes = lanes;
    for (int lane = 0; lane < lanes; lane++) {
        state->heating[lane] = bl_steady_heating(held);
        for (bl_index n = 0; n < state->body->mesh->nodes.count; n++)
            state->temperature[n][lane] = state->body->stress_free;
    }
    BL_TRY(bl_conduction_hold(conduction, held, err));
    bl_conductance_update(state);
    return bl_solver_solve(conduction->solver, &(bl_solve){lanes, 1e-4, inflow, rise, conduction->left}, err);
}
