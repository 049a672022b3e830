/* The second-order Runge-Kutta-Chebyshev method (van der Houwen and Sommeijer). It is explicit, but with s stages it
 * is stable for decay rates up to 0.65 s^2 over the step, so it needs no iteration that could be left unconverged. */
#ifndef BL_STRESS_CHEBYSHEV_H
#define BL_STRESS_CHEBYSHEV_H

enum { BL_MOST_STAGES = 48 };

/** Y = (1 - last - before) Y0 + last Y' + before Y'' + step (rate F(Y') + first_rate F(Y0)), where Y' is the stage
 *  before this one, and Y'' the one before that. */
typedef struct {
    double last, before, rate, first_rate;
} bl_stage;

/** The largest product of step and decay rate that the most stages allow. */
double bl_chebyshev_reach(void);

/** Fills as many stages as that product needs, and returns their number. */
int bl_chebyshev_stages(double product, bl_stage stage[BL_MOST_STAGES]);

#endif
