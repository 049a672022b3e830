/* A flight is judged at the residual stress of half the reference's life. The reference's mean damage holds more than
 * that: the fast creep of its first missions, and its transients. A flight is charged this surplus in proportion to its
 * severity, so that flying the reference spends its life exactly. */
#include "analysis/usage.h"

#include "analysis/keys.h"

#include <omp.h>
#include <string.h>

static const double WATCHED = 1e-3; /* of the worst damage of a mode, in the reference */

typedef struct {
    bl_index site, element, q;
    bl_tensor residual[BL_MODES];
    double mean[BL_MODES], steady[BL_MODES]; /* of the reference: over its life, and as a flight would be judged */
} watch;

struct bl_usage {
    const bl_model *model;
    bl_results *results;
    BL_LIST(watch) places;
    double life;
    double (*flight)[BL_MODES], (*total)[BL_MODES]; /* of each place */
};

static void judge_place(const bl_exposure *exposure, const watch *place, bl_history *history, double damage[BL_MODES])
{
    const bool relaxed = exposure->model->job->life.relaxed;
    bl_history_at_site(exposure, place->site, !relaxed, history);
    for (bl_mode mode = BL_MODES; mode-- > 0;) {
        if (mode == BL_CREEP && relaxed)
            bl_history_at_spot(exposure, (bl_spot){place->element, (int)place->q}, history);
        history->residual = place->residual[mode];
        damage[mode] = BL_RULES[mode].damage(history, NULL);
    }
}

static bl_status judge(bl_pool *scratch, const bl_usage *usage, const bl_regime *regime, bl_error *err)
{
    const bl_exposure exposure = {usage->model, regime, usage->results->solutions.at};
    bl_history *history = NULL;
    BL_TRY(bl_histories_new(scratch, &regime->duty, usage->model->job->life.rules, &history, err));
#pragma omp parallel
    {
        bl_history own = history[omp_get_thread_num()];
#pragma omp for schedule(dynamic, 64)
        for (bl_index i = 0; i < usage->places.count; i++)
            judge_place(&exposure, &usage->places.at[i], &own, usage->flight[i]);
    }
    return BL_OK;
}

static watch watch_of(const bl_model *model, const bl_life *life, bl_index site)
{
    const bl_creep_course *course = life->assessment.course;
    watch place = {site};
    memcpy(place.mean, life->site[site].damage, sizeof place.mean);
    if (!course)
        return place;
    const bl_snapshot *half = bl_half_life(course, &life->governing);
    const bl_spot spot = bl_worst_spot(model, half, site);
    place.element = spot.element;
    place.q = spot.q;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        place.residual[mode] = mode == BL_CREEP
                                   ? bl_tensor_widen(&half->at[model->body.samples.first[spot.element] + spot.q].stress)
                                   : bl_residual_at_site(model, half, site);
    return place;
}

static bl_status choose_places(bl_pool *pool, bl_usage *usage, bl_error *err)
{
    const bl_model *model = usage->model;
    const bl_life *life = usage->results->life;
    double worst[BL_MODES] = {0};
    for (bl_index s = 0; s < model->body.sites.list.count; s++)
        for (bl_mode mode = 0; mode < BL_MODES && model->ground.governs[s]; mode++)
            worst[mode] = bl_max(worst[mode], life->site[s].damage[mode]);
    for (bl_index s = 0; s < model->body.sites.list.count; s++) {
        bool watched = false;
        for (bl_mode mode = 0; mode < BL_MODES && model->ground.governs[s]; mode++)
            watched |= life->site[s].damage[mode] >= WATCHED * worst[mode];
        if (watched)
            BL_PUSH(pool, usage->places, watch_of(model, life, s), err);
    }
    return BL_OK;
}

static bl_status make_room(bl_pool *pool, bl_usage *usage, bl_error *err)
{
    BL_NEW(pool, usage->flight, usage->places.count, err);
    BL_NEW(pool, usage->total, usage->places.count, err);
    return BL_OK;
}

/* An entry is the life, the number of places, the places, and the warnings, each ended by a zero. */
static bl_status assess_reference(bl_pool *pool, bl_usage *usage, const bl_cache_key *key, bl_log *log, bl_error *err)
{
    const bl_index earlier = log->warnings.count;
    BL_TRY(bl_analyse(pool, usage->model, log, &usage->results, err));
    if (!bl_has_life(usage->results) || !isfinite(usage->results->life->governing.missions))
        return bl_reject(err, usage->model->job->missions.at->at,
                         "the reference mission %s, so flights cannot be judged by it; run the case to see why",
                         bl_has_life(usage->results) ? "does no damage" : "overloads the blade");
    usage->life = usage->results->life->governing.missions;
    BL_TRY(choose_places(pool, usage, err));
    BL_TRY(make_room(pool, usage, err));
    BL_TRY(judge(pool, usage, &usage->model->steady, err));
    for (bl_index i = 0; i < usage->places.count; i++)
        memcpy(usage->places.at[i].steady, usage->flight[i], sizeof *usage->flight);
    BL_LIST(bl_bytes) parts = {0};
    BL_PUSH(pool, parts, BL_BYTES_OF(&usage->life, 1), err);
    BL_PUSH(pool, parts, BL_BYTES_OF(&usage->places.count, 1), err);
    BL_PUSH(pool, parts, BL_BYTES_OF(usage->places.at, usage->places.count), err);
    for (bl_index i = earlier; i < log->warnings.count; i++)
        BL_PUSH(pool, parts, BL_BYTES_OF(log->warnings.at[i], strlen(log->warnings.at[i]) + 1), err);
    bl_cache_put(key, parts.at, (int)parts.count);
    return BL_OK;
}

static bl_status recall_reference(bl_pool *pool, bl_usage *usage, bl_bytes entry, bl_log *log, bl_error *err)
{
    bl_solvers solvers = {0};
    memcpy(&usage->life, entry.at, sizeof usage->life);
    memcpy(&usage->places.count, entry.at + sizeof usage->life, sizeof usage->places.count);
    usage->places.at = (watch *)(entry.at + sizeof usage->life + sizeof usage->places.count);
    for (const char *text = (const char *)(usage->places.at + usage->places.count); text < entry.at + entry.size;
         text += strlen(text) + 1)
        bl_warn(log, bl_in_file(NULL), "%s", text);
    bl_note(log, "the reference mission comes from the cache");
    BL_NEW(pool, usage->results, 1, err);
    usage->results->model = usage->model;
    BL_TRY(bl_solve_points(pool, false, &solvers, usage->results, log, err));
    bl_pool_free(solvers.pool);
    return make_room(pool, usage, err);
}

bl_status bl_usage_new(bl_pool *pool, const bl_model *model, bl_log *log, bl_usage **usage, bl_error *err)
{
    const bl_cache_key key = bl_life_key(model);
    bl_bytes entry;
    BL_NEW(pool, *usage, 1, err);
    (*usage)->model = model;
    return bl_cache_get(pool, &key, &entry) ? recall_reference(pool, *usage, entry, log, err)
                                            : assess_reference(pool, *usage, &key, log, err);
}

double bl_usage_reference_life(const bl_usage *usage)
{
    return usage->life;
}

/* Returns the flight's severity. Where the reference's mean is the lower, no flight is let off more than it is. */
static double charge_surplus(const bl_usage *usage, bl_mode mode)
{
    double flown = 0.0, reference = 0.0;
    for (bl_index i = 0; i < usage->places.count; i++) {
        flown += usage->flight[i][mode];
        reference += usage->places.at[i].steady[mode];
    }
    for (bl_index i = 0; i < usage->places.count; i++) {
        const double mean = usage->places.at[i].mean[mode], steady = usage->places.at[i].steady[mode];
        usage->flight[i][mode] += mean < steady ? bl_min(usage->flight[i][mode], steady) * (mean / steady - 1.0)
                                                : (mean - steady) * (reference > 0.0 ? flown / reference : 1.0);
        usage->total[i][mode] += usage->flight[i][mode];
    }
    return flown > 0.0 ? flown / reference : 0.0;
}

bl_status bl_usage_add(bl_pool *pool, bl_usage *usage, const bl_flight *flight, bl_flight_damage *damage, bl_error *err)
{
    const bl_model *model = usage->model;
    bl_regime regime;
    *damage = (bl_flight_damage){.spent = -1.0, .missions_left = HUGE_VAL};
    BL_TRY(bl_regime_of_flight(pool, model->job, flight, &damage->excursions, &regime, err));
    BL_TRY(judge(pool, usage, &regime, err));
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        damage->severity[mode] = charge_surplus(usage, mode);
    damage->duration = regime.duty.duration;
    for (bl_index i = 0; i < usage->places.count; i++) {
        const watch *place = &usage->places.at[i];
        const bl_envelope envelope =
            bl_envelope_of(bl_site_solid(&model->body, place->site)->material, model->job->life.rules);
        damage->missions_left =
            bl_min(damage->missions_left, bl_envelope_left(&envelope, usage->total[i], place->mean));
        if (bl_envelope_spent(&envelope, usage->total[i]) <= damage->spent)
            continue;
        damage->spent = bl_envelope_spent(&envelope, usage->total[i]);
        damage->where = bl_site_position(&model->body, place->site);
        memcpy(damage->damage, usage->flight[i], sizeof damage->damage);
        memcpy(damage->total, usage->total[i], sizeof damage->total);
    }
    return BL_OK;
}
