/* Steady conduction, div(k(T) grad T) = 0, with films, fluxes and fixed temperatures. */
#ifndef BL_THERMAL_CONDUCTION_H
#define BL_THERMAL_CONDUCTION_H

#include "loads/body.h"
#include "loads/boundary.h"

typedef struct {
    double *temperature; /* at each node */
    double heat_in, heat_out;
} bl_thermal;

/** An error if a part of the body has neither a film nor a fixed temperature. `at` is the operating point. */
bl_status bl_conduction_check(bl_pool *pool, const bl_body *body, const bl_boundary *boundary, bl_origin at,
                              bl_error *err);

/** Keeps its matrix and factor from one operating point to the next. */
typedef struct bl_conduction bl_conduction;

bl_status bl_conduction_new(bl_pool *pool, const bl_body *body, const bl_ordering *ordering, bl_conduction **conduction,
                            bl_error *err);

/** `result->temperature` is the caller's array. Where nothing conducts, the body is at its given or its stress-free
 *  temperature. */
bl_status bl_conduction_solve(bl_conduction *conduction, const bl_boundary *boundary, bl_thermal *result,
                              bl_error *err);

int bl_conduction_factorisations(const bl_conduction *conduction);

/** The coldest and hottest of the films and fixed temperatures. Without a heat flux, the metal lies between them. */
bl_range bl_driving_range(const bl_body *body, const bl_boundary *boundary);

#endif
