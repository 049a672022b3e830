/* Steady creep under a multiaxial stress. Tensors are in the material's axes. */
#ifndef BL_MATERIAL_FLOW_H
#define BL_MATERIAL_FLOW_H

#include "material/elastic.h"

/** Sums over the times spent at one place. */
typedef struct {
    bl_tensor strain;
    double damage;    /* time over rupture time */
    double stiffness; /* no eigenvalue of C d(strain)/d(stress) is larger */
    double axial;     /* the strain of a test at the same creep stress */
    double work;      /* that strain times that stress */
} bl_flow;

typedef struct {
    const bl_material *material;
    const bl_moduli *moduli;
    double factor; /* on the stress that does damage, for a feature that is not meshed */
} bl_flowing;

/** A time that adds under a millionth to the sums so far adds no strain, so give the hottest first. */
void bl_flow_add(const bl_flowing *metal, const bl_tensor *stress, double temperature, double seconds, bl_flow *flow);

#endif
