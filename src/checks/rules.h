/* The checks that are listed in checks.c. Private to this folder. */
#ifndef BL_CHECKS_RULES_H
#define BL_CHECKS_RULES_H

#include "assessment/results.h"

typedef bl_status bl_model_check(const bl_model *model, bl_log *log, bl_error *err);
typedef void bl_result_check(const bl_results *results, bl_log *log);

bl_model_check bl_check_flows, bl_check_correlation_ranges, bl_check_balance, bl_check_points_alike, bl_check_rotor,
    bl_check_symmetry, bl_check_holes, bl_check_joints, bl_check_pairing, bl_check_pulls;

bl_result_check bl_check_points, bl_check_property_ranges, bl_check_coatings;
bl_result_check bl_check_stiffening, bl_check_contacts, bl_check_creep_of_contacts;
bl_result_check bl_check_overload, bl_check_widespread_yield, bl_check_other_locations;
bl_result_check bl_check_damage_data, bl_check_input_data, bl_check_creep_rates, bl_check_early_damage;
bl_result_check bl_check_yield, bl_check_mesh, bl_check_short_life;
bl_result_check bl_check_projection, bl_check_convergence, bl_check_requirements;

static inline const bl_material *bl_governing_material(const bl_results *results)
{
    return bl_location_material(&results->assessment->life->governing);
}

/** How a message names a zone's life. */
static inline bl_error bl_life_words(const bl_results *results, bl_index zone)
{
    bl_error words = {"the life"};
    if (zone > 0)
        bl_error_append(&words, " of '%s'", results->model->job->regions.at[zone - 1].name);
    return words;
}

/** Whether a region's life is the part's own, so that what is said of one need not be said again. */
static inline bool bl_repeats_the_part(const bl_results *results, bl_index zone)
{
    const bl_life *life = results->assessment->life;
    return zone > 0 && bl_same_location(&bl_life_of_zone(life, zone)->location, &life->governing);
}

#endif
