#include "thermal/conduction.h"

#include "base/groups.h"
#include "fem/solver.h"

enum { MOST_ITERATIONS = 300 };

static const double SETTLED = 1e-5;        /* K, the largest change of an iteration */
static const double STEP_TOLERANCE = 1e-3; /* of each linear solve; the next iteration mends the rest */

struct bl_conduction {
    bl_pool *pool, *solver_pool;
    const bl_body *body;
    const bl_ordering *ordering;
    bl_matrix *matrix;
    bl_solver *solver;
    int earlier_factorisations;
    bl_freedom *freedom;
    double *imbalance; /* heat flowing into each node */
    double *change;
};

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
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n))
            bl_groups_join(joined, 0, n + 1);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        for (int q = 0; q < BL_FACE_SAMPLES; q++)
            if (bl_boundary_at(boundary, BL_FIELD_HTC, f, q) > 0.0)
                bl_groups_join(joined, 0, mesh->faces.at[f].node[0] + 1);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        if (bl_groups_first(joined, element->node[0] + 1) != 0)
            return bl_reject(err, at,
                             "the body with element %" PRId64 " at " BL_PLACE
                             " has no film and no fixed temperature, so it has no steady temperature; give it a "
                             "<convection> or a <temperature>",
                             element->tag, BL_PLACE_OF(bl_element_centre(mesh, element)));
    }
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_conduction_new(bl_pool *pool, const bl_body *body, const bl_ordering *ordering, bl_conduction **conduction,
                            bl_error *err)
{
    bl_conduction *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_conduction){.pool = pool, .body = body, .ordering = ordering};
    BL_TRY(bl_matrix_new(pool, ordering->graph, 1, &made->matrix, err));
    BL_NEW(pool, made->freedom, body->mesh->nodes.count, err);
    BL_NEW(pool, made->imbalance, body->mesh->nodes.count, err);
    BL_NEW(pool, made->change, body->mesh->nodes.count, err);
    *conduction = made;
    return BL_OK;
}

int bl_conduction_factorisations(const bl_conduction *conduction)
{
    return conduction->earlier_factorisations + (conduction->solver ? bl_solver_factorisations(conduction->solver) : 0);
}

/* The factor serves as long as the same nodes are fixed. */
static bl_status prepare_solver(bl_conduction *conduction, const bl_boundary *boundary, bl_error *err)
{
    const bl_mesh *mesh = conduction->body->mesh;
    bool same = conduction->solver != NULL;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const int own = !bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n);
        same &= conduction->freedom[n].own == own;
        conduction->freedom[n] = (bl_freedom){.own = own, .direction = {bl_axis(0)}};
    }
    if (same)
        return BL_OK;
    conduction->earlier_factorisations = bl_conduction_factorisations(conduction);
    conduction->solver = NULL;
    bl_pool_free(conduction->solver_pool);
    conduction->solver_pool = NULL;
    BL_TRY(bl_pool_new(conduction->pool, &conduction->solver_pool, err));
    bl_unknowns *unknowns = NULL;
    const bl_freedoms freedoms = {mesh, 1, conduction->ordering->order, conduction->freedom, 0};
    BL_TRY(bl_unknowns_new(conduction->solver_pool, &freedoms, &unknowns, err));
    return bl_solver_new(conduction->solver_pool, conduction->matrix, unknowns, &conduction->solver, err);
}

static void element_conductance(const bl_body *body, bl_index e, const double *temperature, double *matrix)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].stiffness;
    const bl_curve *conductivity = &bl_body_solid(body, e)->material->conductivity;
    for (int q = 0; q < rule->count; q++) {
        bl_vec gradient[BL_MOST_NODES];
        const double volume = bl_sample_gradients(body->mesh, element, &rule->at[q], gradient);
        const double k =
            bl_curve_at(conductivity, bl_interpolate(temperature, element->node, element->nodes, &rule->at[q]));
        for (int i = 0; i < element->nodes; i++)
            for (int j = 0; j < element->nodes; j++)
                matrix[i * element->nodes + j] += k * volume * bl_dot(gradient[i], gradient[j]);
    }
}

static void count_heat(double heat, bl_thermal *result)
{
    if (heat > 0.0)
        result->heat_in += heat;
    else
        result->heat_out -= heat;
}

static void add_face(bl_conduction *conduction, const bl_boundary *boundary, bl_index f, bl_thermal *result)
{
    const bl_face *face = &conduction->body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(conduction->body->space, face);
    double matrix[BL_MOST_FACE_NODES * BL_MOST_FACE_NODES] = {0};
    for (int q = 0; q < rule->count; q++) {
        const bl_sample *sample = &rule->at[q];
        const double area = bl_face_point_at(conduction->body->mesh, face, sample).area;
        const double film = area * bl_boundary_at(boundary, BL_FIELD_HTC, f, q);
        const double wall = bl_interpolate(result->temperature, face->node, face->nodes, sample);
        const double convected = film * (bl_boundary_at(boundary, BL_FIELD_TEMPERATURE, f, q) - wall);
        const double given = area * bl_boundary_at(boundary, BL_FIELD_HEAT_FLUX, f, q);
        count_heat(convected, result);
        count_heat(given, result);
        for (int i = 0; i < face->nodes; i++) {
            conduction->imbalance[face->node[i]] += sample->n[i] * (convected + given);
            for (int j = 0; j < face->nodes; j++)
                matrix[i * face->nodes + j] += film * sample->n[i] * sample->n[j];
        }
    }
    bl_matrix_add(conduction->matrix, face->node, face->nodes, matrix);
}

/* The matrix, the imbalance and the heat through the loaded faces, at the present temperatures. */
static void assemble(bl_conduction *conduction, const bl_boundary *boundary, bl_thermal *result)
{
    const bl_mesh *mesh = conduction->body->mesh;
    bl_matrix_clear(conduction->matrix);
    for (bl_index first = 0; first < mesh->elements.count; first += BL_BATCH) {
#pragma omp parallel for
        for (bl_index e = first; e < bl_batch_end(mesh, first); e++)
            element_conductance(conduction->body, e, result->temperature, bl_matrix_slot(conduction->matrix, mesh, e));
        bl_matrix_add_batch(conduction->matrix, mesh, first);
    }
    /* Only differences conduct; taking one node's temperature off keeps their digits. */
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        conduction->change[n] = result->temperature[0] - result->temperature[n];
    bl_matrix_multiply(conduction->matrix, conduction->change, conduction->imbalance);
    result->heat_in = result->heat_out = 0.0;
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (bl_boundary_owner(boundary, BL_CONVECTION, f) || bl_boundary_owner(boundary, BL_FLUX, f))
            add_face(conduction, boundary, f, result);
}

/* Each fixed temperature counts with its net flow, since the flows at single quadratic nodes alternate in sign. */
static void count_fixed_heat(bl_conduction *conduction, const bl_boundary *boundary, bl_thermal *result)
{
    const bl_mesh *mesh = conduction->body->mesh;
    bl_ties_collect(mesh, 1, conduction->imbalance);
    for (bl_index first = 0; first < mesh->nodes.count; first++) {
        const bl_load *load = bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, first);
        if (!load || conduction->imbalance[first] == 0.0)
            continue;
        double heat = 0.0;
        for (bl_index n = first; n < mesh->nodes.count; n++) {
            if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n) == load) {
                heat -= conduction->imbalance[n];
                conduction->imbalance[n] = 0.0;
            }
        }
        count_heat(heat, result);
    }
}

bl_range bl_driving_range(const bl_body *body, const bl_boundary *boundary)
{
    bl_range range = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n))
            bl_range_include(&range, boundary->fixed[n]);
    for (bl_index f = 0; f < body->mesh->faces.count; f++)
        for (int q = 0; q < BL_FACE_SAMPLES; q++)
            if (bl_boundary_at(boundary, BL_FIELD_HTC, f, q) > 0.0)
                bl_range_include(&range, bl_boundary_at(boundary, BL_FIELD_TEMPERATURE, f, q));
    return range;
}

/* Picard iteration, damped once it stops closing in. */
static bl_status iterate(bl_conduction *conduction, const bl_boundary *boundary, bl_thermal *result, bl_error *err)
{
    const bl_index nodes = conduction->body->mesh->nodes.count;
    double damping = 1.0, previous = HUGE_VAL;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        assemble(conduction, boundary, result);
        if (previous < SETTLED)
            return BL_OK;
        BL_TRY(bl_solver_solve(conduction->solver, conduction->imbalance, STEP_TOLERANCE, conduction->change, err));
        double largest = 0.0;
        for (bl_index n = 0; n < nodes; n++)
            largest = bl_max(largest, fabs(conduction->change[n]));
        if (largest > 0.9 * previous)
            damping = bl_max(0.7 * damping, 0.1);
        for (bl_index n = 0; n < nodes; n++)
            result->temperature[n] += damping * conduction->change[n];
        previous = largest;
    }
    return bl_fail(
        err, BL_ERR_SOLVE,
        "the temperatures still change by %.2g K after %d iterations; smooth any jump in the card's conductivity",
        previous, MOST_ITERATIONS);
}

bl_status bl_conduction_solve(bl_conduction *conduction, const bl_boundary *boundary, bl_thermal *result, bl_error *err)
{
    const bl_body *body = conduction->body;
    const bl_range driving = bl_driving_range(body, boundary);
    const double guess = driving.low <= driving.high ? 0.5 * (driving.low + driving.high) : body->stress_free;
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        result->temperature[n] = bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n) ? boundary->fixed[n] : guess;
    result->heat_in = result->heat_out = 0.0;
    if (!bl_boundary_conducts(boundary))
        return BL_OK;
    bl_ties_impose(body->mesh, 1, result->temperature);
    BL_TRY(prepare_solver(conduction, boundary, err));
    BL_TRY(iterate(conduction, boundary, result, err));
    count_fixed_heat(conduction, boundary, result);
    return BL_OK;
}
