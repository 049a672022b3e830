/* The forces of elastic stress, for a temperature field in each lane, worked out element by element with no matrix. */
#ifndef BL_STRESS_STIFFNESS_H
#define BL_STRESS_STIFFNESS_H

#include "linalg/solver.h"
#include "stress/contact.h"

/** In the material's axes. */
typedef struct {
    bl_small_lanes normal[BL_VOIGT]; /* C11 C22 C33 C23 C13 C12 */
    bl_small_lanes shear[3];
} bl_lane_moduli;

typedef struct {
    bl_problem problem;
    const bl_body *body;
    int lanes;                    /* in use */
    double *reference;            /* the nodal temperatures of the assembled matrix */
    bl_lane_moduli *moduli;       /* at each integration point */
    bl_contact_response *contact; /* of each contact point; the assembled matrix has its guiding spring */
    bl_lanes *thermal;            /* strain at each integration point */
} bl_stiffness;

/** `reference` is left for the caller to fill. The lanes have no room until bl_stiffness_heat. */
bl_status bl_stiffness_new(bl_pool *pool, const bl_body *body, bl_stiffness *stiffness, bl_error *err);

/** Takes the lanes' room from `pool`. Without `expands`, there is no thermal strain. */
bl_status bl_stiffness_heat(bl_pool *pool, bl_stiffness *stiffness, int lanes, const double *const *temperature,
                            bool expands, bl_error *err);

/** Adds the nodal forces that hold the stress of this displacement, thermal strain included. */
void bl_stiffness_forces(const bl_stiffness *stiffness, const bl_lanes *displacement, bl_lanes *force);

typedef struct {
    bl_small_tensor *at_ips[BL_LANES]; /* in the material's axes */
    bl_lanes *at_mnodes;               /* six each, in the model's axes; added to */
} bl_recovery;

void bl_stiffness_recover(const bl_stiffness *stiffness, const bl_lanes *displacement, const bl_recovery *recovery);

/** For bl_problem. */
void bl_stiffness_assemble(const bl_problem *problem, bl_matrix *matrix);

#endif
