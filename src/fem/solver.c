#include "fem/solver.h"

#include "fem/cholesky.h"

#include <string.h>

enum { PATIENCE = 40 }; /* iterations; a new factor costs about as much */

struct bl_solver {
    bl_pool *pool;
    const bl_matrix *matrix;
    const bl_unknowns *unknowns;
    bl_cholesky *cholesky;
    int factorisations;
    double *x, *residual, *direction, *work; /* over the unknowns */
    double *spread, *product;                /* over the nodes */
};

bl_status bl_solver_new(bl_pool *pool, const bl_matrix *matrix, const bl_unknowns *unknowns, bl_solver **solver,
                        bl_error *err)
{
    bl_solver *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_solver){.pool = pool, .matrix = matrix, .unknowns = unknowns};
    BL_TRY(bl_cholesky_new(pool, &made->cholesky, err));
    double **const vectors[] = {&made->x,    &made->residual, &made->direction,
                                &made->work, &made->spread,   &made->product};
    for (int i = 0; i < BL_COUNT(vectors); i++)
        BL_NEW(pool, *vectors[i], unknowns->values + unknowns->count, err);
    *solver = made;
    return BL_OK;
}

int bl_solver_factorisations(const bl_solver *solver)
{
    return solver->factorisations;
}

/* Adds what one row of A gives to column j of T' A T. place[i] is where row i last went. Only counts if the
 * triangle has no room yet. */
static void reduce_row(const bl_solver *solver, bl_term source, bl_index j, bl_index *place, bl_triangle *lower)
{
    const bl_graph *graph = solver->matrix->graph;
    const bl_sparse_rows *map = &solver->unknowns->of_value;
    const bl_index block = solver->matrix->block, node = source.index / block;
    for (bl_index k = graph->start[node]; k < graph->start[node + 1]; k++) {
        for (bl_index c = 0; c < block; c++) {
            const double entry = source.weight * solver->matrix->value[(k * block + source.index % block) * block + c];
            const bl_index value = graph->column[k] * block + c;
            for (bl_index t = map->start[value]; t < map->start[value + 1]; t++) {
                const bl_index i = map->term[t].index;
                if (i < j)
                    continue;
                if (place[i] < lower->start[j])
                    place[i] = lower->start[j + 1]++;
                if (lower->value) {
                    lower->row[place[i]] = i;
                    lower->value[place[i]] += entry * map->term[t].weight;
                }
            }
        }
    }
}

static void reduce(const bl_solver *solver, bl_index *place, bl_triangle *lower)
{
    const bl_sparse_rows *columns = &solver->unknowns->of_unknown;
    for (bl_index j = 0; j < lower->size; j++)
        place[j] = BL_NONE;
    for (bl_index j = 0; j < lower->size; j++) {
        lower->start[j + 1] = lower->start[j];
        for (bl_index s = columns->start[j]; s < columns->start[j + 1]; s++)
            reduce_row(solver, columns->term[s], j, place, lower);
    }
}

static bl_status factorise(bl_solver *solver, bl_error *err)
{
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(solver->pool, &scratch, err));
    bl_triangle lower = {.size = solver->unknowns->count};
    bl_index *place = NULL;
    BL_NEW(scratch, place, lower.size, err);
    BL_NEW(scratch, lower.start, lower.size + 1, err);
    reduce(solver, place, &lower);
    BL_NEW(scratch, lower.row, lower.start[lower.size], err);
    BL_NEW(scratch, lower.value, lower.start[lower.size], err);
    reduce(solver, place, &lower);
    BL_TRY(bl_cholesky_factor(solver->cholesky, &lower, err));
    solver->factorisations++;
    bl_pool_free(scratch);
    return BL_OK;
}

static double dot(const double *a, const double *b, bl_index count)
{
    double sum = 0.0;
    for (bl_index i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Moves the solution to the lowest energy along the search direction. */
static void descend(bl_solver *solver, double energy)
{
    const bl_unknowns *unknowns = solver->unknowns;
    bl_sparse_apply(&unknowns->of_value, unknowns->values, solver->direction, solver->spread);
    bl_matrix_multiply(solver->matrix, solver->spread, solver->product);
    bl_sparse_apply(&unknowns->of_unknown, unknowns->count, solver->product, solver->work);
    const double step = energy / dot(solver->direction, solver->work, unknowns->count);
    for (bl_index i = 0; i < unknowns->count; i++) {
        solver->x[i] += step * solver->direction[i];
        solver->residual[i] -= step * solver->work[i];
    }
}

static bl_status iterate(bl_solver *solver, const double *load, double tolerance, bool *converged, bl_error *err)
{
    const bl_index count = solver->unknowns->count;
    const size_t bytes = (size_t)count * sizeof(double);
    memset(solver->x, 0, bytes);
    bl_sparse_apply(&solver->unknowns->of_unknown, count, load, solver->residual);
    double first = 0.0, previous = 0.0;
    for (int iteration = 0; iteration < PATIENCE; iteration++) {
        memcpy(solver->work, solver->residual, bytes);
        BL_TRY(bl_cholesky_solve(solver->cholesky, solver->work, err));
        const double energy = dot(solver->residual, solver->work, count);
        first = iteration ? first : energy;
        *converged = isfinite(energy) && energy <= tolerance * tolerance * first;
        if (*converged || !isfinite(energy))
            break;
        for (bl_index i = 0; i < count; i++)
            solver->direction[i] = solver->work[i] + (iteration ? energy / previous * solver->direction[i] : 0.0);
        descend(solver, energy);
        previous = energy;
    }
    return BL_OK;
}

bl_status bl_solver_solve(bl_solver *solver, const double *load, double tolerance, double *solution, bl_error *err)
{
    bool converged = solver->unknowns->count == 0;
    if (solver->factorisations)
        BL_TRY(iterate(solver, load, tolerance, &converged, err));
    if (!converged) {
        BL_TRY(factorise(solver, err));
        BL_TRY(iterate(solver, load, tolerance, &converged, err));
    }
    if (!converged)
        return bl_fail(
            err, BL_ERR_SOLVE,
            "the linear solve did not converge; check the size of the loads, and look for badly distorted elements");
    bl_sparse_apply(&solver->unknowns->of_value, solver->unknowns->values, solver->x, solution);
    return BL_OK;
}

bl_status bl_solver_renew(bl_solver *solver, bl_error *err)
{
    return solver->unknowns->count ? factorise(solver, err) : BL_OK;
}

bl_status bl_solver_direct(bl_solver *solver, const double *load, double *solution, bl_error *err)
{
    const bl_unknowns *unknowns = solver->unknowns;
    bl_sparse_apply(&unknowns->of_unknown, unknowns->count, load, solver->x);
    if (unknowns->count)
        BL_TRY(bl_cholesky_solve(solver->cholesky, solver->x, err));
    bl_sparse_apply(&unknowns->of_value, unknowns->values, solver->x, solution);
    return BL_OK;
}
