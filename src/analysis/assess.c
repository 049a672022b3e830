/* The damage of one mission at every site, and the place that sets the life. */
#include "analysis/results.h"

#include <omp.h>

static bl_status make_schedule(bl_pool *pool, const bl_case *job, bl_life *life, bl_error *err)
{
    const bl_index steps = job->mission.segments.count + 1;
    bl_index *state = NULL, *state_of_point = NULL, states = 1;
    double *duration = NULL;
    BL_NEW(pool, state, steps, err);
    BL_NEW(pool, duration, steps, err);
    BL_NEW(pool, state_of_point, job->points.count, err);
    BL_NEW(pool, life->point_of_state, job->points.count + 1, err);
    life->point_of_state[0] = BL_NONE;
    for (bl_index step = 1; step < steps; step++) {
        const bl_segment *segment = &job->mission.segments.at[step - 1];
        if (!state_of_point[segment->point]) {
            life->point_of_state[states] = segment->point;
            state_of_point[segment->point] = states++;
        }
        state[step] = state_of_point[segment->point];
        duration[step] = segment->duration;
        life->duration += segment->duration;
    }
    life->schedule = (bl_schedule){steps, states, state, duration};
    return BL_OK;
}

static void fill_history(const bl_results *results, bl_index site, bl_history *history)
{
    const bl_body *body = &results->model->body;
    const bl_solid *solid = bl_site_solid(body, site);
    history->material = solid->material;
    history->temperature[0] = body->stress_free;
    for (bl_index s = 1; s < history->schedule->states; s++) {
        const bl_point_result *point = &results->point[results->life->point_of_state[s]];
        history->stress[s] = bl_solid_own_stress(solid, &point->elastic.stress[site]);
        history->temperature[s] = point->thermal.temperature[body->sites.list.at[site].node];
    }
}

/* The stress in an element that touches a support is partly the support's. Returns false if every element does. */
static bool mark_governing(const bl_model *model, bool *governs)
{
    const bl_mesh *mesh = model->body.mesh;
    bool any = false;
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        bool clear = true;
        for (int i = 0; i < mesh->elements.at[e].nodes; i++)
            clear &= !model->mounting.supported[mesh->elements.at[e].node[i]];
        for (int i = 0; i < mesh->elements.at[e].nodes && clear; i++)
            governs[bl_site_of(&model->body.sites, mesh, e, i)] = true;
        any |= clear;
    }
    for (bl_index s = 0; s < model->body.sites.list.count && !any; s++)
        governs[s] = true;
    return any;
}

static bl_status find_worst(bl_pool *pool, const bl_results *results, bool governs, bl_history *history,
                            bl_place_damage *place, bl_error *err)
{
    const bl_life *life = results->life;
    place->site = BL_NONE;
    for (bl_index s = 0; s < results->model->body.sites.list.count; s++)
        if (life->governs[s] == governs &&
            (place->site == BL_NONE || bl_site_total(life, s) > bl_site_total(life, place->site)))
            place->site = s;
    if (place->site == BL_NONE)
        return BL_OK;
    fill_history(results, place->site, history);
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        BL_NEW(pool, place->ledger[mode].by_step, life->schedule.steps, err);
        place->damage[mode] = BL_RULES[mode].damage(history, &place->ledger[mode]);
    }
    if (!isfinite(bl_place_total(place)))
        return bl_reject(err, bl_in_file(results->model->job->at.file),
                         "the stress or temperature at " BL_PLACE
                         " is far beyond any life; check the units of the mesh and the loads",
                         BL_PLACE_OF(bl_site_position(&results->model->body, place->site)));
    return BL_OK;
}

bl_status bl_assess_life(bl_pool *pool, bl_results *results, bl_log *log, bl_error *err)
{
    const bl_model *model = results->model;
    const bl_index sites = model->body.sites.list.count;
    bl_life *life = NULL;
    bl_history *history = NULL;
    bl_progress(log, "summing damage", 0, 0);
    BL_NEW(pool, life, 1, err);
    results->life = life;
    BL_TRY(make_schedule(pool, model->job, life, err));
    BL_NEW(pool, history, omp_get_max_threads(), err);
    for (int thread = 0; thread < omp_get_max_threads(); thread++)
        BL_TRY(bl_history_new(pool, &life->schedule, &history[thread], err));
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        BL_NEW(pool, life->damage[mode], sites, err);
#pragma omp parallel for schedule(dynamic, 256)
    for (bl_index s = 0; s < sites; s++) {
        bl_history *own = &history[omp_get_thread_num()];
        fill_history(results, s, own);
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            life->damage[mode][s] = BL_RULES[mode].damage(own, NULL);
    }
    BL_NEW(pool, life->governs, sites, err);
    if (!mark_governing(model, life->governs))
        bl_warn(
            log, bl_in_file(NULL),
            "every element touches a support, so the life may be the support's and not the part's; refine the mesh");
    BL_TRY(find_worst(pool, results, true, history, &life->governing, err));
    return find_worst(pool, results, false, history, &life->at_supports, err);
}

double bl_site_total(const bl_life *life, bl_index site)
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += life->damage[mode][site];
    return sum;
}

double bl_place_total(const bl_place_damage *place)
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += place->damage[mode];
    return sum;
}

bl_mode bl_place_mode(const bl_place_damage *place)
{
    bl_mode worst = 0;
    for (bl_mode mode = 1; mode < BL_MODES; mode++)
        worst = place->damage[mode] > place->damage[worst] ? mode : worst;
    return worst;
}

double bl_segment_share(const bl_place_damage *place, bl_index segment)
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += place->ledger[mode].by_step[segment + 1];
    return sum > 0.0 ? sum / bl_place_total(place) : 0.0;
}
