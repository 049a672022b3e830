#include "material/slip.h"

/* Half the gradient of the square of Hill's stress. Shear along the grains loads their boundaries, and so is weakened
 * like tension across them. */
static bl_tensor hill_gradient(double ratio, const bl_tensor *stress)
{
    const double *s = stress->at, weak = 1.0 / (ratio * ratio);
    const double a = 0.5 * (s[BL_XX] - s[BL_ZZ]), b = 0.5 * (s[BL_YY] - s[BL_ZZ]);
    const double c = (weak - 0.5) * (s[BL_XX] - s[BL_YY]);
    return (bl_tensor){
        {a + c, b - c, -a - b, 3.0 * weak * s[BL_YZ], 3.0 * weak * s[BL_XZ], (4.0 * weak - 1.0) * s[BL_XY]}};
}

double bl_creep_stress(const bl_material *material, const bl_tensor *stress, double temperature)
{
    const double ratio = bl_off_axis_ratio(material, temperature);
    if (ratio == 0.0)
        return bl_shear_measure(material->elasticity.symmetry, stress);
    if (material->elasticity.symmetry != BL_CUBIC) {
        const bl_tensor gradient = hill_gradient(ratio, stress);
        return sqrt(bl_max(bl_tensor_dot(&gradient, stress), 0.0));
    }
    const double a = fabs(stress->at[BL_YZ]), b = fabs(stress->at[BL_XZ]), c = fabs(stress->at[BL_XY]);
    return bl_max(bl_octahedral(stress), 1.5 * (a + b + c - bl_min(a, bl_min(b, c))) / ratio);
}
