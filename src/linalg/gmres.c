#include "linalg/gmres.h"

#include <string.h>

enum { MOST = BL_MOST_DIRECTIONS };

double bl_vectors_dot(bl_index nodes, const bl_vec *a, const bl_vec *b)
{
    bl_vec sum = {{0}};
    for (bl_index n = 0; n < nodes; n++)
        for (int c = 0; c < 3; c++)
            sum.at[c] += a[n].at[c] * b[n].at[c];
    return sum.x + sum.y + sum.z;
}

void bl_vectors_add(bl_index nodes, bl_vec *y, double factor, const bl_vec *x)
{
    for (bl_index i = 0; i < 3 * nodes; i++)
        ((double *)y)[i] += factor * ((const double *)x)[i];
}

static bl_status make_room(bl_gmres *gmres, int k, bl_error *err)
{
    if (gmres->motion[k])
        return BL_OK;
    BL_NEW(gmres->pool, gmres->force[k], gmres->nodes, err);
    BL_NEW(gmres->pool, gmres->motion[k], gmres->nodes, err);
    return BL_OK;
}

/* Finds the motion of force k, and scales both to a norm of 1. */
static bl_status normalise(const bl_gmres *gmres, int k, double *norm, bl_error *err)
{
    BL_TRY(bl_solver_precondition(gmres->solver, gmres->force[k], gmres->motion[k], err));
    *norm = sqrt(fabs(bl_vectors_dot(gmres->nodes, gmres->force[k], gmres->motion[k])));
    const double scale = *norm > 0.0 ? 1.0 / *norm : 0.0;
    for (bl_index n = 0; n < gmres->nodes; n++) {
        gmres->force[k][n] = bl_scale(scale, gmres->force[k][n]);
        gmres->motion[k][n] = bl_scale(scale, gmres->motion[k][n]);
    }
    return BL_OK;
}

bl_status bl_gmres_load(bl_gmres *gmres, const bl_vec *load, bl_error *err)
{
    BL_TRY(make_room(gmres, 0, err));
    memcpy(gmres->force[0], load, (size_t)gmres->nodes * sizeof *load);
    bl_solver_confine(gmres->solver, gmres->force[0]);
    return normalise(gmres, 0, &gmres->norm, err);
}

/* Arnoldi's step: direction k + 1, and column k of the Hessenberg matrix. */
static bl_status extend(bl_gmres *gmres, const bl_vec_map *matrix, int k, double *column, bl_error *err)
{
    BL_TRY(make_room(gmres, k + 1, err));
    bl_vec *fresh = gmres->force[k + 1];
    matrix->apply(matrix, gmres->motion[k], fresh);
    bl_solver_confine(gmres->solver, fresh);
    for (int j = 0; j <= k; j++) {
        column[j] = bl_vectors_dot(gmres->nodes, fresh, gmres->motion[j]);
        bl_vectors_add(gmres->nodes, fresh, -column[j], gmres->force[j]);
    }
    return normalise(gmres, k + 1, &column[k + 1], err);
}

/** The least-squares problem, kept triangular by Givens's rotations. */
typedef struct {
    double column[MOST][MOST + 1];
    double cosine[MOST], sine[MOST];
    double right[MOST + 1];
} hessenberg;

static void rotate(double cosine, double sine, double pair[2])
{
    const double first = cosine * pair[0] + sine * pair[1];
    pair[1] = cosine * pair[1] - sine * pair[0];
    pair[0] = first;
}

/* False if the column adds nothing. */
static bool triangulate(hessenberg *least, int k)
{
    double *column = least->column[k];
    for (int j = 0; j < k; j++)
        rotate(least->cosine[j], least->sine[j], column + j);
    const double length = hypot(column[k], column[k + 1]);
    if (!(length > 0.0))
        return false;
    least->cosine[k] = column[k] / length;
    least->sine[k] = column[k + 1] / length;
    rotate(least->cosine[k], least->sine[k], column + k);
    rotate(least->cosine[k], least->sine[k], least->right + k);
    return true;
}

bl_status bl_gmres_solve(bl_gmres *gmres, const bl_vec_map *matrix, double tolerance, bl_vec *x, bl_descended *outcome,
                         bl_error *err)
{
    hessenberg least = {.right = {1.0}};
    int count = 0;
    while (count < MOST && fabs(least.right[count]) > tolerance) {
        BL_TRY(extend(gmres, matrix, count, least.column[count], err));
        if (!triangulate(&least, count))
            break;
        count++;
    }
    *outcome = (bl_descended){count, fabs(least.right[count]) <= tolerance, fabs(least.right[count])};
    memset(x, 0, (size_t)gmres->nodes * sizeof *x);
    for (int k = count - 1; k >= 0; k--) {
        const double amount = least.right[k] / least.column[k][k];
        for (int j = 0; j < k; j++)
            least.right[j] -= amount * least.column[k][j];
        bl_vectors_add(gmres->nodes, x, gmres->norm * amount, gmres->motion[k]);
    }
    return BL_OK;
}
