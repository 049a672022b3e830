/* Designs run on this machine, as many at once as its cores and memory allow. */
#include "study/entry.h"

#include "base/memory.h"
#include "base/process.h"
#include "base/vec.h"

#include <omp.h>
#include <poll.h>
#include <signal.h>
#include <string.h>

static const double FIRST_GUESS = 1e9, HEADROOM = 1.2; /* of a design's memory, until one has ended */

typedef struct {
    bl_pool *pool; /* NULL if the slot is free */
    bl_entry *entry;
    bl_process *process;
    double started;
    bool overdue;
} slot;

typedef struct {
    bl_pool *pool;
    const bl_run_options *options;
    bl_log *log;
    slot *slot;
    struct pollfd *watched;
    int slots, running, threads;
    double memory, peak, started;
    bl_index done, total;
    bl_entries starved; /* of memory, while others ran */
} runner;

static bl_status start(runner *work, bl_entry *entry, bl_error *err)
{
    slot *own = work->slot;
    bl_names words = {0};
    while (own->pool)
        own++;
    *own = (slot){.entry = entry, .started = bl_seconds()};
    BL_TRY(bl_pool_new(work->pool, &own->pool, err));
    BL_PUSH(own->pool, words, work->options->program, err);
    BL_TRY(bl_entry_arguments(own->pool, entry, work->threads, &words, err));
    BL_PUSH(own->pool, words, NULL, err);
    work->running++;
    entry->tried = true;
    entry->failure = NULL;
    return bl_process_start(own->pool, words.at, &own->process, err);
}

static bl_status explain(const runner *work, const slot *own, bl_error *err)
{
    const bl_process *process = own->process;
    const char **failure = &own->entry->failure;
    own->entry->wrong_input = process->status == 2;
    if (own->overdue)
        return bl_pool_format(work->pool, failure, err, "stopped at the time limit of %g s", work->options->time_limit);
    if (process->signal == SIGKILL)
        return bl_pool_format(work->pool, failure, err, "killed, most likely for lack of memory");
    if (process->signal)
        return bl_pool_format(work->pool, failure, err, "crashed: %s", strsignal(process->signal));
    return bl_pool_format(work->pool, failure, err, "%s", bl_last_line(process->printed.at));
}

static bl_status finish(runner *work, slot *own, bl_error *err)
{
    bl_entry *entry = own->entry;
    work->peak = bl_max(work->peak, own->process->memory);
    BL_TRY(own->process->status ? explain(work, own, err) : BL_OK);
    if (work->slots > 1 && entry->failure && !entry->wrong_input &&
        (strstr(entry->failure, "of memory") || strstr(entry->failure, "GB are free")))
        BL_PUSH(work->pool, work->starved, entry, err);
    else
        bl_show_designs(work->log, ++work->done, work->total, bl_seconds() - work->started);
    bl_pool_free(own->pool);
    own->pool = NULL;
    work->running--;
    return BL_OK;
}

static bl_status wait_for_any(runner *work, bl_error *err)
{
    const double limit = work->options->time_limit;
    for (int i = 0; i < work->slots; i++)
        work->watched[i] = (struct pollfd){work->slot[i].pool ? work->slot[i].process->pipe : -1, POLLIN};
    poll(work->watched, (nfds_t)work->slots, limit > 0.0 ? 50 : -1);
    for (int i = 0; i < work->slots; i++) {
        slot *own = &work->slot[i];
        if (!own->pool)
            continue;
        if (limit > 0.0 && !own->overdue && bl_seconds() - own->started > limit)
            own->overdue = kill(own->process->id, SIGKILL) == 0;
        BL_TRY(work->watched[i].revents ? bl_process_listen(own->pool, own->process, err) : BL_OK);
        BL_TRY(own->process->id ? BL_OK : finish(work, own, err));
    }
    return BL_OK;
}

static bl_status run_all(runner *work, const bl_entries *due, bl_error *err)
{
    for (bl_index next = 0; next < due->count || work->running;) {
        const double each = HEADROOM * (work->done ? work->peak : bl_max(work->peak, FIRST_GUESS));
        const bool room = !work->running || (work->running < work->slots && (work->running + 1) * each < work->memory);
        BL_TRY(room && next < due->count ? start(work, due->at[next++], err) : wait_for_any(work, err));
    }
    return BL_OK;
}

bl_status bl_run_here(bl_pool *pool, const bl_entries *due, const bl_run_options *options, bl_log *log, bl_error *err)
{
    const int cores = omp_get_max_threads();
    const double fitting = options->jobs ? options->jobs : bl_max(floor(cores / bl_max(options->threads, 1.0)), 1.0);
    runner work = {pool,
                   options,
                   log,
                   .slots = (int)bl_max(bl_min(fitting, (double)due->count), 1.0),
                   .memory = bl_memory_available(),
                   .started = bl_seconds(),
                   .total = due->count};
    work.threads = options->threads ? options->threads : (int)bl_max(floor((double)cores / work.slots), 1.0);
    BL_NEW(pool, work.slot, work.slots, err);
    BL_NEW(pool, work.watched, work.slots, err);
    if (due->count)
        bl_show_designs(log, 0, due->count, 0.0);
    BL_TRY(run_all(&work, due, err));
    work.slots = 1;
    work.threads = options->threads ? options->threads : cores;
    return run_all(&work, &work.starved, err);
}
