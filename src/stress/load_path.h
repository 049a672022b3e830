/* Equilibrium with contact or stiffening, followed from one load to the next by Newton's method. */
#ifndef BL_STRESS_LOAD_PATH_H
#define BL_STRESS_LOAD_PATH_H

#include "stress/elasticity.h"

typedef struct {
    const double *temperature;
    const bl_vec *force;
    const bl_vec *imposed; /* or NULL */
    double speed;
} bl_static_load;

typedef struct bl_load_path bl_load_path;

bl_status bl_load_path_new(bl_pool *pool, bl_statics *statics, bl_load_path **path, bl_error *err);

typedef struct {
    bl_static_load from, to;      /* all between them is linear, in the square of the speed */
    const bl_elastic *start;      /* the displacements and contacts at `from` */
    int steps;                    /* at least */
    const bl_contact_state *like; /* a first guess at the contacts, or NULL */
} bl_load_leg;

/** Sets all of `end` but its stresses. BL_ERR_SOLVE, with where and why, if no equilibrium is found. */
bl_status bl_load_path_follow(bl_load_path *path, const bl_load_leg *leg, bl_elastic *end, bl_error *err);

static inline bool bl_needs_load_path(const bl_body *body)
{
    return body->joints.points.count > 0 || body->rotor.stiffens;
}

#endif
