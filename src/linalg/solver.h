/* Solves A u = f among the motions that the constraints allow. A problem multiplies by each lane's own matrix, and
 * assembles one like them all, which is factored to precondition conjugate gradients: whole, or on its corner nodes.
 * Relations are condensed out of the two-level preconditioner, which so works as on a problem that has none. */
#ifndef BL_LINALG_SOLVER_H
#define BL_LINALG_SOLVER_H

#include "linalg/gradients.h"
#include "linalg/ordering.h"
#include "linalg/unknowns.h"

typedef enum { BL_SOLVER_AUTO, BL_SOLVER_DIRECT, BL_SOLVER_TWO_LEVEL } bl_solver_choice;

/** As they are written on the command line; ends with NULL. */
extern const char *const BL_SOLVER_NAMES[];

typedef struct {
    const bl_ordering *ordering;
    bl_solver_choice choice;
    double memory; /* bytes that a whole factor may take */
} bl_solver_options;

typedef struct bl_problem {
    bl_lanes_map matrix;
    void (*assemble)(const struct bl_problem *problem, bl_matrix *matrix);
} bl_problem;

typedef struct {
    bool direct; /* in the end */
    int factorisations;
    bl_index iterations;
    double error; /* the largest of the checked solves */
} bl_solver_record;

typedef struct bl_solver bl_solver;

/** Keeps pointers to the problem, the record, the ordering, and the arrays of `freedoms`. If the ordering was made for
 *  other relations, the solver finds one of its own. */
bl_status bl_solver_new(bl_pool *pool, const bl_problem *problem, const bl_freedoms *freedoms,
                        const bl_solver_options *options, bl_solver_record *record, bl_solver **solver, bl_error *err);

/** The next solve will assemble and factor again. */
void bl_solver_renew(bl_solver *solver);

/** Does that now, if it is due. */
bl_status bl_solver_prepare(bl_solver *solver, bl_error *err);

typedef struct {
    int lanes;        /* that are in use; the others have no load */
    double tolerance; /* the relative error in the energy norm; 0 for the solver's own, which is then checked */
    const bl_lanes *load;
    bl_lanes *solution, *left; /* load - A solution: what the constraints take */
} bl_solve;

bl_status bl_solver_solve(bl_solver *solver, const bl_solve *solve, bl_error *err);

/** One of many solves with the assembled matrix itself, whose blocks must be of 3, to within about `tolerance`. */
bl_status bl_solver_correct(bl_solver *solver, const bl_vec *load, double tolerance, bl_vec *solution, bl_error *err);

/* For iterations of the caller's own, on blocks of 3. */

/** Hands forces on to the masters of relations, and drops what supports take. */
void bl_solver_confine(const bl_solver *solver, bl_vec *force);

/** One use of the preconditioner, on a force that is confined. */
bl_status bl_solver_precondition(bl_solver *solver, const bl_vec *force, bl_vec *motion, bl_error *err);

/** Changes to the whole factor, if that is allowed and there is the memory. */
bl_status bl_solver_strengthen(bl_solver *solver, bl_error *err);

#endif
