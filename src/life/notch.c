#include "life/notch.h"

#include <math.h>

enum { MOST_ITERATIONS = 50 };

bl_cyclic_curve bl_cyclic_curve_at(const bl_material *material, double young, double temperature)
{
    return (bl_cyclic_curve){bl_curve_at(&material->cyclic_strength, temperature) / young,
                             bl_curve_at(&material->cyclic_exponent, temperature)};
}

/* With r the answer and p the plastic over the elastic strain at r = 1: r^2 (1 + p r^m) = 1, m = 1/n - 1. Its
 * logarithm is convex in log r, so Newton's method closes in from above. */
double bl_neuber(const bl_cyclic_curve *curve, double amplitude)
{
    const double elastic = 1e-7;
    if (curve->strength == 0.0 || !(amplitude > 0.0))
        return 1.0;
    const double m = 1.0 / curve->exponent - 1.0;
    const double log_p = m * log(amplitude / curve->strength) - log(curve->strength);
    if (log_p < log(elastic))
        return 1.0;
    double log_r = log_p > 0.0 ? -log_p / (m + 2.0) : 0.0;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        const double plastic = exp(log_p + m * log_r);
        const double change = (2.0 * log_r + log(1.0 + plastic)) / (2.0 + m * plastic / (1.0 + plastic));
        log_r -= change;
        if (!(change > 1e-5))
            break;
    }
    return exp(log_r);
}
