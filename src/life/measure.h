/* Single numbers for a stress or a strain range, each equal to the axial value in a test along the material's third
 * axis. Tensors are in the material's axes. */
#ifndef BL_LIFE_MEASURE_H
#define BL_LIFE_MEASURE_H

#include "material/elastic.h"

/** Von Mises; for a cubic crystal, the largest octahedral resolved shear over the Schmid factor of [001]. */
double bl_creep_stress(bl_symmetry symmetry, const bl_tensor *stress);

/** The mechanical strain, scaled so that bl_strain_range gives axial values at any temperature. */
bl_tensor bl_fatigue_strain(const bl_elasticity *elasticity, const bl_tensor *stress, double temperature);

/** The measure of the difference, never the difference of measures: von Mises, or the largest octahedral shear. */
double bl_strain_range(bl_symmetry symmetry, const bl_tensor *a, const bl_tensor *b);

#endif
