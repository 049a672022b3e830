/* Solves T' A T q = T' f, for a matrix whose values change between solves. One Cholesky factor serves them all as
 * the preconditioner of conjugate gradients, and is renewed only if the matrix has drifted far from it. */
#ifndef BL_FEM_SOLVER_H
#define BL_FEM_SOLVER_H

#include "fem/matrix.h"
#include "fem/unknowns.h"

typedef struct bl_solver bl_solver;

/** Keeps both pointers. */
bl_status bl_solver_new(bl_pool *pool, const bl_matrix *matrix, const bl_unknowns *unknowns, bl_solver **solver,
                        bl_error *err);

/** `load` and `solution` hold values at the nodes. `tolerance` is the relative error in the energy norm. */
bl_status bl_solver_solve(bl_solver *solver, const double *load, double tolerance, double *solution, bl_error *err);

/** Factors the matrix as it is now. Until the next bl_solver_solve it must stay so. */
bl_status bl_solver_renew(bl_solver *solver, bl_error *err);

/** One pass through the factor, after bl_solver_renew. */
bl_status bl_solver_direct(bl_solver *solver, const double *load, double *solution, bl_error *err);

int bl_solver_factorisations(const bl_solver *solver);

#endif
