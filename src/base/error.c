#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static BL_PRINTF(2, 0) void append(bl_error *err, const char *format, va_list arguments)
{
    const size_t used = strlen(err->message);
    vsnprintf(err->message + used, sizeof err->message - used, format, arguments);
}

void bl_error_append(bl_error *err, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(err, format, arguments);
    va_end(arguments);
}

void bl_error_set(bl_error *err, bl_origin at, const char *format, ...)
{
    err->message[0] = '\0';
    if (at.file && at.line > 0)
        bl_error_append(err, "%s:%ld: ", at.file, at.line);
    else if (at.file)
        bl_error_append(err, "%s: ", at.file);
    va_list arguments;
    va_start(arguments, format);
    append(err, format, arguments);
    va_end(arguments);
}
