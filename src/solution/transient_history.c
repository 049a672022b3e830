#include "solution/transient_history.h"

#include "base/codes/solution.h"
#include "solution/trace.h"
#include "thermal/transient.h"

#include <string.h>

enum { MOST_INSTANTS = 2000, MOST_BINS = 64 };

static const double STRAY = 0.01; /* of the largest rise of temperature: how far a step may be from its instants */
static const double BIN = 40.0;   /* K: time between two instants is summed in bins of this much change */
static const double WHOLE_LOAD = 800.0; /* K: the change of temperature that counts as much as all of the spin */
static const double UNDERSHOOT = 1.0;   /* K */

typedef struct {
    bl_transient_solver solver;
    bl_pool *pool;
    const bl_model *model;
    const bl_solved *steady;
    bl_log *log;
    bl_spectrum *spectrum;
    bl_transient_history *found;
    bl_transient *transient;
    bl_index nodes;
    double rise, fastest;                /* the largest of any point */
    bl_index mission, point, state;      /* the point is BL_NONE at rest */
    bl_index first_instant, first_state; /* of this mission */
    bl_index row;                        /* of this segment */
    double time;
    double *temperature, *marked[BL_REPEAT_DEPTHS];
    bl_index marked_point[BL_REPEAT_DEPTHS];
    bl_range driving; /* all that has driven the metal so far */
    double beyond;    /* the furthest that it has gone past that */
    bl_vec where;
} follower;

static double speed_of(const follower *work, bl_index point)
{
    return point == BL_NONE ? 0.0 : work->model->job->points.at[point].speed;
}

static void settle_at(follower *work, bl_index point)
{
    for (bl_index n = 0; n < work->nodes; n++) {
        work->temperature[n] = point == BL_NONE ? work->model->body.stress_free : work->steady[point].temperature[n];
        bl_range_include(&work->driving, work->temperature[n]);
    }
}

static bl_status start(bl_transient_solver *solver, bl_index mission, bl_index point, bl_error *err)
{
    follower *work = (follower *)solver;
    work->mission = mission;
    work->point = point;
    work->state = BL_REST;
    work->first_instant = work->found->instants.count;
    work->first_state = work->spectrum->states.count;
    work->time = 0.0;
    work->driving = (bl_range){HUGE_VAL, -HUGE_VAL};
    settle_at(work, point);
    if (point == BL_NONE)
        return BL_OK;
    return bl_spectrum_state_of_point(work->spectrum, point, &work->state, err);
}

static double mark(bl_transient_solver *solver, int depth)
{
    follower *work = (follower *)solver;
    double moved = work->marked_point[depth] == work->point ? 0.0 : HUGE_VAL;
    for (bl_index n = 0; n < work->nodes; n++) {
        moved = bl_max(moved, fabs(work->marked[depth][n] - work->temperature[n]));
        work->marked[depth][n] = work->temperature[n];
    }
    work->marked_point[depth] = work->point;
    return moved;
}

static void skip(bl_transient_solver *solver, double seconds)
{
    follower *work = (follower *)solver;
    bl_transient_history *found = work->found;
    work->time += seconds;
    if (seconds > 0.0 && found->history.count)
        found->history.at[found->history.count - 1].before_skip = true;
}

static void watch_bounds(follower *work, const double *temperature)
{
    for (bl_index n = 0; n < work->nodes; n++) {
        const double beyond = bl_max(work->driving.low - temperature[n], temperature[n] - work->driving.high);
        work->where = beyond > work->beyond ? work->model->body.mesh->nodes.at[n] : work->where;
        work->beyond = bl_max(work->beyond, beyond);
    }
}

static bl_status add_entry(follower *work, double time, double speed, const double *temperature, bl_error *err)
{
    const bl_model *model = work->model;
    bl_transient_step entry = {work->mission, work->time + time, speed, .row = work->row};
    BL_NEW(work->pool, entry.probe, model->job->probes.count, err);
    for (bl_index i = 0; i < model->job->probes.count; i++) {
        const bl_element *element = &model->body.mesh->elements.at[model->probe[i].element];
        entry.probe[i] = bl_interpolate(temperature, element->node, element->nodes, &model->probe[i].ip);
    }
    BL_PUSH(work->pool, work->found->history, entry, err);
    return BL_OK;
}

static bl_status add_step(follower *work, bl_pool *scratch, const bl_segment *segment, const bl_leg_state *now,
                          bl_trace *trace, bl_error *err)
{
    const bl_boundary *boundary = work->model->boundary;
    const double *temperature = now->settled ? work->steady[segment->point].temperature : now->temperature;
    const double from = speed_of(work, work->point),
                 speed = from + now->share * (speed_of(work, segment->point) - from);
    const bool pressed = boundary[segment->point].owner[BL_PRESSURE] ||
                         (work->point != BL_NONE && boundary[work->point].owner[BL_PRESSURE]);
    bl_trace_step step = {now->time, now->share, speed};
    BL_NEW(scratch, step.field, trace->length, err);
    for (bl_index n = 0; n < work->nodes; n++)
        step.field[n] = (float)temperature[n];
    /* Pressure stresses a blade less than spin does. */
    step.field[work->nodes] = work->fastest > 0.0 ? (float)(WHOLE_LOAD * pow(speed / work->fastest, 2)) : 0.0F;
    step.field[work->nodes + 1] = pressed ? (float)(0.3 * WHOLE_LOAD * now->share) : 0.0F;
    BL_PUSH(scratch, trace->steps, step, err);
    watch_bounds(work, temperature);
    return add_entry(work, now->time, speed, temperature, err);
}

static bl_status integrate(follower *work, bl_pool *scratch, const bl_segment *segment, bl_trace *trace,
                           bl_leg_state *now, bl_error *err)
{
    const bl_boundary *boundary = work->model->boundary, *to = &boundary[segment->point];
    const bl_leg leg = {work->point == BL_NONE ? NULL : &boundary[work->point],
                        to,
                        segment->ramp,
                        segment->duration,
                        work->temperature,
                        work->steady[segment->point].temperature};
    const bl_range driving =
        to->owner[BL_FLUX] ? (bl_range){-HUGE_VAL, HUGE_VAL} : bl_driving_range(&work->model->body, to);
    bl_range_include(&work->driving, driving.low <= driving.high ? driving.low : work->model->body.stress_free);
    bl_range_include(&work->driving, driving.low <= driving.high ? driving.high : work->model->body.stress_free);
    BL_TRY(bl_leg_begin(work->transient, &leg, now, err));
    BL_TRY(add_step(work, scratch, segment, now, trace, err));
    for (; !now->ended; work->found->steps++) {
        BL_TRY(bl_leg_step(work->transient, now, err));
        BL_TRY(add_step(work, scratch, segment, now, trace, err));
    }
    return BL_OK;
}

/* Adds the instant, and a state that is all its own. */
static bl_status keep_instant(follower *work, bl_instant instant, bl_index *state, bl_error *err)
{
    const bl_index solution = work->model->job->points.count + work->found->instants.count;
    const bl_state own = {1, {{solution, 1.0}}, instant.speed, instant.to};
    BL_PUSH(work->pool, work->found->instants, instant, err);
    return bl_spectrum_add_state(work->spectrum, &own, state, err);
}

/* The next pass starts where this one ended, so that instant stays if the metal had not settled at a point. */
static bl_status discard(bl_transient_solver *solver, bl_error *err)
{
    follower *work = (follower *)solver;
    bl_transient_history *found = work->found;
    work->time = 0.0;
    while (found->history.count && found->history.at[found->history.count - 1].mission == work->mission)
        found->history.count--;

    const bool at_instant = work->state >= work->first_state;
    const bl_instant last = at_instant ? found->instants.at[found->instants.count - 1] : (bl_instant){0};
    found->instants.count = work->first_instant;
    work->spectrum->states.count = work->first_state;
    return at_instant ? keep_instant(work, last, &work->state, err) : BL_OK;
}

static bl_status add_instant(follower *work, const bl_segment *segment, const bl_trace_step *step, bl_index *state,
                             bl_error *err)
{
    bl_transient_history *found = work->found;
    bl_instant instant = {NULL, work->point, segment->point, step->share, step->speed};
    if (found->instants.count == MOST_INSTANTS)
        return bl_reject(err, work->model->job->missions.at[work->mission].at,
                         "this transient needs stress at more than %d instants; write what recurs with <repeat>, or "
                         "split it into a mix",
                         MOST_INSTANTS);
    double *temperature = NULL;
    BL_NEW(work->pool, temperature, work->nodes, err);
    for (bl_index n = 0; n < work->nodes; n++)
        temperature[n] = (double)step->field[n];
    instant.temperature = temperature;
    return keep_instant(work, instant, state, err);
}

static double along_at(const bl_trace *trace, bl_index first, bl_index last, bl_index k)
{
    return k == first ? 0.0 : k == last ? 1.0 : trace->steps.at[k].along;
}

/* The time between two instants, in bins along the line between them. Creep is far from linear along it, so each
 * bin's is spent at two positions that keep its mean and its spread. */
static bl_status add_intervals(follower *work, const bl_trace *trace, bl_index first, bl_index last,
                               const bl_state ends[2], bl_index row, bl_error *err)
{
    const int bins = (int)bl_min(1.0 + bl_trace_distance(trace, first, last) / BIN, MOST_BINS), pieces = 4 * bins;
    double seconds[MOST_BINS] = {0}, moment[MOST_BINS] = {0}, square[MOST_BINS] = {0};
    for (bl_index k = first; k < last; k++) {
        const double from = along_at(trace, first, last, k), to = along_at(trace, first, last, k + 1);
        for (int piece = 0; piece < pieces; piece++) {
            const double along = from + (to - from) * (piece + 0.5) / pieces;
            const double time = (trace->steps.at[k + 1].time - trace->steps.at[k].time) / pieces;
            const int bin = (int)bl_min(along * bins, bins - 1);
            seconds[bin] += time;
            moment[bin] += time * along;
            square[bin] += time * along * along;
        }
    }
    for (int half = 0; half < 2 * bins; half++) {
        const int bin = half / 2;
        bl_index state = BL_REST;
        if (seconds[bin] == 0.0)
            continue;
        const double mean = moment[bin] / seconds[bin],
                     spread = sqrt(bl_max(square[bin] / seconds[bin] - mean * mean, 0.0));
        const bl_state blend = bl_state_between(&ends[0], &ends[1], half % 2 ? mean + spread : mean - spread);
        BL_TRY(bl_spectrum_add_state(work->spectrum, &blend, &state, err));
        BL_TRY(bl_spectrum_add_interval(work->spectrum, state, row, 0.5 * seconds[bin], err));
    }
    return BL_OK;
}

/* With a ramp, the first step is where the last segment ended. */
static bl_status lay_out(follower *work, const bl_segment *segment, const bl_trace *trace, bool settled, bl_index row,
                         bl_error *err)
{
    bl_transient_step *entry = work->found->history.at + work->found->history.count - trace->steps.count;
    for (bl_index k = 0, first = 0; k < trace->steps.count; k++) {
        bl_state ends[2] = {work->spectrum->states.at[work->state]};
        if (!trace->steps.at[k].instant)
            continue;
        if (settled && k + 1 == trace->steps.count)
            BL_TRY(bl_spectrum_state_of_point(work->spectrum, segment->point, &work->state, err));
        else if (k > 0 || segment->ramp == 0.0)
            BL_TRY(add_instant(work, segment, &trace->steps.at[k], &work->state, err));
        ends[1] = entry[k].state = work->spectrum->states.at[work->state];
        if (k > 0 || segment->ramp == 0.0)
            BL_TRY(bl_spectrum_add_turn(work->spectrum, work->state, row, err));
        for (bl_index i = first + 1; i < k; i++)
            entry[i].state = bl_state_between(&ends[0], &ends[1], trace->steps.at[i].along);
        BL_TRY(add_intervals(work, trace, first, k, ends, row, err));
        first = k;
    }
    return BL_OK;
}

static bl_status follow_segment(bl_transient_solver *solver, const bl_segment *segment, bl_index row, bl_error *err)
{
    follower *work = (follower *)solver;
    bl_pool *scratch = NULL;
    bl_trace trace = {work->nodes + BL_TRACE_LOADS};
    bl_leg_state end;
    BL_TRY(bl_progress(work->log, "following transients", row + (work->found->steps > 0 && row == 0),
                       work->model->steady.rows.count + 1, err));
    BL_TRY(bl_pool_new(work->pool, &scratch, err));
    work->row = row;
    BL_TRY(integrate(work, scratch, segment, &trace, &end, err));
    bl_trace_simplify(&trace, STRAY * work->rise);
    BL_TRY(lay_out(work, segment, &trace, end.settled, row, err));
    memcpy(work->temperature, end.settled ? work->steady[segment->point].temperature : end.temperature,
           (size_t)work->nodes * sizeof(double));
    if (end.time < segment->duration) {
        BL_TRY(bl_spectrum_add_interval(work->spectrum, work->state, row, segment->duration - end.time, err));
        BL_TRY(add_entry(work, segment->duration, speed_of(work, segment->point), work->temperature, err));
        work->found->history.at[work->found->history.count - 1].state = work->spectrum->states.at[work->state];
    }
    work->time += segment->duration;
    work->point = segment->point;
    bl_pool_free(scratch);
    return BL_OK;
}

static void find_scales(follower *work)
{
    const bl_spectrum *steady = &work->model->steady;
    work->rise = 50.0; /* so that a mission with no heat is not cut ever finer */
    for (bl_index p = 0; p < work->model->job->points.count; p++) {
        if (steady->state_of_point[p] != BL_REST)
            for (bl_index n = 0; n < work->nodes; n++)
                work->rise = bl_max(work->rise, fabs(work->steady[p].temperature[n] - work->model->body.stress_free));
        work->fastest = bl_max(work->fastest, steady->state_of_point[p] != BL_REST ? fabs(speed_of(work, p)) : 0.0);
    }
}

bl_status bl_follow_transients(bl_pool *pool, const bl_model *model, const bl_solved *steady, bl_conduction *conduction,
                               bl_log *log, bl_spectrum *spectrum, bl_transient_history *found, bl_error *err)
{
    follower work = {{start, follow_segment, mark, skip, discard}, pool, model, steady, log, spectrum, found,
                     .nodes = model->body.mesh->nodes.count};
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, work.temperature, work.nodes, err);
    for (int depth = 0; depth < BL_REPEAT_DEPTHS; depth++)
        BL_NEW(scratch, work.marked[depth], work.nodes, err);
    find_scales(&work);
    BL_TRY(bl_transient_new(scratch, conduction, &work.transient, err));
    BL_TRY(bl_spectrum_new(pool, model->job, &work.solver, NULL, spectrum, err));
    if (work.beyond > UNDERSHOOT)
        bl_warn(log, &BL_CODE_TRANSIENT_UNDERSHOOT, bl_in_file(NULL),
                "in the transient the metal goes " BL_KELVINS
                " beyond every temperature that drives it, near " BL_POSITION
                ", because the loads change faster than the mesh can follow; add a ramp, or refine the mesh there",
                work.beyond, BL_POSITION_OF(work.where));
    bl_pool_free(scratch);
    return BL_OK;
}
