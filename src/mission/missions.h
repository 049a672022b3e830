/* The whole load spectrum of a case, or of one recording. */
#ifndef BL_MISSION_MISSIONS_H
#define BL_MISSION_MISSIONS_H

#include "mission/recorded.h"
#include "mission/segments.h"

/** With no transient solver, every segment is steady. `log` may be NULL. */
bl_status bl_spectrum_new(bl_pool *pool, const bl_case *job, bl_transient_solver *solver, bl_log *log,
                          bl_spectrum *spectrum, bl_error *err);

/** Sums the time in each state, and marks those that turn. Call it again once the stays have changed. */
bl_status bl_spectrum_tally(bl_spectrum *spectrum, bl_error *err);

/** Of one recording that starts and ends at rest. */
bl_status bl_spectrum_of_recording(bl_pool *pool, const bl_case *job, const bl_flight *flight,
                                   bl_excursions *excursions, bl_spectrum *spectrum, bl_error *err);

#endif
