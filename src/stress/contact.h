/* Coulomb's law at a contact point, by an augmented Lagrangian (Alart and Curnier). With d the motion of the point's
 * own side less the other's, n its normal, and k a stiffness that leaves no trace once the multiplier has settled:
 *
 *     pressure = max(0, multiplier - k (gap - n . d))
 *     shear    = multiplier - k (slide of d in this step), cut back to friction x pressure */
#ifndef BL_STRESS_CONTACT_H
#define BL_STRESS_CONTACT_H

#include "loads/body.h"

typedef enum { BL_OPEN, BL_SLIDING, BL_STUCK } bl_contact_status;

typedef struct {
    bl_vec traction; /* on the point's own side */
    bl_vec slip;     /* since rest */
    double gap;
    bl_contact_status status;
} bl_contact_state;

static inline double bl_contact_pressure(const bl_contact_point *point, const bl_contact_state *state)
{
    return -bl_dot(state->traction, point->normal);
}

/** k, in Pa/m. */
double bl_contact_stiffness(const bl_body *body, const bl_contact_point *point);

typedef struct {
    const bl_contact_point *point;
    double stiffness;
    bl_vec multiplier;
    bl_vec motion, start; /* d now, and at the start of the step */
    bl_vec heading;       /* the shear over its limit, as the last linear solve foretold it; no longer than 1 */
} bl_contact_trial;

typedef struct {
    bl_contact_status status;
    bl_vec traction;
    bl_mat spring;  /* the fall of the force with d */
    bl_mat guiding; /* its symmetric part, made positive, for a preconditioner */
} bl_contact_response;

/** Twice the energy that a traction would put in a spring of stiffness k. */
static inline double bl_traction_energy(const bl_contact_trial *trial, bl_vec traction)
{
    return trial->point->area * bl_dot(traction, traction) / trial->stiffness;
}

/** What the law says. */
bl_contact_status bl_contact_status_of(const bl_contact_trial *trial);

/** Makes a move that a linear solve has found with this status. */
void bl_contact_move(bl_contact_trial *trial, bl_contact_status status, bl_vec move);

/** As if the point had this status, whatever the law says. */
bl_contact_response bl_contact_respond(const bl_contact_trial *trial, bl_contact_status status);

/** For small changes about a state: what is shut stays shut, what is stuck stays stuck, and friction stays as it is. */
bl_contact_response bl_contact_frozen(const bl_body *body, const bl_contact_point *point, bl_contact_status status);

/** As a node of either surface shows it. The vectors are those of the contact's first side. */
typedef struct {
    bl_vec normal, traction, slip;
} bl_contact_at_node;

/** Zero off the contacts, and if `state` is NULL. */
bl_contact_at_node bl_contact_at(const bl_body *body, const bl_contact_state *state, bl_index node);

/** The root mean square of the difference of two tractions, over all contacts. `b` may be NULL. */
double bl_traction_distance(const bl_joints *joints, const bl_contact_state *a, const bl_contact_state *b);

#endif
