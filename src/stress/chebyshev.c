#include "stress/chebyshev.h"

#include "base/vec.h"

static const double STABLE = 0.65, DAMPING = 2.0 / 13.0;

double bl_chebyshev_reach(void)
{
    return STABLE * (BL_MOST_STAGES * BL_MOST_STAGES - 1);
}

int bl_chebyshev_stages(double product, bl_stage stage[BL_MOST_STAGES])
{
    const int stages = (int)bl_min(bl_max(ceil(sqrt(1.0 + product / STABLE)), 2.0), BL_MOST_STAGES);
    const double w0 = 1.0 + DAMPING / (stages * stages);
    /* Chebyshev's polynomials at w0, and their first two derivatives. */
    double t[BL_MOST_STAGES + 1] = {1.0, w0}, slope[BL_MOST_STAGES + 1] = {0.0, 1.0}, bend[BL_MOST_STAGES + 1] = {0};
    double b[BL_MOST_STAGES + 1] = {0};
    for (int j = 2; j <= stages; j++) {
        t[j] = 2.0 * w0 * t[j - 1] - t[j - 2];
        slope[j] = 2.0 * t[j - 1] + 2.0 * w0 * slope[j - 1] - slope[j - 2];
        bend[j] = 4.0 * slope[j - 1] + 2.0 * w0 * bend[j - 1] - bend[j - 2];
        b[j] = bend[j] / (slope[j] * slope[j]);
    }
    b[0] = b[1] = b[2];
    const double w1 = slope[stages] / bend[stages];
    stage[0] = (bl_stage){.first_rate = b[1] * w1};
    for (int j = 2; j <= stages; j++) {
        const double rate = 2.0 * b[j] * w1 / b[j - 1];
        stage[j - 1] =
            (bl_stage){2.0 * b[j] * w0 / b[j - 1], -b[j] / b[j - 2], rate, (b[j - 1] * t[j - 1] - 1.0) * rate};
    }
    return stages;
}
