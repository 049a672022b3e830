/* One line on a terminal, rewritten in place; in a log file, a line for each step. */
#include "cli/command.h"

#include <stdio.h>
#include <unistd.h>

static const char ERASE_LINE[] = "\r\033[K";

void cli_show_progress(bl_log *log, const char *step, bl_index done, bl_index total)
{
    (void)log;
    if (isatty(STDERR_FILENO) && total > 1)
        fprintf(stderr, "%s%s: %" PRId64 " of %" PRId64, ERASE_LINE, step, done + 1, total);
    else if (isatty(STDERR_FILENO))
        fprintf(stderr, "%s%s", ERASE_LINE, step);
    else if (done == 0)
        fprintf(stderr, "%s\n", step);
}

void cli_end_progress(bl_log *log)
{
    if (log->progress && isatty(STDERR_FILENO))
        fputs(ERASE_LINE, stderr);
    log->progress = NULL;
}
