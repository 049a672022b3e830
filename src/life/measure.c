#include "life/measure.h"

/* The largest n . t . s over the twelve {111}<110> systems, times sqrt(6). With n = (1, p, q) for signs p and q, the
 * three directions in that plane take the differences of the components of t n, each with its sign. */
static double octahedral(const bl_tensor *tensor)
{
    double largest = 0.0;
    for (int plane = 0; plane < 4; plane++) {
        const bl_vec normal = bl_vec_of(1.0, plane % 2 ? -1.0 : 1.0, plane / 2 ? -1.0 : 1.0);
        const bl_vec traction = bl_traction(tensor, normal);
        const double a = traction.x, b = traction.y * normal.y, c = traction.z * normal.z;
        largest = bl_max(largest, bl_max(a, bl_max(b, c)) - bl_min(a, bl_min(b, c)));
    }
    return largest;
}

double bl_creep_stress(bl_symmetry symmetry, const bl_tensor *stress)
{
    return symmetry == BL_CUBIC ? octahedral(stress) : bl_von_mises(stress);
}

double bl_strain_range(bl_symmetry symmetry, const bl_tensor *a, const bl_tensor *b)
{
    bl_tensor difference;
    for (int i = 0; i < BL_VOIGT; i++)
        difference.at[i] = (a->at[i] - b->at[i]) * (i < BL_YZ ? 1.0 : 0.5); /* tensor shear */
    return bl_creep_stress(symmetry, &difference);
}

/* Both measures give (1 + nu) times the axial strain in a test, so that factor is divided out. */
bl_tensor bl_fatigue_strain(const bl_elasticity *elasticity, const bl_tensor *stress, double temperature)
{
    const bl_moduli moduli = bl_moduli_at(elasticity, temperature);
    const bl_tensor test = bl_elastic_strain(&moduli, &(bl_tensor){.at[BL_ZZ] = 1.0});
    const bl_tensor strain = bl_elastic_strain(&moduli, stress);
    bl_tensor scaled = {{0}};
    bl_tensor_add(&scaled, test.at[BL_ZZ] / bl_strain_range(elasticity->symmetry, &test, &(bl_tensor){{0}}), &strain);
    return scaled;
}
