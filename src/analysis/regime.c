#include "analysis/regime.h"

enum { MOST_PASSES = 100 }; /* of a transient that repeats */

static const double PERIODIC = 0.5, STILL = 1e-4; /* K: of all the drift to come, and of one pass */

bl_status bl_regime_add_state(bl_regime *regime, const bl_state *state, bl_index *number, bl_error *err)
{
    *number = regime->states.count;
    BL_PUSH(regime->pool, regime->states, *state, err);
    return BL_OK;
}

bl_status bl_regime_point(bl_regime *regime, bl_index point, bl_index *state, bl_error *err)
{
    const bl_state steady = {1, {{point, 1.0}}, fabs(regime->job->points.at[point].speed), point};
    if (regime->state_of_point[point] == BL_REST)
        BL_TRY(bl_regime_add_state(regime, &steady, &regime->state_of_point[point], err));
    *state = regime->state_of_point[point];
    return BL_OK;
}

bl_status bl_regime_add_row(bl_regime *regime, bl_index mission, bl_index point, bl_error *err)
{
    bl_row row = {regime->job->points.at[point].name, mission, point};
    BL_TRY(bl_regime_point(regime, point, &row.state, err));
    BL_PUSH(regime->pool, regime->rows, row, err);
    return BL_OK;
}

bl_status bl_regime_turn(bl_regime *regime, bl_index state, bl_index row, bl_error *err)
{
    BL_PUSH(regime->pool, regime->duty.turns, ((bl_stay){state, row, 0.0, 1.0}), err);
    return BL_OK;
}

bl_status bl_regime_spell(bl_regime *regime, bl_index state, bl_index row, double duration, bl_error *err)
{
    BL_PUSH(regime->pool, regime->duty.spells, ((bl_stay){state, row, duration, 1.0}), err);
    return BL_OK;
}

bl_state bl_state_between(const bl_state *a, const bl_state *b, double share)
{
    bl_state blend = {.speed = sqrt(bl_max((1.0 - share) * a->speed * a->speed + share * b->speed * b->speed, 0.0)),
                      .point = share < 0.5 && a->parts ? a->point : b->point};
    for (int i = 0; i < a->parts && share != 1.0; i++)
        blend.part[blend.parts++] = (bl_ingredient){a->part[i].solution, (1.0 - share) * a->part[i].weight};
    for (int i = 0; i < b->parts && share != 0.0; i++)
        blend.part[blend.parts++] = (bl_ingredient){b->part[i].solution, share * b->part[i].weight};
    return blend;
}

typedef struct {
    bl_regime *regime;
    const bl_mission *mission;
    bl_pilot *pilot; /* NULL if steady */
    bl_index first_row;
} walker;

static void scale_counts(const bl_stays *stays, bl_index first, bl_index end, double factor)
{
    for (bl_index i = first; i < end; i++)
        stays->at[i].count *= factor;
}

/* A cycle is counted as often as the turn that it starts from. Those that reach outside the repeats start in the first
 * copy or the last, so one copy between them can stand for all the others. */
static bl_status stand_for(const walker *walk, bl_index turns, bl_index spells, double more, bl_error *err)
{
    bl_duty *duty = &walk->regime->duty;
    const bl_index end = duty->turns.count;
    double seconds = 0.0;
    for (bl_index i = spells; i < duty->spells.count; i++)
        seconds += duty->spells.at[i].count * duty->spells.at[i].duration;
    if (walk->pilot)
        walk->pilot->skip(walk->pilot, more * seconds);
    scale_counts(&duty->spells, spells, duty->spells.count, 1.0 + more);
    for (int copy = 0; copy < bl_min(more, 2.0); copy++) {
        for (bl_index i = turns; i < end; i++) {
            const bl_stay turn = duty->turns.at[i];
            BL_PUSH(walk->regime->pool, duty->turns, turn, err);
        }
    }
    if (more > 2.0)
        scale_counts(&duty->turns, end, 2 * end - turns, more - 1.0);
    return BL_OK;
}

/* A short pass moves the metal little however far it has to go, so the drift is summed over the passes that are left,
 * shrinking as it just has. */
static bl_status judge_pass(const walker *walk, int depth, int pass, double left, double *moved, bool *settled,
                            bl_error *err)
{
    const double before = *moved;
    *moved = walk->pilot ? walk->pilot->mark(walk->pilot, depth) : 0.0;
    const double passes = isfinite(before) && *moved < before ? bl_min(left, before / (before - *moved)) : left;
    *settled = left == 0.0 || *moved < STILL || *moved * passes < PERIODIC;
    if (*settled || pass < MOST_PASSES)
        return BL_OK;
    return bl_reject(err, walk->mission->at,
                     "after %d passes of what repeats, the metal still moves by %.2g K in each, since they are much "
                     "shorter than its response; write their average as one segment",
                     pass, *moved);
}

static bl_status fly(const walker *walk, bl_index first, bl_index end, bl_index repeat, int depth, bl_error *err);

static bl_status fly_repeat(const walker *walk, bl_index repeat, int depth, bl_error *err)
{
    const bl_repeat *own = &walk->mission->repeats.at[repeat];
    const bl_duty *duty = &walk->regime->duty;
    if (walk->pilot)
        walk->pilot->mark(walk->pilot, depth);
    double moved = HUGE_VAL;
    for (int pass = 1;; pass++) {
        const bl_index turns = duty->turns.count, spells = duty->spells.count;
        BL_TRY(fly(walk, own->first, own->end, repeat + 1, depth + 1, err));
        bool settled = false;
        BL_TRY(judge_pass(walk, depth, pass, own->count - pass, &moved, &settled, err));
        if (settled)
            return stand_for(walk, turns, spells, own->count - pass, err);
    }
}

/* `repeat` is the first of the mission's that may lie within these segments. */
static bl_status fly(const walker *walk, bl_index first, bl_index end, bl_index repeat, int depth, bl_error *err)
{
    const bl_mission *mission = walk->mission;
    for (bl_index i = first; i < end;) {
        while (repeat < mission->repeats.count && mission->repeats.at[repeat].first < i)
            repeat++;
        if (repeat < mission->repeats.count && mission->repeats.at[repeat].first == i) {
            BL_TRY(fly_repeat(walk, repeat, depth, err));
            i = mission->repeats.at[repeat].end;
            continue;
        }
        const bl_index row = walk->first_row + i, state = walk->regime->rows.at[row].state;
        const bl_segment *segment = &mission->segments.at[i++];
        BL_TRY(walk->pilot ? walk->pilot->fly(walk->pilot, segment, row, err)
                           : bl_regime_turn(walk->regime, state, row, err));
        if (!walk->pilot)
            BL_TRY(bl_regime_spell(walk->regime, state, row, segment->duration, err));
    }
    return BL_OK;
}

/* A transient that never rests is flown until it repeats, and only the last pass is kept. */
static bl_status fly_segments(bl_regime *regime, bl_index m, bl_pilot *pilot, bl_error *err)
{
    const bl_mission *mission = &regime->job->missions.at[m];
    const walker walk = {regime, mission, mission->transient ? pilot : NULL, regime->rows.count};
    const bl_index count = mission->segments.count, turns = regime->duty.turns.count,
                   spells = regime->duty.spells.count;
    for (bl_index i = 0; i < count; i++)
        BL_TRY(bl_regime_add_row(regime, m, mission->segments.at[i].point, err));
    if (walk.pilot) {
        BL_TRY(pilot->start(pilot, m, mission->rests ? BL_NONE : mission->segments.at[count - 1].point, err));
        pilot->mark(pilot, 0);
    }
    double moved = HUGE_VAL;
    for (int pass = 1;; pass++) {
        BL_TRY(fly(&walk, 0, count, 0, 1, err));
        bool settled = false;
        BL_TRY(judge_pass(&walk, 0, pass, mission->rests ? 0.0 : HUGE_VAL, &moved, &settled, err));
        if (settled || !walk.pilot)
            return BL_OK;
        pilot->skip(pilot, -1.0);
        regime->duty.turns.count = turns;
        regime->duty.spells.count = spells;
    }
}

static bl_status begin(bl_pool *pool, const bl_case *job, bl_regime *regime, bl_error *err)
{
    *regime = (bl_regime){pool, job};
    BL_NEW(pool, regime->state_of_point, job->points.count, err);
    return bl_regime_add_state(regime, &(bl_state){0}, &(bl_index){0}, err);
}

/* Closes the mission whose turns and spells start here. */
static bl_status close_round(bl_regime *regime, bl_index turns, bl_index spells, double weight, bl_error *err)
{
    bl_duty *duty = &regime->duty;
    for (const bl_stay *spell = duty->spells.at + spells; spell < duty->spells.at + duty->spells.count; spell++)
        regime->rows.at[spell->row].duration += spell->count * spell->duration;
    scale_counts(&duty->turns, turns, duty->turns.count, weight);
    scale_counts(&duty->spells, spells, duty->spells.count, weight);
    BL_PUSH(regime->pool, duty->rounds, ((bl_round){turns, duty->turns.count - turns}), err);
    return BL_OK;
}

static bl_status finish(bl_regime *regime, bl_error *err)
{
    bl_duty *duty = &regime->duty;
    duty->states = regime->states.count;
    BL_NEW(regime->pool, duty->dwell, duty->states, err);
    BL_NEW(regime->pool, duty->turning, duty->states, err);
    for (bl_index i = 0; i < duty->turns.count; i++)
        duty->turning[duty->turns.at[i].state] = true;
    for (bl_index i = 0; i < duty->spells.count; i++) {
        duty->dwell[duty->spells.at[i].state] += duty->spells.at[i].count * duty->spells.at[i].duration;
        duty->duration += duty->spells.at[i].count * duty->spells.at[i].duration;
    }
    return BL_OK;
}

bl_status bl_regime_new(bl_pool *pool, const bl_case *job, bl_pilot *pilot, bl_log *log, bl_regime *regime,
                        bl_error *err)
{
    BL_TRY(begin(pool, job, regime, err));
    for (bl_index m = 0; m < job->missions.count; m++) {
        const bl_mission *mission = &job->missions.at[m];
        const bl_index turns = regime->duty.turns.count, spells = regime->duty.spells.count;
        bl_excursions excursions = {0};
        if (mission->rests)
            BL_TRY(bl_regime_turn(regime, BL_REST, BL_NONE, err));
        BL_TRY(mission->flight.rows ? bl_regime_record(regime, m, &mission->flight, &excursions, err)
                                    : fly_segments(regime, m, pilot, err));
        BL_TRY(close_round(regime, turns, spells, mission->weight, err));
        if (mission->flight.rows && log)
            bl_report_flight(&mission->flight, &excursions, log);
    }
    return finish(regime, err);
}

bl_status bl_regime_of_flight(bl_pool *pool, const bl_case *job, const bl_flight *flight, bl_excursions *excursions,
                              bl_regime *regime, bl_error *err)
{
    BL_TRY(begin(pool, job, regime, err));
    BL_TRY(bl_regime_turn(regime, BL_REST, BL_NONE, err));
    BL_TRY(bl_regime_record(regime, 0, flight, excursions, err));
    BL_TRY(close_round(regime, 0, 0, 1.0, err));
    return finish(regime, err);
}
