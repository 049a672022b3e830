#include "base/process.h"

#include "base/words.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { COULD_NOT_START = 127, CHUNK = 4096 };

static void reap(bl_process *process)
{
    struct rusage usage = {0};
    int outcome = 0;
    close(process->pipe);
    while (wait4(process->id, &outcome, 0, &usage) < 0 && errno == EINTR)
        continue;
    process->id = 0;
    process->status = WIFEXITED(outcome) ? WEXITSTATUS(outcome) : 1;
    process->signal = WIFSIGNALED(outcome) ? WTERMSIG(outcome) : 0;
    process->memory = 1024.0 * (double)usage.ru_maxrss;
}

static void stop(void *block)
{
    bl_process *process = block;
    if (process->id > 0 && kill(process->id, SIGKILL) == 0)
        reap(process);
}

static _Noreturn void become(const char *const *words, int pipe, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() == parent && dup2(pipe, STDOUT_FILENO) >= 0 && dup2(pipe, STDERR_FILENO) >= 0)
        execvp(words[0], (char *const *)words);
    dprintf(pipe, "%s cannot be started: %s\n", words[0], strerror(errno));
    _exit(COULD_NOT_START);
}

bl_status bl_process_start(bl_pool *pool, const char *const *words, bl_process **process, bl_error *err)
{
    const pid_t parent = getpid();
    bl_process *made = bl_pool_alloc_owner(pool, sizeof *made, stop);
    int ends[2];
    if (!made)
        return bl_no_memory(err);
    if (pipe2(ends, O_CLOEXEC) != 0)
        return bl_fail(err, BL_ERR_SYSTEM, "%s cannot be started: %s; run fewer at once", words[0], strerror(errno));
    *made = (bl_process){fork(), ends[0]};
    if (made->id == 0)
        become(words, ends[1], parent);
    const int failure = errno;
    close(ends[1]);
    *process = made;
    if (made->id > 0)
        return BL_OK;
    close(ends[0]);
    return bl_fail(err, BL_ERR_SYSTEM, "%s cannot be started: %s; run fewer at once", words[0], strerror(failure));
}

bl_status bl_process_listen(bl_pool *pool, bl_process *process, bl_error *err)
{
    char chunk[CHUNK];
    const ssize_t size = read(process->pipe, chunk, sizeof chunk);
    for (ssize_t i = 0; i < size; i++)
        BL_PUSH(pool, process->printed, chunk[i], err);
    if (size > 0 || (size < 0 && errno == EINTR))
        return BL_OK;
    reap(process);
    BL_PUSH(pool, process->printed, '\0', err);
    return BL_OK;
}

bl_status bl_process_run(bl_pool *pool, const char *const *words, bl_process **process, bl_error *err)
{
    BL_TRY(bl_process_start(pool, words, process, err));
    while ((*process)->id)
        BL_TRY(bl_process_listen(pool, *process, err));
    return BL_OK;
}

const char *bl_last_line(char *text)
{
    char *whole = bl_trim(text), *last = strrchr(whole, '\n');
    return last ? last + 1 : whole;
}

double bl_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
