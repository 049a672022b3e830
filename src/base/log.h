/* What a run has to say besides its results: warnings, notes and progress. */
#ifndef BL_BASE_LOG_H
#define BL_BASE_LOG_H

#include "base/pool.h"

typedef struct bl_log bl_log;

/** Called with the step under way and how many of its `total` parts are done (0 of 0 if it has no parts).
 *  A step that ends with a new line is news that should stay in view. */
typedef void bl_progress_fn(bl_log *log, const char *step, bl_index done, bl_index total);

struct bl_log {
    bl_pool *pool;
    bl_names warnings;        /* may bear on whether the result can be trusted */
    bl_names notes;           /* what the program did on the user's behalf */
    bl_progress_fn *progress; /* or NULL */
    bool cancelled;           /* by the progress function */
    bool incomplete;          /* a message was lost for lack of memory, so no result may be written */
};

/** Both drop a message that was already given. */
void bl_warn(bl_log *log, bl_origin at, const char *format, ...) BL_PRINTF(3, 4);
void bl_note(bl_log *log, const char *format, ...) BL_PRINTF(2, 3);

/** An error if the run is cancelled. */
bl_status bl_progress(bl_log *log, const char *step, bl_index done, bl_index total, bl_error *err);

#endif
