/* The commands, and the arguments they take. */
#ifndef BL_CLI_COMMAND_H
#define BL_CLI_COMMAND_H

#include "base/log.h"

typedef enum {
    OPTION_OUTPUT,
    OPTION_SET,
    OPTION_THREADS,
    OPTION_QUIET,
    OPTION_UNIT,
    OPTION_SIZE,
    OPTION_JSON,
    OPTIONS
} cli_option;

typedef struct {
    bl_pool *pool;
    bl_log *log;
    const char *operand;
    bl_names given[OPTIONS]; /* every value of each option; "" for a flag */
} cli_call;

typedef struct {
    const char *name;    /* one word or more */
    const char *operand; /* what it takes besides options, or NULL */
    unsigned options;    /* a bit for each that it takes */
    const char *summary, *help;
    bl_status (*run)(const cli_call *call, bl_error *err);
} cli_command;

extern const cli_command CLI_RUN, CLI_CHECK, CLI_MESH;

/** `arguments` follow the command's name, and end with NULL. */
bl_status cli_parse(const cli_command *command, char *const *arguments, cli_call *call, bl_error *err);

/** The last value given, or NULL. */
const char *cli_value(const cli_call *call, cli_option option);

/** Ends the progress line. Call before printing results. */
void cli_end_progress(bl_log *log);
bl_progress_fn cli_show_progress;

#endif
