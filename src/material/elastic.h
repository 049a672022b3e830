/* Stiffness against temperature, in the material's own axes and in the model's. */
#ifndef BL_MATERIAL_ELASTIC_H
#define BL_MATERIAL_ELASTIC_H

#include "base/tensor.h"
#include "material/material.h"

/** In the material's axes. */
typedef struct {
    bl_mat normal; /* C11 to C33 */
    bl_vec shear;  /* C44, C55, C66 */
} bl_moduli;

bl_moduli bl_moduli_at(const bl_elasticity *elasticity, double temperature);
bool bl_moduli_stable(const bl_moduli *moduli); /* positive definite */

/** Both in the material's axes. */
bl_tensor bl_elastic_strain(const bl_moduli *moduli, const bl_tensor *stress);

static inline bl_tensor bl_elastic_stress(const bl_moduli *moduli, const bl_tensor *strain)
{
    const double *e = strain->at;
    const bl_vec normal = bl_apply(&moduli->normal, bl_vec_of(e[BL_XX], e[BL_YY], e[BL_ZZ]));
    return (bl_tensor){{normal.x, normal.y, normal.z, e[BL_YZ] * moduli->shear.x, e[BL_XZ] * moduli->shear.y,
                        e[BL_XY] * moduli->shear.z}};
}

/** Young's modulus along the material's third axis. */
double bl_young(const bl_moduli *moduli);

/** A material set in the model. */
typedef struct {
    const bl_material *material;
    bl_mat axes;             /* rows: the material's axes in model coordinates */
    bl_tensor_map to_strain; /* from the model's axes to the material's */
} bl_solid;

bl_solid bl_solid_of(const bl_material *material, bl_mat axes);

/** Passive Z-X-Z angles in radians, from model axes to crystal axes. */
bl_mat bl_bunge_axes(bl_vec angles);

/** In the model's axes. */
bl_tensor_map bl_solid_stiffness(const bl_solid *solid, double temperature);

/** A stress in the model's axes, turned into the material's. */
bl_tensor bl_solid_own_stress(const bl_solid *solid, const bl_tensor *stress);

/** The reverse. */
static inline bl_tensor bl_solid_model_stress(const bl_solid *solid, const bl_tensor *own)
{
    bl_tensor stress = {{0}};
    for (int k = 0; k < BL_VOIGT; k++)
        for (int i = 0; i < BL_VOIGT; i++)
            stress.at[i] += solid->to_strain.at[k][i] * own->at[k];
    return stress;
}

#endif
