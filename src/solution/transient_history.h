/* Transient missions: followed through the conduction solver, and laid into a load spectrum. */
#ifndef BL_SOLUTION_TRANSIENT_HISTORY_H
#define BL_SOLUTION_TRANSIENT_HISTORY_H

#include "solution/exposure.h"
#include "thermal/conduction.h"

/** A moment whose stress is solved. Its solution follows those of the points, in order. */
typedef struct {
    const double *temperature;
    bl_index from, to; /* points; BL_NONE is rest */
    double share, speed;
} bl_instant;

typedef struct {
    bl_index mission;
    double time, speed;
    bl_state state;
    double *probe;    /* temperatures */
    bool before_skip; /* passes of a repeat that were not followed come next */
    bl_index row;     /* of the spectrum */
} bl_transient_step;

typedef struct {
    BL_LIST(bl_instant) instants;
    BL_LIST(bl_transient_step) history;
    bl_index steps;
    bl_index visits; /* so many of the last instants are points, or rest, as the contacts of a mission leave them */
} bl_transient_history;

/** `steady` has the temperatures of the points. */
bl_status bl_follow_transients(bl_pool *pool, const bl_model *model, const bl_solved *steady, bl_conduction *conduction,
                               bl_log *log, bl_spectrum *spectrum, bl_transient_history *found, bl_error *err);

#endif
