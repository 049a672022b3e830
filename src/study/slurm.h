/* Designs run as Slurm job arrays. The only module that knows Slurm. A study's jobs are found by their name, which
 * comes from its folder, so none is lost if the program that submitted them dies. */
#ifndef BL_STUDY_SLURM_H
#define BL_STUDY_SLURM_H

#include "study/entry.h"

/* `out` is the study's folder, absolute and with no links in it. */

/** How many of its tasks are queued or running. */
bl_status bl_slurm_active(bl_pool *pool, const char *out, bl_index *tasks, bl_error *err);

bl_status bl_slurm_submit(bl_pool *pool, const char *out, const bl_entries *due, const bl_run_options *options,
                          bl_log *log, bl_error *err);

bl_status bl_slurm_wait(bl_pool *pool, const char *out, bl_log *log, bl_error *err);

/** Gives each entry that is not done, and has no failure yet, the reason that its last task left. */
bl_status bl_slurm_explain(bl_pool *pool, const char *out, const bl_entries *entries, bool active, bl_error *err);

#endif
