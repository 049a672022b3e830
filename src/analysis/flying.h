/* Transient missions: flown through the conduction solver, and laid into a regime. */
#ifndef BL_ANALYSIS_FLYING_H
#define BL_ANALYSIS_FLYING_H

#include "analysis/exposure.h"
#include "thermal/conduction.h"

/** A moment whose stress is solved. Its solution follows those of the points, in order. */
typedef struct {
    double *temperature;
    bl_index from, to; /* points; BL_NONE is rest */
    double share, speed;
} bl_instant;

typedef struct {
    bl_index mission;
    double time, speed;
    bl_state state;
    double *probe;   /* temperatures */
    bool last_flown; /* passes of a repeat that were not flown come next */
} bl_log_entry;

typedef struct {
    BL_LIST(bl_instant) instants;
    BL_LIST(bl_log_entry) history;
    bl_index steps;
} bl_flown;

/** `steady` has the temperatures of the points. */
bl_status bl_fly(bl_pool *pool, const bl_model *model, const bl_solution *steady, bl_conduction *conduction,
                 bl_log *log, bl_regime *regime, bl_flown *flown, bl_error *err);

#endif
