/* What the governing place goes through, for plots. */
#ifndef BL_ANALYSIS_PORTRAIT_H
#define BL_ANALYSIS_PORTRAIT_H

#include "analysis/results.h"

/** Stresses are elastic. All but the time and the speed are NaN for a row of a recording, and all
 * are NaN for a gap. */
typedef struct {
    double time, speed, temperature, von_mises;
    double spanwise; /* NaN without a span */
} bl_glimpse;

typedef BL_LIST(bl_glimpse) bl_glimpses;

typedef struct {
    bl_glimpses timeline; /* of the first mission */
    bl_glimpses turns;    /* its states in order, numbered in `time`; only for a recording */
    double *creep_stress; /* of each row, at half the life */
    bl_index cycles;      /* likewise at half the life */
    bl_counted_cycle *cycle;
} bl_portrait;

/** The results must have a life, at a place. */
bl_status bl_portrait_of(bl_pool *pool, const bl_results *results, bl_portrait *portrait, bl_error *err);

#endif
