/* The forces that hold one displacement, and their change with it. With stiffening, the stress acts on the body as it
 * is deflected, and spin on the metal where it has moved to:
 *
 *     force = integral of (stress + grad u . stress) . grad N  -  speed^2 density N (u across the axis) */
#ifndef BL_STRESS_INTERNAL_FORCE_H
#define BL_STRESS_INTERNAL_FORCE_H

#include "stress/restraints.h"

typedef struct {
    double elastic; /* twice the strain energy */
    double locked;  /* the same, if the thermal strain were wholly restrained */
} bl_energies;

typedef struct {
    const bl_restraints *restraints;
    const bl_body *body;
    bool stiffens;
    double speed;
    bl_moduli *moduli;     /* at each integration point, as are the next */
    double *thermal;       /* strain */
    bl_tensor *stress;     /* in the model's axes, from the last bl_internal_force; NULL without stiffening */
    bl_energies *energies; /* of each patch */
} bl_loaded_body;

bl_status bl_loaded_body_new(bl_pool *pool, const bl_restraints *restraints, bool stiffens, bl_loaded_body *loaded,
                             bl_error *err);

void bl_loaded_body_heat(bl_loaded_body *loaded, const double *temperature, double speed);

bl_energies bl_internal_force(const bl_loaded_body *loaded, const bl_vec *displacement, bl_vec *force);

/** About the displacement of the last bl_internal_force. Returns twice the strain energy of the change. */
double bl_internal_change(const bl_loaded_body *loaded, const bl_vec *change, bl_vec *force);

/** What stiffening would add to the internal force of a linear solution. The stress is in the material's axes. */
void bl_stiffening_force(const bl_restraints *restraints, double speed, const bl_vec *displacement,
                         const bl_small_tensor *stress, bl_vec *force);

#endif
