#include "material/slip.h"

/* On the plane (1, p, q), for signs p and q, the three directions take the differences of the traction's components.
 * A cube plane takes the sum and the difference of its two shears; along [111] these are each a third of the stress. */
#define PLANE(p, q)                                                                                                    \
    {0, 1, -1, 0, -(q), p}, {-1, 0, 1, (p) * (q), 0, -(p)},                                                            \
    {                                                                                                                  \
        1, -1, 0, -(p) * (q), q, 0                                                                                     \
    }
#define CUBE(s)                                                                                                        \
    {0, 0, 0, 0, 1.5, 1.5 * (s)}, {0, 0, 0, 1.5, 0, 1.5 * (s)},                                                        \
    {                                                                                                                  \
        0, 0, 0, 1.5, 1.5 * (s), 0                                                                                     \
    }

const double BL_SLIP[BL_SLIP_SYSTEMS][BL_VOIGT] = {PLANE(1, 1),   PLANE(-1, 1), PLANE(1, -1),
                                                   PLANE(-1, -1), CUBE(1),      CUBE(-1)};

/* Shear along the grains loads their boundaries, and so is weakened like tension across them. */
bl_tensor bl_hill_gradient(double ratio, const bl_tensor *stress)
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
        const bl_tensor gradient = bl_hill_gradient(ratio, stress);
        return sqrt(bl_max(bl_tensor_dot(&gradient, stress), 0.0));
    }
    const double a = fabs(stress->at[BL_YZ]), b = fabs(stress->at[BL_XZ]), c = fabs(stress->at[BL_XY]);
    return bl_max(bl_octahedral(stress), 1.5 * (a + b + c - bl_min(a, bl_min(b, c))) / ratio);
}
