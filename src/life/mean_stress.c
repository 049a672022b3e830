#include "life/mean_stress.h"

#include "base/vec.h"

const char *const BL_MEAN_STRESS_NAMES[] = {"none", "morrow", "swt", "walker", NULL};

/* Stress times strain is raised by peak^(2 - 2 gamma); gamma = 1/2 keeps the product of peak stress and strain
 * amplitude, which is Smith, Watson and Topper's rule. */
static double walker(const bl_swing *swing, double peak, double gamma)
{
    const double amplitude = swing->amplitude * (gamma == 0.5 ? sqrt(peak) : pow(peak, 1.0 - gamma));
    return 2.0 * amplitude / bl_neuber(&swing->curve, amplitude);
}

/* The elastic part of the strain is divided by 1 - mean / strength. A mean at the strength fails at once. */
static double morrow(const bl_material *material, const bl_swing *swing, double peak)
{
    const bl_curve *curve = material->fatigue.strength.count ? &material->fatigue.strength : &material->ultimate;
    const double elastic = swing->amplitude * swing->local;
    const double left = 1.0 - (peak - 1.0) * elastic * swing->young / bl_curve_at(curve, swing->temperature);
    return 2.0 * (swing->amplitude / swing->local - elastic + elastic / bl_max(left, 1e-3));
}

double bl_reversed_range(bl_mean_rule rule, const bl_material *material, const bl_swing *swing, double peak)
{
    switch (rule) {
    case BL_MEAN_MORROW:
        return morrow(material, swing, peak);
    case BL_MEAN_SWT:
        return walker(swing, peak, 0.5);
    case BL_MEAN_WALKER:
        return walker(swing, peak, material->fatigue.walker);
    default:
        return 2.0 * swing->amplitude / swing->local;
    }
}

bl_status bl_mean_rule_check(bl_mean_rule rule, const bl_material *material, bl_error *err)
{
    if (rule == BL_MEAN_MORROW && !material->fatigue.strength.count)
        return bl_material_require(material, BL_PROPERTY_TENSILE, "Morrow's rule, unless <fatigue> has sigma_f", err);
    if (rule == BL_MEAN_WALKER && material->fatigue.walker == 0.0)
        return bl_reject(
            err, material->about[BL_PROPERTY_FATIGUE].at,
            "mean-stress=\"walker\" needs the alloy's exponent; add it to <fatigue>, as in walker=\"0.6\", "
            "or use \"swt\"");
    return BL_OK;
}
