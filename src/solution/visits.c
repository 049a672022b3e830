#include "solution/visits.h"

#include "base/codes/joints.h"
#include "solution/keys.h"
#include "solution/memory_estimate.h"
#include "solution/static_loads.h"
#include "solution/visited_history.h"

#include <string.h>

enum { REST = BL_NONE, MOST_PASSES = 12, CURVED_STEPS = 3, TURNING_STEPS = 4 };

static const double ALIKE = 0.01; /* of the largest traction: two visits that differ by less are one */

/** An equilibrium at a point, an instant or rest. */
typedef struct {
    bl_index field;     /* or REST */
    bl_elastic elastic; /* the displacements and the contacts */
    bl_cache_key key;
    bl_index state; /* in the spectrum, or BL_NONE until it needs one */
} visit;

typedef struct {
    bl_index from, to; /* visits */
} transition;

/* Visit 0 is the first rest, and those of the points follow. */
typedef struct {
    bl_pool *pool, *scratch;
    bl_solution *solution;
    const bl_body *body;
    bl_statics *statics;
    bl_load_path *path;
    bl_log *log;
    bl_static_load rest;
    BL_LIST(visit) visits;
    BL_LIST(transition) transitions;
    double largest; /* traction of any point */
} follower;

static bl_status load_of(const follower *work, bl_pool *pool, bl_index field, bl_static_load *load, bl_error *err)
{
    *load = work->rest;
    return field == REST ? BL_OK : bl_static_load_of(pool, work->solution, field, load, err);
}

static const char *name_of(const follower *work, bl_index field)
{
    const bl_case *job = work->solution->model->job;
    if (field >= job->points.count)
        field = work->solution->transient.instants.at[field - job->points.count].to;
    return field == REST ? "rest" : job->points.at[field].name;
}

/* Flush contacts that are loaded from rest keep their pattern as the load grows, so one step is exact. */
static int steps_for(const follower *work, bl_index from, bl_index field)
{
    const bl_joints *joints = &work->body->joints;
    if (!bl_has_friction(joints) || field >= work->solution->model->job->points.count)
        return 1;
    if (from > 0)
        return TURNING_STEPS;
    return bl_has_gaps(joints) && field != REST ? CURVED_STEPS : 1;
}

/* Fills the nodal arrays and the contacts of `made`, whose field is set. */
static bl_status solve_leg(const follower *work, bl_index from, visit *made, bool *solved, bl_error *err)
{
    const visit *start = &work->visits.at[from];
    bl_pool *scratch = NULL;
    bl_load_leg leg = {.start = &start->elastic, .steps = steps_for(work, from, made->field)};
    bl_bytes parts[BL_ELASTIC_PARTS];
    const int count = bl_elastic_parts(work->body, &made->elastic, parts);
    BL_TRY(bl_pool_new(work->scratch, &scratch, err));
    BL_TRY(load_of(work, scratch, start->field, &leg.from, err));
    BL_TRY(load_of(work, scratch, made->field, &leg.to, err));
    const bool follows_a_point = made->field > 0 && made->field < work->solution->model->job->points.count;
    if (from == 0 && follows_a_point && leg.steps == 1) /* its pattern of slip is likely to be much the same */
        leg.like = work->solution->point[made->field - 1].elastic.contact;
    made->key = bl_stress_key(work->solution->model, start->key, &leg.to);
    *solved = !bl_cache_fill(scratch, &made->key, parts, count);
    const bl_status status = *solved ? bl_load_path_follow(work->path, &leg, &made->elastic, err) : BL_OK;
    if (status == BL_ERR_SOLVE) {
        const bl_error cause = *err;
        const bl_case *job = work->solution->model->job;
        const bool at_point = made->field != REST && made->field < job->points.count;
        bl_error_set(err, at_point ? job->points.at[made->field].at : job->at, "from '%s' to '%s', %s",
                     name_of(work, start->field), name_of(work, made->field), cause.message);
    }
    BL_TRY(status);
    if (*solved)
        bl_cache_put(&made->key, parts, count);
    bl_pool_free(scratch);
    return BL_OK;
}

static bl_status recover(const follower *work, bl_index field, bl_elastic *elastic, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_static_load load;
    BL_TRY(bl_pool_new(work->scratch, &scratch, err));
    BL_TRY(load_of(work, scratch, field, &load, err));
    BL_TRY(bl_statics_recover(work->statics, &(bl_static_batch){1, {load.temperature}, {load.force}, {elastic}}, err));
    bl_pool_free(scratch);
    return BL_OK;
}

/* The displacements and the contacts come from `pool`, and the forces from `passing`. */
static bl_status visit_new(const follower *work, bl_pool *pool, bl_pool *passing, bl_index field, visit *made,
                           bl_error *err)
{
    const bl_index nodes = work->body->mesh->nodes.count;
    *made = (visit){field, .state = BL_NONE};
    BL_NEW(pool, made->elastic.displacement, nodes, err);
    BL_NEW(pool, made->elastic.contact, work->body->joints.points.count, err);
    BL_NEW(passing, made->elastic.reaction, nodes, err);
    if (work->body->joints.list.count)
        BL_NEW(passing, made->elastic.joint_force, nodes, err);
    return BL_OK;
}

/* With an interference, the body is stressed even at rest. */
static bl_status visit_rest(follower *work, bl_cache_key body, bl_error *err)
{
    visit unloaded, fitted;
    BL_TRY(bl_load_at_rest(work->pool, work->solution->model, &work->rest, err));
    BL_TRY(visit_new(work, work->scratch, work->scratch, REST, &unloaded, err));
    unloaded.key = body;
    BL_PUSH(work->scratch, work->visits, unloaded, err);
    if (!bl_has_interference(&work->body->joints))
        return BL_OK;
    BL_TRY(visit_new(work, work->scratch, work->scratch, REST, &fitted, err));
    BL_TRY(solve_leg(work, 0, &fitted, &(bool){false}, err));
    for (bl_index p = 0; p < work->body->joints.points.count; p++)
        fitted.elastic.contact[p].slip = bl_vec_of(0, 0, 0);
    work->visits.at[0] = fitted;
    return BL_OK;
}

static bl_status visit_points(follower *work, bl_error *err)
{
    const bl_index points = work->solution->model->job->points.count;
    for (bl_index p = 0; p < points; p++) {
        bl_point_result *point = &work->solution->point[p];
        bool solved = false;
        BL_TRY(bl_progress(work->log, "solving stresses", p, points, err));
        BL_TRY(bl_elastic_new(work->pool, work->pool, work->body, &point->elastic, err));
        visit made = {p, point->elastic, .state = BL_NONE};
        BL_TRY(solve_leg(work, 0, &made, &solved, err));
        BL_TRY(recover(work, p, &point->elastic, err));
        point->solved |= solved;
        work->largest = bl_max(work->largest, bl_traction_distance(&work->body->joints, made.elastic.contact, NULL));
        BL_PUSH(work->scratch, work->visits, made, err);
        BL_PUSH(work->scratch, work->transitions, ((transition){0, p + 1}), err);
    }
    return BL_OK;
}

/* BL_NONE if it has to be solved for. */
static bl_index known_visit(const follower *work, bl_index from, bl_index field)
{
    if (work->visits.at[from].field == field)
        return from;
    const bool path_matters = bl_has_friction(&work->body->joints);
    for (bl_index v = 0; v < work->visits.count && !path_matters; v++)
        if (work->visits.at[v].field == field)
            return v;
    for (const transition *known = work->transitions.at; known < work->transitions.at + work->transitions.count;
         known++)
        if (known->from == from && work->visits.at[known->to].field == field)
            return known->to;
    return BL_NONE;
}

static bl_index visit_like(const follower *work, const visit *fresh)
{
    for (bl_index v = 0; v < work->visits.count; v++)
        if (work->visits.at[v].field == fresh->field &&
            bl_traction_distance(&work->body->joints, work->visits.at[v].elastic.contact, fresh->elastic.contact) <=
                ALIKE * work->largest)
            return v;
    return BL_NONE;
}

static bl_status go(follower *work, bl_index from, bl_index field, bl_index *to, bl_error *err)
{
    *to = known_visit(work, from, field);
    if (*to != BL_NONE)
        return BL_OK;
    bl_pool *own = NULL, *passing = NULL;
    visit made;
    BL_TRY(bl_check_memory_for_instants(work->solution->model, work->visits.count, err));
    BL_TRY(bl_pool_new(work->scratch, &own, err));
    BL_TRY(bl_pool_new(own, &passing, err));
    BL_TRY(visit_new(work, own, passing, field, &made, err));
    BL_TRY(solve_leg(work, from, &made, &(bool){false}, err));
    made.elastic.reaction = made.elastic.joint_force = NULL;
    *to = visit_like(work, &made);
    bl_pool_free(*to == BL_NONE ? passing : own);
    if (*to == BL_NONE) {
        *to = work->visits.count;
        BL_PUSH(work->scratch, work->visits, made, err);
    }
    BL_PUSH(work->scratch, work->transitions, ((transition){from, *to}), err);
    return BL_OK;
}

/* Makes a visit's stresses those of a solved field. */
static bl_status keep(const follower *work, const visit *kept, bl_index field, bl_error *err)
{
    const bl_index points = work->body->joints.points.count;
    bl_elastic *elastic = NULL;
    BL_NEW(work->pool, elastic, 1, err);
    BL_NEW(work->pool, elastic->stress, work->body->mnodes.list.count, err);
    BL_NEW(work->pool, elastic->at_ips, work->body->integration.count, err);
    BL_NEW(work->pool, elastic->contact, points, err);
    memcpy(elastic->contact, kept->elastic.contact, (size_t)points * sizeof *elastic->contact);
    elastic->displacement = kept->elastic.displacement;
    BL_TRY(recover(work, kept->field, elastic, err));
    elastic->displacement = NULL;
    work->solution->solved.at[field].elastic = elastic;
    return BL_OK;
}

/* A visit to a point or to rest, as an instant with a state of its own. */
static bl_status add_state(follower *work, visit *own, bl_error *err)
{
    bl_solution *solution = work->solution;
    const bool rests = own->field == REST;
    const bl_index point = rests ? 0 : own->field, field = solution->solved.count;
    const double *temperature = rests ? work->rest.temperature : solution->point[point].thermal.temperature;
    const double speed = rests ? 0.0 : solution->model->job->points.at[point].speed;
    BL_PUSH(work->pool, solution->transient.instants,
            ((bl_instant){temperature, BL_NONE, point, rests ? 0.0 : 1.0, speed}), err);
    solution->transient.visits++;
    BL_PUSH(work->pool, solution->solved, (bl_solved){temperature}, err);
    BL_TRY(keep(work, own, field, err));
    return bl_spectrum_add_state(&solution->spectrum, &(bl_state){1, {{field, 1.0}}, fabs(speed), point}, &own->state,
                                 err);
}

static bool is_as_planned(const follower *work, bl_index v)
{
    const visit *own = &work->visits.at[v];
    if (own->field == REST)
        return bl_traction_distance(&work->body->joints, own->elastic.contact, NULL) <= ALIKE * work->largest;
    return v == own->field + 1;
}

/* The time of a segment is spent as it was last visited. */
static bl_status lay_turn(follower *work, bl_stay *turn, bl_index v, bl_error *err)
{
    bl_spectrum *spectrum = &work->solution->spectrum;
    visit *own = &work->visits.at[v];
    if (own->field >= work->solution->model->job->points.count)
        return work->solution->solved.at[own->field].elastic ? BL_OK : keep(work, own, own->field, err);
    if (is_as_planned(work, v))
        return BL_OK;
    if (own->state == BL_NONE)
        BL_TRY(add_state(work, own, err));
    for (bl_stay *stay = spectrum->sequence.intervals.at;
         stay < spectrum->sequence.intervals.at + spectrum->sequence.intervals.count; stay++)
        if (stay->row == turn->row && stay->state == turn->state)
            stay->state = own->state;
    if (turn->row != BL_NONE && spectrum->rows.at[turn->row].state == turn->state)
        spectrum->rows.at[turn->row].state = own->state;
    turn->state = own->state;
    return BL_OK;
}

static bl_index field_of(const follower *work, const bl_stay *turn)
{
    const bl_state *state = &work->solution->spectrum.states.at[turn->state];
    return state->parts ? state->part[0].solution : REST;
}

static bl_status follow_mission(follower *work, bl_index m, bl_error *err)
{
    const bl_load_sequence *sequence = &work->solution->spectrum.sequence;
    const bl_round round = sequence->rounds.at[m];
    bl_stay *turn = sequence->turns.at + round.first;
    bl_index *visited = NULL, again = BL_NONE;
    int pass = 0;
    BL_NEW(work->scratch, visited, round.count, err);
    BL_TRY(go(work, 0, field_of(work, turn), &again, err));
    do {
        visited[0] = again;
        for (bl_index k = 1; k <= round.count; k++) {
            BL_TRY(bl_progress(work->log, "following the contacts", k - 1, round.count, err));
            BL_TRY(go(work, visited[k - 1], field_of(work, &turn[k % round.count]),
                      k < round.count ? &visited[k] : &again, err));
        }
    } while (++pass < MOST_PASSES && again != visited[0]);
    if (again != visited[0])
        bl_warn(
            work->log, &BL_CODE_CONTACT_UNSETTLED, work->solution->model->job->missions.at[m].at,
            "after %d passes of this mission its contacts still change by %.0f%% of their traction in each; the last "
            "pass sets the life",
            pass,
            100.0 *
                bl_traction_distance(&work->body->joints, work->visits.at[again].elastic.contact,
                                     work->visits.at[visited[0]].elastic.contact) /
                work->largest);
    for (bl_index k = round.count - 1; k >= 0; k--)
        BL_TRY(lay_turn(work, &turn[k], visited[k], err));
    return BL_OK;
}

static bl_status follow_missions(follower *work, bl_error *err)
{
    bl_solution *solution = work->solution;
    const bl_case *job = solution->model->job;
    const bl_index instants = solution->transient.instants.count;
    if (solution->transient.history.count == 0) /* the model's own is not ours to change */
        BL_TRY(bl_spectrum_new(work->pool, job, NULL, NULL, &solution->spectrum, err));
    for (bl_index i = 0; i < instants; i++)
        BL_PUSH(work->pool, solution->solved, (bl_solved){solution->transient.instants.at[i].temperature}, err);
    for (bl_index m = 0; m < job->missions.count; m++)
        if (job->missions.at[m].flight.rows == 0)
            BL_TRY(follow_mission(work, m, err));
    /* A transient that never rests starts from an instant that is no turn. */
    for (bl_index field = job->points.count; field < job->points.count + instants; field++) {
        bl_index v = 0;
        if (solution->solved.at[field].elastic)
            continue;
        BL_TRY(go(work, 0, field, &v, err));
        BL_TRY(keep(work, &work->visits.at[v], field, err));
    }
    bl_put_visits_in_history(solution);
    return bl_spectrum_tally(&solution->spectrum, err);
}

bl_status bl_follow_loads(bl_pool *pool, bl_statics *statics, bl_cache_key body, bl_log *log, bl_solution *solution,
                          bl_error *err)
{
    follower work = {
        .pool = pool, .solution = solution, .body = &solution->model->body, .statics = statics, .log = log};
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_TRY(bl_load_path_new(work.scratch, statics, &work.path, err));
    BL_TRY(visit_rest(&work, body, err));
    BL_TRY(visit_points(&work, err));
    if (solution->model->job->missions.count)
        BL_TRY(follow_missions(&work, err));
    bl_pool_free(work.scratch);
    return BL_OK;
}
