/* Linear thermo-elasticity: stress = C(T) (strain - thermal strain). */
#ifndef BL_STRESS_ELASTICITY_H
#define BL_STRESS_ELASTICITY_H

#include "stress/mounting.h"

/** The caller's arrays. */
typedef struct {
    bl_vec *displacement, *reaction; /* at each node */
    bl_tensor *stress;               /* at each site */
    bl_small_tensor *sampled;        /* at each sample, in the material's axes */
} bl_elastic;

/** Keeps its matrix and factor from one operating point to the next. */
typedef struct bl_statics bl_statics;

bl_status bl_statics_new(bl_pool *pool, const bl_mounting *mounting, const bl_ordering *ordering, bl_statics **statics,
                         bl_error *err);

bl_status bl_elastic_new(bl_pool *pool, const bl_body *body, bl_elastic *elastic, bl_error *err);

typedef struct {
    const double *temperature;
    const bl_vec *force; /* from bl_mounting_forces */
    bool expands;        /* false for the stress of the force alone */
} bl_static_load;

bl_status bl_statics_solve(bl_statics *statics, const bl_static_load *load, bl_elastic *result, bl_error *err);

/** Readies the stiffness at these temperatures for many calls of bl_statics_displace. */
bl_status bl_statics_prepare(bl_statics *statics, const double *temperature, bl_error *err);
bl_status bl_statics_displace(bl_statics *statics, const bl_vec *force, bl_vec *displacement, bl_error *err);

const bl_body *bl_statics_body(const bl_statics *statics);

int bl_statics_factorisations(const bl_statics *statics);

#endif
