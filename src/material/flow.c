#include "material/flow.h"

#include "material/slip.h"

static const double NEGLIGIBLE = 1e-6;

/* A test at the place's creep stress. */
typedef struct {
    double stress, strain, ratio;
    double exponent, steepest;
} axial_test;

/* The strain is normal to the surface of equal stress. */
static void flow_by_hill(const bl_moduli *moduli, const bl_tensor *stress, const axial_test *test, bl_flow *flow)
{
    const double ratio = test->ratio > 0.0 ? test->ratio : 1.0, fluidity = test->strain / test->stress;
    const bl_tensor normal = bl_hill_gradient(ratio, stress);
    double shear = 0.0;
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3;
        const bl_vec *row = moduli->normal.row;
        shear = bl_max(shear,
                       bl_max(moduli->shear.at[i], 0.25 * (row[i].at[i] + row[next].at[next]) - 0.5 * row[i].at[next]));
    }
    bl_tensor_add(&flow->strain, fluidity, &normal);
    flow->stiffness += bl_max(4.0 / (ratio * ratio) - 1.0, 3.0) * shear * test->steepest * fluidity;
}

typedef struct {
    int first, end;
    double strength;  /* the stress on a system that slips as in the test */
    double strain;    /* of such a system */
    double each, all; /* the stiffness of one system, and of all together */
} slip_family;

static void slip(const slip_family *family, const bl_tensor *stress, const axial_test *test, bl_flow *flow)
{
    double sum = 0.0, largest = 0.0;
    for (int i = family->first; i < family->end; i++) {
        double shear = 0.0;
        for (int k = 0; k < BL_VOIGT; k++)
            shear += BL_SLIP[i][k] * stress->at[k];
        const float relative = fmaxf((float)(fabs(shear) / family->strength), 1e-6F);
        const double fluidity =
            family->strain / family->strength * (double)powf(relative, (float)test->exponent - 1.0F);
        for (int k = 0; k < BL_VOIGT; k++)
            flow->strain.at[k] += fluidity * shear * BL_SLIP[i][k];
        sum += fluidity;
        largest = bl_max(largest, fluidity);
    }
    flow->stiffness += test->steepest * bl_min(family->each * sum, family->all * largest);
}

/* Along [001] eight octahedral systems share the strain. Along [111] six carry two thirds of the stress, and three
 * cube systems make up the rest of the strain. */
static void flow_by_slip(const bl_moduli *moduli, const bl_tensor *stress, const axial_test *test, bl_flow *flow)
{
    const double soft = 0.5 * (moduli->normal.row[0].x - moduli->normal.row[0].y), stiff = moduli->shear.x;
    slip(&(slip_family){0, BL_OCTAHEDRAL_SYSTEMS, test->stress, test->strain / 8.0, 4.0 * soft + 2.0 * stiff,
                        bl_max(24.0 * soft, 8.0 * stiff)},
         stress, test, flow);
    if (test->ratio == 0.0)
        return;
    const double rest = 1.0 - 0.5 * pow(test->ratio / 1.5, test->exponent);
    slip(&(slip_family){BL_OCTAHEDRAL_SYSTEMS, BL_SLIP_SYSTEMS, test->ratio * test->stress, rest * test->strain / 3.0,
                        4.5 * stiff, 9.0 * stiff},
         stress, test, flow);
}

void bl_flow_add(const bl_flowing *metal, const bl_tensor *stress, double temperature, double seconds, bl_flow *flow)
{
    const bl_material *material = metal->material;
    axial_test test = {.stress = bl_creep_stress(material, stress, temperature)};
    if (!(test.stress > 0.0))
        return;
    const bl_creep_law law = bl_creep_law_at(material, test.stress, temperature);
    flow->damage += metal->factor == 1.0
                        ? seconds * law.damage_rate
                        : seconds / bl_rupture_time(&material->rupture, metal->factor * test.stress, temperature);
    test.strain = seconds * law.rate;
    if (test.strain <= NEGLIGIBLE * flow->axial)
        return;
    test.exponent = law.secant;
    test.steepest = bl_max(bl_max(law.exponent, law.secant), 1.0);
    test.ratio = bl_off_axis_ratio(material, temperature);
    flow->axial += test.strain;
    flow->work += test.strain * test.stress;
    (material->elasticity.symmetry == BL_CUBIC ? flow_by_slip : flow_by_hill)(metal->moduli, stress, &test, flow);
}
