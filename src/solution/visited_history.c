#include "solution/visited_history.h"

/* A step's point is that of its own segment, or else the one that its ramp starts from. */
static void replace_points(const bl_spectrum *spectrum, bl_index row_before, bl_transient_step *step)
{
    const bl_row *own = &spectrum->rows.at[step->row], *before = &spectrum->rows.at[row_before];
    for (bl_weighted_solution *part = step->state.part; part < step->state.part + step->state.parts; part++) {
        const bl_row *row = part->solution == own->point ? own : before;
        if (part->solution == row->point)
            part->solution = spectrum->states.at[row->state].part[0].solution;
    }
}

/* A mission that rests has rest as its first turn. */
static void replace_rest(const bl_solution *solution, bl_transient_step *step)
{
    const bl_load_sequence *sequence = &solution->spectrum.sequence;
    const bl_stay *turn = &sequence->turns.at[sequence->rounds.at[step->mission].first];
    const bl_state *start = &solution->spectrum.states.at[turn->state];
    double left = 1.0;
    for (int i = 0; i < step->state.parts; i++)
        left -= step->state.part[i].weight;
    if (left > 1e-9 && start->parts == 1 && bl_visit_of(solution, start->part[0].solution))
        step->state.part[step->state.parts++] = (bl_weighted_solution){start->part[0].solution, left};
}

static void put_visits_in_mission(const bl_solution *solution, bl_transient_step *first, const bl_transient_step *end)
{
    bl_index row_before = end[-1].row; /* of a mission that does not rest */
    for (bl_transient_step *step = first; step < end; step++) {
        if (step > first && step->row != step[-1].row)
            row_before = step[-1].row;
        replace_points(&solution->spectrum, row_before, step);
        replace_rest(solution, step);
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
        first = end;
    }
}
