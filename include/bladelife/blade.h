/* A case, and the results of its last run. */
#ifndef BLADELIFE_BLADE_H
#define BLADELIFE_BLADE_H

#include <bladelife/status.h>

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bl_blade bl_blade;

/** Checks that the file is a case. It and the files that it names are read afresh by each run. */
BL_API bl_status bl_blade_load(const char *case_path, bl_blade **blade, bl_error *err);
BL_API void bl_blade_free(bl_blade *blade); /* accepts NULL */

/** Overrides a <parameter> of the case for later runs. Keeps no pointer. */
BL_API bl_status bl_blade_set(bl_blade *blade, const char *name, const char *value, bl_error *err);

/** 0, the default, is all cores. */
BL_API void bl_blade_set_threads(bl_blade *blade, int threads);

/** Called on the running thread with the step under way, and the fraction of it that is done. Anything but 0 cancels.
 */
typedef int bl_progress_callback(void *context, const char *step, double fraction);

/** Drops the last results, and solves. `out` is the folder for the files, or NULL for none. `progress` may be NULL.
 *  A run that fails or is cancelled leaves that folder as it was. */
BL_API bl_status bl_blade_run(bl_blade *blade, const char *out, bl_progress_callback *progress, void *context,
                              bl_error *err);

/** The text of summary.json, but with no files listed; NULL without results. Like all that follows, it lasts until the
 * next run or the free. */
BL_API const char *bl_blade_summary(const bl_blade *blade);

/** One value of the summary, by a path such as "life/missions" or "points/0/probes/nose/temperature_K". In a key, write
 *  / as ~1 and ~ as ~0. A null is NaN or NULL; a list counts as its length, and true as 1. */
BL_API bl_status bl_blade_number(const bl_blade *blade, const char *path, double *number, bl_error *err);
BL_API bl_status bl_blade_text(const bl_blade *blade, const char *path, const char **text, bl_error *err);

/** The nodes, counted once for each material that they touch, as in the VTU files; 0 without results. */
BL_API size_t bl_blade_nodes(const bl_blade *blade);

/** Copies a field, node by node, into `values`, which has room for `room` numbers.
 *  Of a point, from 0: "temperature_K", "von_mises_Pa", "displacement_m" (3), "stress_Pa" (xx yy zz xy yz xz).
 *  Of any point: "position_m" (3), "missions", "creep_damage", "fatigue_damage", "strain_range". */
BL_API bl_status bl_blade_field(const bl_blade *blade, const char *name, size_t point, double *values, size_t room,
                                bl_error *err);

#ifdef __cplusplus
}
#endif

#endif
