#include "base/log.h"

#include <stdio.h>
#include <string.h>

static bl_status keep(bl_pool *pool, bl_names *list, const char *message, bl_error *err)
{
    for (bl_index i = 0; i < list->count; i++)
        if (strcmp(list->at[i], message) == 0)
            return BL_OK;
    char *copy = NULL;
    BL_TRY(bl_pool_text(pool, message, strlen(message), &copy, err));
    BL_PUSH(pool, *list, copy, err);
    return BL_OK;
}

static BL_PRINTF(4, 0) void add(bl_log *log, bl_names *list, bl_origin at, const char *format, va_list arguments)
{
    char text[BL_MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    bl_error placed, unused;
    bl_error_set(&placed, at, "%s", text);
    if (keep(log->pool, list, placed.message, &unused) != BL_OK)
        log->incomplete = true;
}

void bl_warn(bl_log *log, bl_origin at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(log, &log->warnings, at, format, arguments);
    va_end(arguments);
}

void bl_note(bl_log *log, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(log, &log->notes, bl_in_file(NULL), format, arguments);
    va_end(arguments);
}

bl_status bl_progress(bl_log *log, const char *step, bl_index done, bl_index total, bl_error *err)
{
    if (log->progress)
        log->progress(log, step, done, total);
    return log->cancelled ? bl_fail(err, BL_ERR_CANCELLED, "the run was cancelled while %s", step) : BL_OK;
}
