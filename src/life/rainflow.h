/* Rainflow counting of a history that repeats, so that every cycle closes. It needs only the distances between
 * states: for a single number it is the usual count, and for tensors it follows Wang and Brown. */
#ifndef BL_LIFE_RAINFLOW_H
#define BL_LIFE_RAINFLOW_H

#include "base/pool.h"

typedef struct {
    double range;
    double temperature; /* the highest while the loop is open */
    bl_index from, to;  /* the steps at its two ends */
} bl_cycle;

typedef struct {
    bl_index steps, states;
    const bl_index *state;     /* of each step */
    const double *distance;    /* between states a and b: [a * states + b] */
    const double *temperature; /* of each state */
} bl_loop_history;

/** A run of steps that still has to be counted. */
typedef struct {
    bl_index first, count;
} bl_open_loop;

typedef struct {
    bl_cycle *cycle;
    bl_open_loop *pending;
    bl_index *step, *turned, *visited;
} bl_rainflow;

bl_status bl_rainflow_new(bl_pool *pool, bl_index steps, bl_index states, bl_rainflow *rainflow, bl_error *err);

/** Fills `rainflow->cycle` and returns how many there are. */
bl_index bl_rainflow_count(bl_rainflow *rainflow, const bl_loop_history *history);

#endif
