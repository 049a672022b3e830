/* Linear thermo-elasticity: stress = C(T) (strain - thermal strain). */
#ifndef BL_STRESS_ELASTICITY_H
#define BL_STRESS_ELASTICITY_H

#include "stress/mounting.h"

/** The caller's arrays. */
typedef struct {
    bl_vec *displacement, *reaction; /* at each node */
    bl_tensor *stress;               /* at each site */
} bl_elastic;

/** Keeps its matrix and factor from one operating point to the next. */
typedef struct bl_statics bl_statics;

bl_status bl_statics_new(bl_pool *pool, const bl_mounting *mounting, const bl_ordering *ordering, bl_statics **statics,
                         bl_error *err);

/** `force` is from bl_mounting_forces. */
bl_status bl_statics_solve(bl_statics *statics, const double *temperature, const bl_vec *force, bl_elastic *result,
                           bl_error *err);

int bl_statics_factorisations(const bl_statics *statics);

#endif
