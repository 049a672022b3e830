/* A closed loop is one cycle over its longest chord. On the way from either end of that chord to the other, wherever
 * the distance from the starting end falls back, a smaller loop opens; it closes when that distance is passed or the
 * state returns, and is counted in the same way. */
#include "life/rainflow.h"

#include <string.h>

typedef struct {
    bl_rainflow *room;
    const bl_loop_history *history;
    bl_index pending;
} counter;

bl_status bl_rainflow_new(bl_pool *pool, bl_index steps, bl_index states, bl_rainflow *rainflow, bl_error *err)
{
    BL_NEW(pool, rainflow->cycle, steps, err);
    BL_NEW(pool, rainflow->pending, steps + 1, err);
    BL_NEW(pool, rainflow->step, steps, err);
    BL_NEW(pool, rainflow->turned, steps > states ? steps : states, err);
    BL_NEW(pool, rainflow->visited, states, err);
    return BL_OK;
}

static double distance(const counter *work, bl_index step, bl_index other)
{
    const bl_loop_history *history = work->history;
    return history->distance[history->state[step] * history->states + history->state[other]];
}

/* `from` and `to` are places in the loop. Only the first visit to each state is tried, since a long mission has few
 * states. */
static bl_cycle longest_chord(const counter *work, const bl_index *step, bl_index count)
{
    const bl_loop_history *history = work->history;
    bl_index *visited = work->room->visited, *distinct = work->room->turned, found = 0;
    bl_cycle chord = {0};
    for (bl_index i = 0; i < count; i++) {
        const bl_index state = history->state[step[i]];
        if (visited[state])
            continue;
        visited[state] = 1;
        if (history->temperature[state] > chord.temperature)
            chord.temperature = history->temperature[state];
        for (bl_index k = 0; k < found; k++)
            if (distance(work, step[distinct[k]], step[i]) > chord.range)
                chord = (bl_cycle){distance(work, step[distinct[k]], step[i]), chord.temperature, distinct[k], i};
        distinct[found++] = i;
    }
    for (bl_index k = 0; k < found; k++)
        visited[history->state[step[distinct[k]]]] = 0;
    return chord;
}

/* Finds the smaller loops among the places `first` up to `end`, going away from the step at `first`. */
static void follow(counter *work, bl_index first, bl_index end)
{
    const bl_index *step = work->room->step;
    bl_index record = first;
    for (bl_index i = first + 1; i <= end; i++) {
        const bool closes =
            i == end ||
            distance(work, step[first], step[i]) > distance(work, step[first], step[record]) * (1.0 + 1e-12) ||
            distance(work, step[record], step[i]) == 0.0;
        if (!closes)
            continue;
        if (i - record > 1)
            work->room->pending[work->pending++] = (bl_open_loop){record, i - record};
        record = i;
    }
}

bl_index bl_rainflow_count(bl_rainflow *rainflow, const bl_loop_history *history)
{
    counter work = {rainflow, history, 1};
    bl_index cycles = 0;
    for (bl_index i = 0; i < history->steps; i++)
        rainflow->step[i] = i;
    rainflow->pending[0] = (bl_open_loop){0, history->steps};
    while (work.pending > 0) {
        const bl_open_loop loop = rainflow->pending[--work.pending];
        bl_index *step = rainflow->step + loop.first;
        const bl_cycle chord = longest_chord(&work, step, loop.count);
        if (!(chord.range > 0.0))
            continue;
        rainflow->cycle[cycles++] = (bl_cycle){chord.range, chord.temperature, step[chord.from], step[chord.to]};
        for (bl_index i = 0; i < loop.count; i++)
            rainflow->turned[i] = step[(chord.from + i) % loop.count];
        memcpy(step, rainflow->turned, (size_t)loop.count * sizeof *step);
        const bl_index far_end = loop.first + chord.to - chord.from;
        follow(&work, loop.first, far_end);
        follow(&work, far_end, loop.first + loop.count);
    }
    return cycles;
}
