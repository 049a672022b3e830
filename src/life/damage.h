/* The damage that one mission does at one place. Each rule is a function of the stress and temperature history. */
#ifndef BL_LIFE_DAMAGE_H
#define BL_LIFE_DAMAGE_H

#include "life/rainflow.h"
#include "material/elastic.h"

/** A mission as steps through a few states. Step 0 is rest, in state 0, and takes no time. */
typedef struct {
    bl_index steps, states;
    const bl_index *state;  /* of each step */
    const double *duration; /* of each step, s */
} bl_schedule;

/** One place's states, with room for the rules to work in. Use one for each thread. */
typedef struct {
    const bl_schedule *schedule;
    const bl_material *material;
    bl_tensor *stress; /* of each state, in the material's axes */
    double *temperature;
    bl_tensor *strain;
    double *numbers; /* states x states */
    bl_rainflow rainflow;
} bl_history;

bl_status bl_history_new(bl_pool *pool, const bl_schedule *schedule, bl_history *history, bl_error *err);

/** The damage that was found beyond a property's data, and the case that did most of it. */
typedef struct {
    double damage, largest;
    double value;
    bl_range data;
} bl_beyond;

/** A rule's account of itself, kept only for places that are reported. */
typedef struct {
    double *by_step;
    bl_beyond load, temperature;
} bl_ledger;

void bl_beyond_add(bl_beyond *beyond, double damage, double value, bl_range data);

typedef enum { BL_CREEP, BL_FATIGUE, BL_MODES } bl_mode;

typedef struct {
    const char *name;
    bl_property property;
    const char *load_name, *load_unit; /* for messages */
    double load_scale;                 /* SI per load_unit */
    /** `ledger` may be NULL. */
    double (*damage)(bl_history *history, bl_ledger *ledger);
} bl_damage_rule;

extern const bl_damage_rule BL_RULES[BL_MODES];

double bl_creep_damage(bl_history *history, bl_ledger *ledger);
double bl_fatigue_damage(bl_history *history, bl_ledger *ledger);

#endif
