#include "analysis/portrait.h"

#include "material/slip.h"

static bl_glimpse glimpse_of(const bl_results *results, const bl_state *state, double time)
{
    const bl_model *model = results->model;
    const bl_index site = results->life->governing.site, node = model->body.sites.list.at[site].node;
    bl_tensor stress = {{0}};
    double temperature = model->body.stress_free;
    for (int i = 0; i < state->parts; i++) {
        const bl_solution *solution = &results->solutions.at[state->part[i].solution];
        temperature += state->part[i].weight * (solution->temperature[node] - model->body.stress_free);
        bl_tensor_add(&stress, state->part[i].weight, &solution->elastic->stress[site]);
    }
    return (bl_glimpse){time, state->speed, temperature, bl_von_mises(&stress),
                        model->has_span ? bl_normal_stress(&stress, model->span) : (double)NAN};
}

static bl_status follow_recording(bl_pool *pool, const bl_results *results, bl_portrait *portrait, bl_error *err)
{
    const bl_flight *flight = &results->model->job->missions.at->flight;
    const bl_duty *duty = &results->regime.duty;
    const double none = (double)NAN;
    for (bl_index i = 0; i + 2 < 2 * flight->rows; i++) /* each row holds until the next */
        BL_PUSH(pool, portrait->timeline,
                ((bl_glimpse){flight->time[(i + 1) / 2] - flight->time[0], flight->signal[BL_SIGNAL_SPEED][i / 2], none,
                              none, none}),
                err);
    for (bl_index i = 0; i < duty->rounds.at->count; i++)
        BL_PUSH(pool, portrait->turns,
                glimpse_of(results, &results->regime.states.at[duty->turns.at[duty->rounds.at->first + i].state],
                           (double)i),
                err);
    return BL_OK;
}

static bl_status follow_segments(bl_pool *pool, const bl_results *results, bl_glimpses *timeline, bl_error *err)
{
    const bl_regime *regime = &results->regime;
    const bl_flown *flown = &results->flown;
    const double none = (double)NAN;
    double time = 0.0;
    for (bl_index i = 0; i < flown->history.count && flown->history.at[i].mission == 0; i++) {
        BL_PUSH(pool, *timeline, glimpse_of(results, &flown->history.at[i].state, flown->history.at[i].time), err);
        timeline->at[timeline->count - 1].speed = fabs(flown->history.at[i].speed);
        if (flown->history.at[i].last_flown)
            BL_PUSH(pool, *timeline, ((bl_glimpse){none, none, none, none, none}), err);
    }
    const bool steady = !timeline->count;
    for (bl_index i = 0; steady && i < 2 * regime->rows.count && regime->rows.at[i / 2].mission == 0; i++) {
        time += i % 2 ? regime->rows.at[i / 2].duration : 0.0;
        BL_PUSH(pool, *timeline, glimpse_of(results, &regime->states.at[regime->rows.at[i / 2].state], time), err);
    }
    return BL_OK;
}

static bl_status find_loads(bl_pool *pool, const bl_results *results, bl_portrait *portrait, bl_error *err)
{
    const bl_assessment *assessment = &results->life->assessment;
    const bl_place_damage *place = &results->life->governing;
    const bl_regime *regime = &results->regime;
    bl_history history;
    bl_ledger ledger = {1.0};
    BL_TRY(bl_history_new(pool, &regime->duty, assessment->options, &history, err));
    bl_history_at_site(&assessment->exposure, place->site, true, &history);
    BL_NEW(pool, portrait->creep_stress, regime->rows.count, err);
    for (bl_index i = 0; i < regime->rows.count; i++) {
        const bl_index state = regime->rows.at[i].state;
        const bl_tensor stress = assessment->course
                                     ? bl_relaxed_at_place(assessment, place, state, 0.5 * place->missions)
                                     : history.stress[state];
        portrait->creep_stress[i] =
            history.factor[BL_CREEP] * bl_creep_stress(history.material, &stress, history.temperature[state]);
    }
    if (assessment->course)
        history.residual = bl_residual_at_site(results->model, bl_half_life(assessment->course, place), place->site);
    BL_NEW(pool, ledger.by_row, regime->rows.count, err);
    BL_NEW(pool, ledger.cycle, history.loops, err);
    bl_fatigue_damage(&history, &ledger);
    portrait->cycles = history.loops;
    portrait->cycle = ledger.cycle;
    return BL_OK;
}

bl_status bl_portrait_of(bl_pool *pool, const bl_results *results, bl_portrait *portrait, bl_error *err)
{
    *portrait = (bl_portrait){0};
    BL_TRY(results->model->job->missions.at->flight.rows ? follow_recording(pool, results, portrait, err)
                                                         : follow_segments(pool, results, &portrait->timeline, err));
    return find_loads(pool, results, portrait, err);
}
