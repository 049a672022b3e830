/* One step of a load path. Private to this folder. */
#ifndef BL_STRESS_NEWTON_H
#define BL_STRESS_NEWTON_H

#include "linalg/gmres.h"
#include "stress/internal_force.h"
#include "stress/statics.h"

/** Why a step found no equilibrium. */
typedef enum { BL_BALANCED, BL_RUNS_AWAY, BL_UNSTABLE, BL_CHATTERS, BL_STALLS } bl_step_end;

typedef struct {
    bl_vec_map tangent;
    bl_statics *statics;
    const bl_joints *joints;
    bl_loaded_body loaded;
    bl_gmres gmres;
    const double *temperature;
    const bl_vec *force;
    bl_vec *displacement;    /* a guess that meets the supports, and then the answer */
    bl_contact_trial *trial; /* of each contact point; its multiplier and start are the caller's to set */
    bl_vec *internal, *residual, *change;
    double largest_energy, largest_traction; /* on this leg so far; the second is the sum of area x traction squared */
    double regret;                           /* iterations that a fresh preconditioner would have saved */
    bool fresh;                              /* the preconditioner has not been used yet */
    bool *bears;                             /* work space for each lobe */
    double size;                             /* of the mesh */
    bl_index troubled;                       /* the contact point that moved or changed most */
} bl_newton;

bl_status bl_newton_new(bl_pool *pool, bl_statics *statics, bl_newton *newton, bl_error *err);

typedef struct {
    double stress;     /* its error, in the mean */
    double multiplier; /* its lag behind the traction, in the mean */
} bl_step_tolerance;

/** The first iteration takes the contacts to have the status that their responses hold. */
bl_status bl_newton_solve(bl_newton *newton, bl_step_tolerance tolerance, bl_step_end *end, bl_error *err);

static inline bl_contact_response *bl_newton_contacts(const bl_newton *newton)
{
    return newton->statics->stiffness.contact;
}

#endif
