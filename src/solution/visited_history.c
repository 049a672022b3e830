#include "solution/visited_history.h"

/* A blend's point is that of its own segment, or else the one that its ramp starts from. */
static void replace_points(const bl_spectrum *spectrum, bl_index row, bl_index row_before, bl_state *blend)
{
    const bl_row *own = &spectrum->rows.at[row], *before = &spectrum->rows.at[row_before];
    for (bl_weighted_solution *part = blend->part; part < blend->part + blend->parts; part++) {
        const bl_row *visited = part->solution == own->point ? own : before;
        if (part->solution == visited->point)
            part->solution = spectrum->states.at[visited->state].part[0].solution;
    }
}

/* A mission that rests has rest as its first turn. */
static void replace_rest(const bl_solution *solution, bl_index mission, bl_state *blend)
{
    const bl_load_sequence *sequence = &solution->spectrum.sequence;
    const bl_stay *turn = &sequence->turns.at[sequence->rounds.at[mission].first];
    const bl_state *start = &solution->spectrum.states.at[turn->state];
    double left = 1.0;
    for (int i = 0; i < blend->parts; i++)
        left -= blend->part[i].weight;
    if (left > 1e-9 && start->parts == 1 && bl_visit_of(solution, start->part[0].solution))
        blend->part[blend->parts++] = (bl_weighted_solution){start->part[0].solution, left};
}

static void put_visits_in_mission(const bl_solution *solution, bl_transient_step *first, const bl_transient_step *end)
{
    bl_index row_before = end[-1].row; /* of a mission that does not rest */
    for (bl_transient_step *step = first; step < end; step++) {
        if (step > first && step->row != step[-1].row)
            row_before = step[-1].row;
        replace_points(&solution->spectrum, step->row, row_before, &step->state);
        replace_rest(solution, step->mission, &step->state);
    }
}

/* Each blend between two instants is the state of one interval alone. */
static void put_visits_in_intervals(bl_solution *solution, bl_index mission)
{
    const bl_spectrum *spectrum = &solution->spectrum;
    const bl_stay *first = spectrum->sequence.intervals.at, *end = first + spectrum->sequence.intervals.count;
    bl_index row = BL_NONE, row_before = BL_NONE;
    for (const bl_stay *stay = first; stay < end; stay++)
        row = spectrum->rows.at[stay->row].mission == mission ? stay->row : row;
    row_before = row;
    for (const bl_stay *stay = first; stay < end; stay++) {
        bl_state *state = &spectrum->states.at[stay->state];
        if (spectrum->rows.at[stay->row].mission != mission)
            continue;
        row_before = stay->row != row ? row : row_before;
        row = stay->row;
        if (state->parts == 0 || (state->parts == 1 && state->part[0].weight == 1.0))
            continue;
        replace_points(spectrum, row, row_before, state);
        replace_rest(solution, mission, state);
    }
}

void bl_put_visits_in_history(bl_solution *solution)
{
    bl_transient_step *step = solution->transient.history.at;
    const bl_index count = solution->transient.history.count;
    bl_index first = 0;
    for (bl_index end = 1; end <= count; end++) {
        if (end < count && step[end].mission == step[first].mission)
            continue;
        put_visits_in_mission(solution, &step[first], &step[end]);
        put_visits_in_intervals(solution, step[first].mission);
        first = end;
    }
}
