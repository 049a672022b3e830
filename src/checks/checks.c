#include "checks/checks.h"

#include "checks/rules.h"

static bl_model_check *const MODEL_CHECKS[] = {
    bl_check_flows,   bl_check_correlation_ranges,
    bl_check_balance, bl_check_points_alike,
    bl_check_rotor,   bl_check_symmetry,
    bl_check_holes,   bl_check_joints,
    bl_check_pairing, bl_check_pulls,
};

/** What the results must have for a check to apply. Each includes those before it. */
typedef enum { ANY_RESULTS, A_MISSION, A_LIFE, A_FINITE_LIFE, A_RELAXED_LIFE } prerequisite;

static const struct {
    prerequisite needs;
    bl_result_check *check;
} RESULT_CHECKS[] = {
    {ANY_RESULTS, bl_check_points},
    {ANY_RESULTS, bl_check_property_ranges},
    {ANY_RESULTS, bl_check_coatings},
    {A_MISSION, bl_check_overload},
    {A_MISSION, bl_check_requirements},
    {A_LIFE, bl_check_convergence},
    {A_LIFE, bl_check_widespread_yield},
    {A_LIFE, bl_check_other_locations},
    {A_FINITE_LIFE, bl_check_damage_data},
    {A_FINITE_LIFE, bl_check_input_data},
    {A_RELAXED_LIFE, bl_check_creep_rates},
    {A_RELAXED_LIFE, bl_check_early_damage},
    {A_RELAXED_LIFE, bl_check_projection},
    {A_FINITE_LIFE, bl_check_yield},
    {A_FINITE_LIFE, bl_check_mesh},
    {A_FINITE_LIFE, bl_check_short_life},
    {ANY_RESULTS, bl_check_stiffening},
    {ANY_RESULTS, bl_check_contacts},
    {A_RELAXED_LIFE, bl_check_creep_of_contacts},
};

bl_status bl_check_model(const bl_model *model, bl_log *log, bl_error *err)
{
    for (int i = 0; i < BL_COUNT(MODEL_CHECKS); i++)
        BL_TRY(MODEL_CHECKS[i](model, log, err));
    return BL_OK;
}

static prerequisite what_results_have(const bl_results *results)
{
    const bl_life *life = results->assessment->life;
    if (!life)
        return ANY_RESULTS;
    if (!bl_has_life(results))
        return A_MISSION;
    if (!isfinite(life->governing.missions))
        return A_LIFE;
    return life->basis.creep ? A_RELAXED_LIFE : A_FINITE_LIFE;
}

void bl_check_results(const bl_results *results, bl_log *log)
{
    const prerequisite have = what_results_have(results);
    for (int i = 0; i < BL_COUNT(RESULT_CHECKS); i++)
        if (RESULT_CHECKS[i].needs <= have)
            RESULT_CHECKS[i].check(results, log);
}
