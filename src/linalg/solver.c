#include "linalg/solver.h"

#include "linalg/reduce.h"
#include "linalg/sequence.h"

#include <assert.h>
#include <string.h>

enum { SMALL = 8000, DIRECT_PATIENCE = 30, LEAST_PATIENCE = 60, MOST_ITERATIONS = 3000 }; /* unknowns; iterations */

static const double DIRECT_TOLERANCE = 1e-9, TWO_LEVEL_TOLERANCE = 1e-6;
/* The whole factor over that of the corners: rough estimates, which decide only the time that a solve takes. */
static const double MORE_ENTRIES = 13.0, MORE_OPERATIONS = 45.0;

const char *const BL_SOLVER_NAMES[] = {"auto", "direct", "two-level", NULL};

struct bl_solver {
    bl_lanes_map inverse;
    bl_pool *pool, *factor_pool; /* the second is NULL until the matrix is factored */
    const bl_problem *problem;
    bl_freedoms freedoms;
    bl_dependence *dependence; /* NULL if there are no relations */
    bl_indices oblique;        /* nodes that are held along a direction that is no axis */
    bl_solver_options options;
    bl_solver_record *record;
    bl_unknowns *unknowns; /* all if direct, else the corners' */
    int lanes;
    bl_gradients gradients;
    bl_cholesky *cholesky;
    double *reduced;
    bl_two_level levels;
    bl_small_lanes *load, *x;
    float *padded[2]; /* a load and its motion, for one problem */
    bl_sequence *sequence;
    double regret; /* the work that a whole factor would have saved so far */
};

static bl_status invert_whole(const bl_lanes_map *map, const bl_lanes *x, bl_lanes *y, bl_error *err)
{
    const bl_solver *solver = (const bl_solver *)map;
    const bl_unknowns *unknowns = solver->unknowns;
    const bl_sparse_rows *rows = &unknowns->of_value, *columns = &unknowns->of_unknown;
    for (bl_index j = 0; j < unknowns->count; j++) {
        bl_lanes sum = {0};
        for (bl_index k = columns->start[j]; k < columns->start[j + 1]; k++)
            sum += columns->term[k].weight * x[columns->term[k].index];
        for (int lane = 0; lane < solver->lanes; lane++)
            solver->reduced[lane * unknowns->count + j] = sum[lane];
    }
    if (unknowns->count)
        BL_TRY(bl_cholesky_solve(solver->cholesky, solver->lanes, solver->reduced, err));
    for (bl_index r = 0; r < unknowns->values; r++) {
        y[r] = (bl_lanes){0};
        for (bl_index k = rows->start[r]; k < rows->start[r + 1]; k++)
            for (int lane = 0; lane < solver->lanes; lane++)
                y[r][lane] += rows->term[k].weight * solver->reduced[lane * unknowns->count + rows->term[k].index];
    }
    return BL_OK;
}

/* Keeps the part of each oblique node's vector that lies along its own directions. */
static void project_oblique(const bl_solver *solver, bl_lanes *values)
{
    for (bl_index k = 0; k < solver->oblique.count; k++) {
        const bl_freedom *freedom = &solver->freedoms.freedom[solver->oblique.at[k]];
        bl_lanes *vector = values + 3 * solver->oblique.at[k], kept[3] = {0};
        for (int i = 0; i < freedom->own; i++) {
            const bl_vec direction = freedom->direction[i];
            const bl_lanes along = direction.x * vector[0] + direction.y * vector[1] + direction.z * vector[2];
            for (int c = 0; c < 3; c++)
                kept[c] += direction.at[c] * along;
        }
        memcpy(vector, kept, sizeof kept);
    }
}

static bl_status invert_by_levels(const bl_lanes_map *map, const bl_lanes *x, bl_lanes *y, bl_error *err)
{
    const bl_solver *solver = (const bl_solver *)map;
    const bl_index block = solver->freedoms.block, nodes = solver->freedoms.nodes;
    const bl_index *node = solver->options.ordering->patches.item;
    (void)err;
    /* The forces that constraints carry stay large as the residual vanishes, so they are taken out, and the constraints
     * are met, in double precision. */
    if (solver->dependence || solver->oblique.count) {
        memcpy(y, x, (size_t)(nodes * block) * sizeof *y);
        bl_relations_collect_lanes(&solver->freedoms.relations, (int)block, y);
        project_oblique(solver, y);
        x = y;
    }
#pragma omp parallel for
    for (bl_index k = 0; k < nodes; k++)
        for (bl_index c = 0; c < block; c++)
            solver->load[k * block + c] = BL_NARROW(x[node[k] * block + c]);
    bl_two_level_apply(&solver->levels, BL_LANES, (const float *)solver->load, (float *)solver->x);
#pragma omp parallel for
    for (bl_index k = 0; k < nodes; k++)
        for (bl_index c = 0; c < block; c++)
            y[node[k] * block + c] = BL_WIDEN(solver->x[k * block + c]);
    project_oblique(solver, y);
    bl_relations_impose_lanes(&solver->freedoms.relations, (int)block, y);
    return BL_OK;
}

static bool is_direct(const bl_solver *solver)
{
    return solver->inverse.apply == invert_whole;
}

static bl_status choose(bl_solver *solver, bool direct, bl_error *err)
{
    solver->inverse.apply = direct ? invert_whole : invert_by_levels;
    solver->record->direct = direct;
    bl_solver_renew(solver);
    return bl_unknowns_new(solver->pool, &solver->freedoms, solver->dependence, solver->options.ordering,
                           direct ? BL_ALL_NODES : BL_CORNER_NODES, &solver->unknowns, err);
}

static bl_status take_relations(bl_solver *solver, bl_error *err)
{
    bl_freedoms *freedoms = &solver->freedoms;
    const bl_relations *relations = &freedoms->relations;
    if (!bl_relations_alike(relations, &solver->options.ordering->relations)) {
        bl_ordering *own = NULL;
        BL_NEW(solver->pool, own, 1, err);
        BL_TRY(bl_ordering_find(solver->pool, &solver->options.ordering->layout, relations, own, err));
        solver->options.ordering = own;
    }
    if (relations->list.count == 0)
        return BL_OK;
    bl_freedom *freedom = NULL;
    BL_NEW(solver->pool, freedom, freedoms->nodes, err);
    memcpy(freedom, freedoms->freedom, (size_t)freedoms->nodes * sizeof *freedom);
    for (bl_index r = 0; r < relations->list.count; r++)
        if (relations->list.at[r].whole)
            freedom[relations->list.at[r].node] = (bl_freedom){0};
    freedoms->freedom = freedom;
    BL_NEW(solver->pool, solver->dependence, 1, err);
    return bl_dependence_new(solver->pool, relations, freedoms->nodes, solver->dependence, err);
}

static bool is_oblique(const bl_freedom *freedom)
{
    const double noise = 1e-9; /* in the normal of a flat face */
    if (freedom->own == 3 || freedom->shared > 0)
        return false;
    for (int i = 0; i < freedom->own; i++) {
        const bl_vec direction = freedom->direction[i];
        if ((fabs(direction.x) > noise) + (fabs(direction.y) > noise) + (fabs(direction.z) > noise) > 1)
            return true;
    }
    return false;
}

static bool starts_direct(const bl_solver *solver)
{
    if (solver->options.choice != BL_SOLVER_AUTO)
        return solver->options.choice == BL_SOLVER_DIRECT;
    const bl_index nodes = solver->freedoms.nodes;
    return solver->options.ordering->corners == nodes || nodes * solver->freedoms.block <= SMALL;
}

bl_status bl_solver_new(bl_pool *pool, const bl_problem *problem, const bl_freedoms *freedoms,
                        const bl_solver_options *options, bl_solver_record *record, bl_solver **solver, bl_error *err)
{
    assert(freedoms->block == 1 || freedoms->block == 3);
    assert(freedoms->nodes == options->ordering->graph->nodes);
    bl_solver *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_solver){.pool = pool, .problem = problem, .freedoms = *freedoms, .options = *options, .record = record};
    BL_TRY(take_relations(made, err));
    for (bl_index n = 0; n < freedoms->nodes; n++)
        if (is_oblique(&made->freedoms.freedom[n]))
            BL_PUSH(pool, made->oblique, n, err);
    BL_TRY(choose(made, starts_direct(made), err));
    *solver = made;
    return BL_OK;
}

void bl_solver_renew(bl_solver *solver)
{
    bl_pool_free(solver->factor_pool);
    solver->factor_pool = NULL;
    solver->gradients = (bl_gradients){0};
    solver->sequence = NULL;
    solver->padded[0] = NULL;
    solver->regret = 0.0;
}

/* Each of these two frees `matrix_pool`. */
static bl_status factor_whole(bl_solver *solver, bl_pool *matrix_pool, const bl_matrix *matrix, bl_error *err)
{
    bl_triangle lower;
    BL_TRY(bl_cholesky_new(solver->factor_pool, &solver->cholesky, err));
    BL_NEW(solver->factor_pool, solver->reduced, BL_LANES * solver->unknowns->count, err);
    BL_TRY(bl_reduce(matrix_pool, matrix, solver->unknowns, &lower, err));
    if (lower.size)
        BL_TRY(bl_cholesky_factor(solver->cholesky, &lower, err));
    bl_pool_free(matrix_pool);
    return BL_OK;
}

static bl_status factor_levels(bl_solver *solver, bl_pool *matrix_pool, const bl_matrix *matrix, bl_error *err)
{
    const bl_ordering *ordering = solver->options.ordering;
    if (solver->dependence) {
        bl_pool *condensed_pool = NULL;
        bl_matrix *condensed = NULL;
        BL_TRY(bl_pool_new(solver->factor_pool, &condensed_pool, err));
        BL_TRY(bl_matrix_new(condensed_pool, ordering->graph, matrix->block, &condensed, err));
        BL_TRY(bl_condense_matrix(matrix_pool, matrix, solver->dependence, condensed, err));
        bl_pool_free(matrix_pool);
        matrix_pool = condensed_pool;
        matrix = condensed;
    }
    return bl_two_level_new(solver->factor_pool, matrix_pool, matrix, ordering, solver->freedoms.freedom,
                            solver->unknowns, &solver->levels, err);
}

bl_status bl_solver_prepare(bl_solver *solver, bl_error *err)
{
    if (solver->factor_pool)
        return BL_OK;
    bl_pool *matrix_pool = NULL;
    bl_matrix *matrix = NULL;
    BL_TRY(bl_pool_new(solver->pool, &solver->factor_pool, err));
    BL_TRY(bl_pool_new(solver->factor_pool, &matrix_pool, err));
    BL_TRY(bl_matrix_new(matrix_pool, solver->options.ordering->layout.graph, solver->freedoms.block, &matrix, err));
    solver->problem->assemble(solver->problem, matrix);
    solver->record->factorisations++;
    if (is_direct(solver))
        return factor_whole(solver, matrix_pool, matrix, err);
    return factor_levels(solver, matrix_pool, matrix, err);
}

/* Work is counted in single-precision numbers streamed from memory, so the choice does not depend on the clock. */
typedef struct {
    double iteration, whole_solve, whole_factor;
} costs;

static costs costs_of(const bl_solver *solver, bool lanes)
{
    const bl_graph *graph = solver->options.ordering->graph;
    const double block = solver->freedoms.block, entries = solver->levels.size.entries;
    const double iteration = 3.0 * (block * block + 1.0) * (double)graph->start[graph->nodes] + 2.0 * entries;
    const double whole_solve = 2.0 * 2.0 * 2.0 * MORE_ENTRIES * entries; /* two passes in double, on one thread */
    const bool may = solver->options.choice == BL_SOLVER_AUTO && 10.0 * MORE_ENTRIES * entries < solver->options.memory;
    costs cost = {iteration, whole_solve, HUGE_VAL};
    if (lanes) {
        cost.iteration *= 3.0;
        cost.whole_solve *= 12.0;
    }
    if (may)
        cost.whole_factor = MORE_OPERATIONS * solver->levels.size.operations / 4.0 + 25.0 * MORE_ENTRIES * entries;
    return cost;
}

/* Iterating goes on until it has lost as much as a whole factor costs, which is never worse than twice the best. */
static int patience(const bl_solver *solver, bool lanes)
{
    const costs cost = costs_of(solver, lanes);
    const double worth = (cost.whole_factor + cost.whole_solve - solver->regret) / cost.iteration;
    return (int)bl_min(bl_max(worth, LEAST_PATIENCE), MOST_ITERATIONS);
}

static bl_status weigh_up(bl_solver *solver, bool lanes, int iterations, bool converged, bl_error *err)
{
    const costs cost = costs_of(solver, lanes);
    solver->regret = bl_max(solver->regret + iterations * cost.iteration - cost.whole_solve, 0.0);
    if (!converged && !isfinite(cost.whole_factor))
        return bl_fail(err, BL_ERR_SOLVE,
                       "the two-level solver did not converge; check the size of the loads, look for very flat "
                       "elements, or try --solver direct if there is the memory for it");
    if (!converged || solver->regret > cost.whole_factor)
        return choose(solver, true, err);
    return BL_OK;
}

static bl_status descend(bl_solver *solver, const bl_solve *solve, bl_descended *outcome, bl_error *err)
{
    const bl_index values = solver->unknowns->values;
    BL_TRY(bl_solver_prepare(solver, err));
    if (!solver->gradients.count) {
        BL_TRY(bl_gradients_new(solver->factor_pool, values, &solver->gradients, err));
        BL_NEW_ALIGNED(solver->factor_pool, solver->load, values, err);
        BL_NEW_ALIGNED(solver->factor_pool, solver->x, values, err);
    }
    const bool direct = is_direct(solver);
    const double own = direct ? DIRECT_TOLERANCE : TWO_LEVEL_TOLERANCE;
    const bl_descent descent = {
        &solver->problem->matrix, &solver->inverse, solve->tolerance > 0.0 ? solve->tolerance : own,
        direct ? 10 * DIRECT_PATIENCE : patience(solver, true), solve->tolerance == 0.0 && !direct};
    solver->lanes = solve->lanes;
    BL_TRY(bl_gradients_solve(&solver->gradients, &descent, solve->load, solve->solution, solve->left, outcome, err));
    solver->record->iterations += outcome->iterations;
    if (outcome->converged && solve->tolerance == 0.0)
        solver->record->error = bl_max(solver->record->error, outcome->error);
    return BL_OK;
}

bl_status bl_solver_solve(bl_solver *solver, const bl_solve *solve, bl_error *err)
{
    assert(solve->lanes >= 1 && solve->lanes <= BL_LANES);
    bl_descended outcome = {0};
    if (!is_direct(solver)) {
        BL_TRY(descend(solver, solve, &outcome, err));
        BL_TRY(weigh_up(solver, true, outcome.iterations, outcome.converged, err));
        if (outcome.converged)
            return BL_OK;
    }
    BL_TRY(descend(solver, solve, &outcome, err));
    if (!outcome.converged)
        return bl_fail(
            err, BL_ERR_SOLVE,
            "the linear solve did not converge; check the size of the loads, and look for badly distorted elements");
    if (outcome.iterations > DIRECT_PATIENCE)
        bl_solver_renew(solver);
    return BL_OK;
}

static bl_status correct_whole(const bl_solver *solver, const bl_vec *load, bl_vec *solution, bl_error *err)
{
    const bl_unknowns *unknowns = solver->unknowns;
    bl_sparse_apply(&unknowns->of_unknown, unknowns->count, (const double *)load, solver->reduced);
    if (unknowns->count)
        BL_TRY(bl_cholesky_solve(solver->cholesky, 1, solver->reduced, err));
    bl_sparse_apply(&unknowns->of_value, unknowns->values, solver->reduced, (double *)solution);
    return BL_OK;
}

/* Returns the iterations, or BL_NONE. */
static int correct_by_levels(const bl_solver *solver, const bl_vec *load, double tolerance, bl_vec *solution)
{
    if (solver->dependence) {
        memcpy(solution, load, (size_t)solver->freedoms.nodes * sizeof *solution);
        bl_relations_collect(&solver->freedoms.relations, 3, (double *)solution);
        load = solution;
    }
    const int iterations = bl_sequence_solve(solver->sequence, load, tolerance, patience(solver, false), solution);
    bl_relations_impose(&solver->freedoms.relations, 3, (double *)solution);
    return iterations;
}

bl_status bl_solver_correct(bl_solver *solver, const bl_vec *load, double tolerance, bl_vec *solution, bl_error *err)
{
    assert(solver->freedoms.block == 3 && load != solution);
    BL_TRY(bl_solver_prepare(solver, err));
    if (!is_direct(solver)) {
        if (!solver->sequence)
            BL_TRY(bl_sequence_new(solver->factor_pool, &solver->levels, solver->freedoms.freedom, &solver->oblique,
                                   &solver->sequence, err));
        const int iterations = correct_by_levels(solver, load, tolerance, solution);
        solver->record->iterations += iterations + 1;
        BL_TRY(weigh_up(solver, false, iterations + 1, iterations != BL_NONE, err));
        if (iterations != BL_NONE)
            return BL_OK;
        BL_TRY(bl_solver_prepare(solver, err));
    }
    return correct_whole(solver, load, solution, err);
}

/* The part of a vector that lies in the span of a node's directions. */
static bl_vec along_freedom(const bl_freedom *freedom, bl_vec whole)
{
    bl_vec basis[3], kept = {{0}};
    for (int i = 0; i < freedom->own + freedom->shared; i++) {
        basis[i] = freedom->direction[i];
        for (int k = 0; k < i; k++)
            basis[i] = bl_across(basis[i], basis[k]);
        basis[i] = bl_unit_vec(basis[i]);
        kept = bl_step(kept, bl_dot(whole, basis[i]), basis[i]);
    }
    return kept;
}

static void keep_freedoms(const bl_solver *solver, bl_vec *values)
{
    for (bl_index n = 0; n < solver->freedoms.nodes; n++)
        if (solver->freedoms.freedom[n].own < 3)
            values[n] = along_freedom(&solver->freedoms.freedom[n], values[n]);
}

void bl_solver_confine(const bl_solver *solver, bl_vec *force)
{
    bl_relations_collect(&solver->freedoms.relations, 3, (double *)force);
    keep_freedoms(solver, force);
}

bl_status bl_solver_precondition(bl_solver *solver, const bl_vec *force, bl_vec *motion, bl_error *err)
{
    const bl_index nodes = solver->freedoms.nodes;
    BL_TRY(bl_solver_prepare(solver, err));
    solver->record->iterations++;
    if (is_direct(solver))
        return correct_whole(solver, force, motion, err);
    if (!solver->padded[0])
        for (int i = 0; i < BL_COUNT(solver->padded); i++)
            BL_NEW_ALIGNED(solver->factor_pool, solver->padded[i], BL_PADDED * nodes, err);
    const int32_t *slot = solver->options.ordering->slot;
    double largest = 1e-300; /* to stay within single precision's range */
    for (bl_index i = 0; i < 3 * nodes; i++)
        largest = bl_max(largest, fabs(((const double *)force)[i]));
    for (bl_index n = 0; n < nodes; n++)
        for (int c = 0; c < 3; c++)
            solver->padded[0][(bl_index)slot[n] * BL_PADDED + c] = (float)(force[n].at[c] * (1.0 / largest));
    bl_two_level_apply(&solver->levels, 1, solver->padded[0], solver->padded[1]);
    for (bl_index n = 0; n < nodes; n++)
        for (int c = 0; c < 3; c++)
            motion[n].at[c] = largest * (double)solver->padded[1][(bl_index)slot[n] * BL_PADDED + c];
    keep_freedoms(solver, motion);
    bl_relations_impose(&solver->freedoms.relations, 3, (double *)motion);
    return BL_OK;
}

bl_status bl_solver_strengthen(bl_solver *solver, bl_error *err)
{
    if (is_direct(solver) || !isfinite(costs_of(solver, false).whole_factor))
        return BL_OK;
    return choose(solver, true, err);
}
