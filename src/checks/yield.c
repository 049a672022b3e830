/* Metal that is past yield. */
#include "checks/rules.h"

#include "base/codes/life.h"
#include "text/units.h"

static const double WIDELY = 0.25; /* the share of the volume that may yield */

void bl_check_overload(const bl_results *results, bl_log *log)
{
    const bl_overload *overload = &results->assessment->overload;
    if (overload->ratio > 0.0)
        bl_warn(log, &BL_CODE_OVERLOAD, bl_in_file(NULL),
                "overload: at '%s' spin and pressure put %.0f MPa %s through " BL_POSITION
                ", %.2f times its yield strength, so there is no life",
                results->model->job->points.at[overload->point].name, overload->stress / BL_MPA,
                overload->hoop ? "of hoop stress on the whole cut face" : "on the whole section",
                BL_POSITION_OF(overload->centre), overload->ratio);
}

void bl_check_widespread_yield(const bl_results *results, bl_log *log)
{
    if (results->assessment->overload.yielded > WIDELY)
        bl_warn(log, &BL_CODE_WIDESPREAD_YIELD, bl_in_file(NULL),
                "%.0f%% of the body is past yield, and the life allows only for confined yielding; if spin or pressure "
                "causes that%s, it is an overload",
                100.0 * results->assessment->overload.yielded,
                results->assessment->root.hoops.count ? "" : ", as in a sector of a disc that has no <cyclic>");
}

void bl_check_yield(const bl_results *results, bl_log *log)
{
    const bl_material *material = bl_governing_material(results);
    const bl_life *life = results->assessment->life;
    const bl_location *location = &life->governing;
    const bool neuber = life->basis.options.neuber && material->cyclic_strength.count;
    if (!material->yield.count || (neuber && bl_location_mode(location) == BL_FATIGUE))
        return;
    const bl_concentration *feature = bl_location_feature(location);
    const double factor = feature ? feature->factor[bl_location_mode(location)] : 1.0;
    double worst = 1.0;
    bl_index at = BL_NONE;
    for (bl_index row = 0; row < results->solution->spectrum.rows.count; row++) {
        const bl_condition *condition = &location->condition[row];
        const double stress = factor * (neuber && life->basis.creep ? condition->relaxed : condition->elastic);
        const double ratio = stress / bl_curve_at(&material->yield, condition->temperature);
        at = ratio > worst ? row : at;
        worst = bl_max(worst, ratio);
    }
    if (at != BL_NONE)
        bl_warn(log, &BL_CODE_LOCATION_PAST_YIELD, bl_in_file(NULL),
                "at '%s' the stress at the governing location is %.2f times the yield strength; %s",
                results->solution->spectrum.rows.at[at].name, worst,
                neuber ? "creep does not allow for yielding, so the real stress is lower"
                       : "without Neuber's rule yielding is left out, so the real strain range is larger");
}
