/* Making and passing on errors. */
#ifndef BL_BASE_ERROR_H
#define BL_BASE_ERROR_H

#include <bladelife/status.h>

#define BL_PRINTF(text, first) __attribute__((format(printf, text, first)))

/** A place in a user's file. `file` may be NULL and `line` 0 where they are not known. */
typedef struct {
    const char *file;
    long line;
} bl_origin;

void bl_error_set(bl_error *err, bl_origin at, const char *format, ...) BL_PRINTF(3, 4);

/** Adds to the end of a message that is already set. */
void bl_error_append(bl_error *err, const char *format, ...) BL_PRINTF(2, 3);

static inline bl_origin bl_in_file(const char *file)
{
    return (bl_origin){file, 0};
}

/* Macros, so that the compiler and the analyser see that the result is never BL_OK. */
#define bl_fail(err, status, ...) (bl_error_set(err, bl_in_file(0), __VA_ARGS__), status)
#define bl_reject(err, at, ...) (bl_error_set(err, at, __VA_ARGS__), BL_ERR_INPUT)
#define bl_no_memory(err) bl_fail(err, BL_ERR_MEMORY, "out of memory; use a coarser mesh or a larger machine")

/** Returns from the calling function if `call` fails. Pools own the memory, so nothing leaks. */
#define BL_TRY(call)                                                                                                   \
    do {                                                                                                               \
        const bl_status tried_ = (call);                                                                               \
        if (tried_ != BL_OK)                                                                                           \
            return tried_;                                                                                             \
    } while (0)

#endif
