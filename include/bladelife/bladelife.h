/* bladelife: the creep and fatigue life of cooled turbine blades. The library never prints or exits. */
#ifndef BLADELIFE_BLADELIFE_H
#define BLADELIFE_BLADELIFE_H

#include <bladelife/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define BL_API __attribute__((visibility("default")))

/** Such as "0.1.0". */
BL_API const char *bl_version(void);

/** Runs a case and writes its results to the folder `out`, as `bladelife run` does.
 *  `settings` is NULL, or a list of "NAME=VALUE" that ends with NULL. `threads` is 0 for all cores.
 *  On failure `err` is filled, and earlier results in `out` stay whole. Call from one thread at a time. */
BL_API bl_status bl_run(const char *case_path, const char *out, const char *const *settings, int threads,
                        bl_error *err);

#ifdef __cplusplus
}
#endif

#endif
