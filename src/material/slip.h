/* The one stress that governs creep and rupture, equal to the applied stress in a test along the material's third
 * axis. Tensors are in the material's axes. */
#ifndef BL_MATERIAL_SLIP_H
#define BL_MATERIAL_SLIP_H

#include "base/tensor.h"
#include "material/material.h"

/** The largest shear on the twelve {111}<110> systems, over the Schmid factor of [001]. */
static inline double bl_octahedral(const bl_tensor *tensor)
{
    double largest = 0.0;
    for (int i = 0; i < 3; i++) {
        const double normal = tensor->at[(i + 1) % 3] - tensor->at[(i + 2) % 3];
        const double shear = fabs(tensor->at[BL_YZ + (i + 1) % 3]) + fabs(tensor->at[BL_YZ + (i + 2) % 3]);
        largest = bl_max(largest, fabs(normal) + shear);
    }
    return largest;
}

/** Von Mises; for a cubic crystal, the octahedral measure. */
static inline double bl_shear_measure(bl_symmetry symmetry, const bl_tensor *tensor)
{
    return symmetry == BL_CUBIC ? bl_octahedral(tensor) : bl_von_mises(tensor);
}

/** Strength along [111], or across the grains, over that along the third axis. 0 if the card does not give it. */
static inline double bl_off_axis_ratio(const bl_material *material, double temperature)
{
    return material->off_axis.count ? bl_curve_at(&material->off_axis, temperature) : 0.0;
}

/** The shear measure; with an off-axis ratio, cube slip counts too, or Hill's stress stands for von Mises. */
double bl_creep_stress(const bl_material *material, const bl_tensor *stress, double temperature);

#endif
