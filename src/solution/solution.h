/* Temperature and stress at every operating point and instant: from the cache, or else solved in batches. */
#ifndef BL_SOLUTION_SOLUTION_H
#define BL_SOLUTION_SOLUTION_H

#include "solution/transient_history.h"
#include "thermal/conduction.h"

typedef struct {
    bl_thermal thermal;
    bl_elastic elastic;        /* if the model is stressed */
    bl_index coldest, hottest; /* nodes */
    bl_index most_stressed;    /* material node */
    double displacement_max;
    bl_vec reaction;
    bool solved; /* rather than taken from the cache */
} bl_point_result;

/** What stiffening would change, in a case that spins without it. */
typedef struct {
    bl_index point; /* the fastest */
    double share;   /* of the stress, in the mean */
} bl_stiffening_trial;

typedef struct {
    const bl_model *model;
    bl_point_result *point;
    BL_LIST(bl_solved) solved;      /* the fields of the points, and then of the instants */
    bl_spectrum spectrum;           /* the model's, with its transients followed */
    bl_transient_history transient; /* its instants include the states that friction leaves unlike their points */
    bl_stiffening_trial stiffening;
} bl_solution;

/** Factors and work space, kept from one solve to the next. They hold no result. */
typedef struct bl_solvers bl_solvers;

/** An error if the memory would not do. */
bl_status bl_solvers_new(bl_pool *pool, const bl_model *model, bl_log *log, bl_solvers **solvers, bl_error *err);
void bl_solvers_free(bl_solvers *solvers);

/** NULL until stress has been solved. */
bl_statics *bl_solvers_statics(const bl_solvers *solvers);

typedef struct {
    bl_solver_record thermal, elastic;
} bl_solver_records;

bl_solver_records bl_solvers_records(const bl_solvers *solvers);

typedef enum { BL_STEADY_HEAT, BL_STEADY_STATES, BL_WITH_TRANSIENTS } bl_solution_scope;

bl_status bl_solution_new(bl_pool *pool, bl_solvers *solvers, bl_solution_scope scope, bl_log *log,
                          const bl_solution **solution, bl_error *err);

/** NULL unless the solved field is a visit. One to rest has a share of 0. */
static inline const bl_instant *bl_visit_of(const bl_solution *solution, bl_index field)
{
    const bl_transient_history *transient = &solution->transient;
    const bl_index instant = field - solution->model->job->points.count;
    return instant < transient->instants.count - transient->visits ? NULL : &transient->instants.at[instant];
}

/** The solution's own spectrum, with nothing changed. */
static inline bl_exposure bl_exposure_of(const bl_solution *solution)
{
    return (bl_exposure){solution->model, &solution->spectrum, solution->solved.at};
}

#endif
