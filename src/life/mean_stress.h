/* The fully reversed cycle that does the same damage as one with a mean stress. */
#ifndef BL_LIFE_MEAN_STRESS_H
#define BL_LIFE_MEAN_STRESS_H

#include "life/notch.h"

typedef enum { BL_MEAN_NONE, BL_MEAN_MORROW, BL_MEAN_SWT, BL_MEAN_WALKER, BL_MEAN_RULES } bl_mean_rule;

/** As they are spelt in a case; ends with NULL. */
extern const char *const BL_MEAN_STRESS_NAMES[];

typedef struct {
    double temperature, young;
    bl_cyclic_curve curve;
    double amplitude; /* of elastic strain */
    double local;     /* from bl_neuber */
} bl_swing;

/** `peak` is the highest local stress over its amplitude: 1 with no mean, 0 if never in tension. */
double bl_reversed_range(bl_mean_rule rule, const bl_material *material, const bl_swing *swing, double peak);

/** An error unless the card has what the rule needs. */
bl_status bl_mean_rule_check(bl_mean_rule rule, const bl_material *material, bl_error *err);

#endif
