/* A flight is judged at the residual stress of half the reference's life. The reference's mean damage holds more than
 * that: the fast creep of its first missions, and its transients. A flight is charged this surplus in proportion to its
 * severity, so that flying the reference spends its life exactly. */
#include "run/usage.h"

#include "base/codes.h"
#include "base/codes/mission.h"
#include "checks/checks.h"
#include "solution/keys.h"

#include <assert.h>
#include <omp.h>
#include <string.h>

static const double WATCHED = 1e-3;        /* of the worst damage of a mode, in the reference */
static const double NEAR_THE_PEAK = 100.0; /* times the life of a hole */

typedef struct {
    bl_index hole; /* in whose cell it lies, or BL_NONE */
    bl_vec position;
    bl_index mnode, element, q;
    bl_tensor residual[BL_MODES];
    double mean[BL_MODES], steady[BL_MODES]; /* of the reference: over its life, and as a flight would be judged */
} watch;

struct bl_usage {
    const bl_model *model;
    const bl_solution *solution;
    const bl_hole_life *holes;
    BL_LIST(watch) locations;
    double life;
    double (*flight)[BL_MODES], (*total)[BL_MODES]; /* of each location */
};

static bl_exposure exposure_of(const bl_usage *usage, const watch *location, const bl_spectrum *spectrum)
{
    if (location->hole == BL_NONE)
        return (bl_exposure){usage->model, spectrum, usage->solution->solved.at};
    const bl_exposure *cell = &usage->holes[location->hole].location.basis.exposure;
    return (bl_exposure){cell->model, spectrum, cell->solution};
}

static void judge_location(const bl_exposure *exposure, const watch *location, bl_history *history,
                           double damage[BL_MODES])
{
    const bool relaxed = exposure->model->job->life.relaxed;
    bl_history_at_mnode(exposure, location->mnode, relaxed ? BL_TURNING_STATES : BL_ALL_STATES, history);
    for (bl_mode mode = BL_MODES; mode-- > 0;) {
        if (mode == BL_CREEP && relaxed && location->hole == BL_NONE)
            bl_history_at_ip(exposure, (bl_element_ip){location->element, (int)location->q}, history);
        history->residual = location->residual[mode];
        damage[mode] = BL_RULES[mode].damage(history, NULL);
    }
}

static bl_status judge(bl_pool *scratch, const bl_usage *usage, const bl_spectrum *spectrum, bl_error *err)
{
    bl_history *history = NULL;
    BL_TRY(bl_histories_new(scratch, &spectrum->sequence, usage->model->job->life.rules, &history, err));
#pragma omp parallel
    {
        bl_history own = history[omp_get_thread_num()];
#pragma omp for schedule(dynamic, 64)
        for (bl_index i = 0; i < usage->locations.count; i++) {
            const bl_exposure exposure = exposure_of(usage, &usage->locations.at[i], spectrum);
            judge_location(&exposure, &usage->locations.at[i], &own, usage->flight[i]);
        }
    }
    return BL_OK;
}

static watch watch_of(const bl_model *model, const bl_life *life, bl_index mnode)
{
    const bl_creep_history *creep = life->basis.creep;
    watch location = {BL_NONE, bl_mnode_position(&model->body, mnode), mnode};
    memcpy(location.mean, life->mnode[mnode].damage, sizeof location.mean);
    if (!creep)
        return location;
    const bl_snapshot *half = bl_half_life(creep, &life->governing);
    const bl_element_ip at = bl_worst_ip(model, half, mnode);
    location.element = at.element;
    location.q = at.q;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        location.residual[mode] = mode == BL_CREEP ? bl_tensor_widen(&half->at[bl_ip_number(&model->body, at)].stress)
                                                   : bl_residual_at_mnode(model, half, mnode);
    return location;
}

/* A cell's creep is judged at its nodes. */
static watch watch_of_hole(const bl_life *life, bl_index h, bl_index mnode)
{
    const bl_hole_life *hole = &life->holes.at[h];
    const bl_life_basis *basis = &hole->location.basis;
    const bl_model *cell = basis->exposure.model;
    watch location = {h, bl_cell_to_blade(hole->solved->cell, hole->hole, bl_mnode_position(&cell->body, mnode)),
                      mnode};
    memcpy(location.mean, hole->mnode[mnode].damage, sizeof location.mean);
    for (bl_mode mode = 0; mode < BL_MODES && basis->creep; mode++)
        location.residual[mode] = bl_residual_at_mnode(cell, bl_half_life(basis->creep, &life->governing), mnode);
    return location;
}

/* The holes that were followed are the worst of each row for either mode. */
static bl_status choose_in_holes(bl_pool *pool, const bl_life *life, bl_usage *usage, bl_error *err)
{
    usage->holes = life->holes.at;
    for (bl_index h = 0; h < usage->model->body.holes.list.count; h++) {
        const bl_hole_life *hole = &life->holes.at[h];
        if (!hole->followed || usage->model->eligible.hole_ignored[h])
            continue;
        const bl_model *cell = hole->location.basis.exposure.model;
        for (bl_index s = 0; s < cell->body.mnodes.list.count; s++)
            if (cell->eligible.mnode[s] && hole->mnode[s].missions <= NEAR_THE_PEAK * hole->location.missions)
                BL_PUSH(pool, usage->locations, watch_of_hole(life, h, s), err);
    }
    return BL_OK;
}

static bl_status choose_locations(bl_pool *pool, const bl_life *life, bl_usage *usage, bl_error *err)
{
    const bl_model *model = usage->model;
    double worst[BL_MODES] = {0};
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++)
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            worst[mode] = bl_max(worst[mode], life->metal.member[s] ? life->mnode[s].damage[mode] : 0.0);
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++) {
        bool watched = false;
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            watched |= life->mnode[s].damage[mode] >= WATCHED * worst[mode];
        if (watched && life->metal.member[s])
            BL_PUSH(pool, usage->locations, watch_of(model, life, s), err);
    }
    return choose_in_holes(pool, life, usage, err);
}

static bl_status make_room(bl_pool *pool, bl_usage *usage, bl_error *err)
{
    BL_NEW(pool, usage->flight, usage->locations.count, err);
    BL_NEW(pool, usage->total, usage->locations.count, err);
    return BL_OK;
}

/* An entry is the life, the number of locations, the locations, and then each diagnostic: its struct, its code's name
 * and its message. */
static bl_status store_reference(bl_pool *pool, const bl_usage *usage, const bl_cache_key *key, const bl_log *log,
                                 bl_index first_diagnostic, bl_error *err)
{
    BL_LIST(bl_bytes) parts = {0};
    BL_PUSH(pool, parts, BL_BYTES_OF(&usage->life, 1), err);
    BL_PUSH(pool, parts, BL_BYTES_OF(&usage->locations.count, 1), err);
    BL_PUSH(pool, parts, BL_BYTES_OF(usage->locations.at, usage->locations.count), err);
    for (bl_index i = first_diagnostic; i < log->diagnostics.count; i++) {
        const bl_diagnostic *diagnostic = &log->diagnostics.at[i];
        BL_PUSH(pool, parts, BL_BYTES_OF(diagnostic, 1), err);
        BL_PUSH(pool, parts, BL_BYTES_OF(diagnostic->code->name, strlen(diagnostic->code->name) + 1), err);
        BL_PUSH(pool, parts, BL_BYTES_OF(diagnostic->message, strlen(diagnostic->message) + 1), err);
    }
    bl_cache_put(key, parts.at, (int)parts.count);
    return BL_OK;
}

static void repeat_diagnostics(const char *stored, const char *end, bl_log *log)
{
    while (stored < end) {
        bl_diagnostic diagnostic;
        memcpy(&diagnostic, stored, sizeof diagnostic);
        const char *name = stored + sizeof diagnostic;
        diagnostic.code = bl_code_named(name);
        diagnostic.message = name + strlen(name) + 1;
        assert(diagnostic.code); /* the entry is this build's own */
        bl_log_repeat(log, &diagnostic);
        stored = diagnostic.message + strlen(diagnostic.message) + 1;
    }
}

static bl_status assess_reference(bl_pool *pool, const bl_first_model *first, bl_usage *usage, bl_log *log,
                                  bl_error *err)
{
    const bl_results *results = NULL;
    BL_TRY(bl_analyse_to_convergence(pool, first, log, &results, err));
    usage->model = results->model;
    usage->solution = results->solution;
    if (!bl_has_life(results) || !isfinite(results->assessment->life->governing.missions))
        return bl_reject(err, usage->model->job->missions.at->at,
                         "the reference mission %s, so flights cannot be judged by it; run the case to see why",
                         bl_has_life(results) ? "does no damage" : "overloads the blade");
    usage->life = results->assessment->life->governing.missions;
    BL_TRY(choose_locations(pool, results->assessment->life, usage, err));
    BL_TRY(make_room(pool, usage, err));
    BL_TRY(judge(pool, usage, &usage->model->steady, err));
    for (bl_index i = 0; i < usage->locations.count; i++)
        memcpy(usage->locations.at[i].steady, usage->flight[i], sizeof *usage->flight);
    return BL_OK;
}

static bl_status recall_reference(bl_pool *pool, bl_usage *usage, bl_bytes entry, bl_log *log, bl_error *err)
{
    memcpy(&usage->life, entry.at, sizeof usage->life);
    memcpy(&usage->locations.count, entry.at + sizeof usage->life, sizeof usage->locations.count);
    usage->locations.at = (watch *)(entry.at + sizeof usage->life + sizeof usage->locations.count);
    repeat_diagnostics((const char *)(usage->locations.at + usage->locations.count), entry.at + entry.size, log);
    bl_note(log, &BL_CODE_REFERENCE_FROM_CACHE, "the reference mission comes from the cache");
    BL_TRY(bl_solve_model(pool, usage->model, BL_STEADY_STATES, log, &usage->solution, err));
    return make_room(pool, usage, err);
}

bl_status bl_usage_new(bl_pool *pool, const bl_first_model *first, bl_log *log, bl_usage **usage, bl_error *err)
{
    BL_NEW(pool, *usage, 1, err);
    (*usage)->model = first->model;
    bl_check_blended_contact(first->model, log);
    /* A last mesh, and the cells of holes, are known only by running the case. */
    if (first->model->job->adapt.given || first->model->body.holes.list.count)
        return assess_reference(pool, first, *usage, log, err);
    const bl_cache_key key = bl_life_key(first->model);
    const bl_index earlier = log->diagnostics.count;
    bl_bytes entry;
    if (bl_cache_get(pool, &key, &entry))
        return recall_reference(pool, *usage, entry, log, err);
    BL_TRY(assess_reference(pool, first, *usage, log, err));
    return store_reference(pool, *usage, &key, log, earlier, err);
}

const bl_model *bl_usage_model(const bl_usage *usage)
{
    return usage->model;
}

double bl_usage_reference_life(const bl_usage *usage)
{
    return usage->life;
}

/* Returns the flight's severity. Where the reference's mean is the lower, no flight is let off more than it is. */
static double charge_surplus(const bl_usage *usage, bl_mode mode)
{
    double recorded = 0.0, reference = 0.0;
    for (bl_index i = 0; i < usage->locations.count; i++) {
        recorded += usage->flight[i][mode];
        reference += usage->locations.at[i].steady[mode];
    }
    for (bl_index i = 0; i < usage->locations.count; i++) {
        const double mean = usage->locations.at[i].mean[mode], steady = usage->locations.at[i].steady[mode];
        usage->flight[i][mode] += mean < steady ? bl_min(usage->flight[i][mode], steady) * (mean / steady - 1.0)
                                                : (mean - steady) * (reference > 0.0 ? recorded / reference : 1.0);
        usage->total[i][mode] += usage->flight[i][mode];
    }
    return recorded > 0.0 ? recorded / reference : 0.0;
}

bl_status bl_usage_add(bl_pool *pool, bl_usage *usage, const bl_flight *flight, bl_flight_damage *damage, bl_error *err)
{
    const bl_model *model = usage->model;
    bl_spectrum spectrum;
    *damage = (bl_flight_damage){.spent = -1.0, .missions_left = HUGE_VAL};
    BL_TRY(bl_spectrum_of_recording(pool, model->job, flight, &damage->excursions, &spectrum, err));
    BL_TRY(judge(pool, usage, &spectrum, err));
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        damage->severity[mode] = charge_surplus(usage, mode);
    damage->duration = spectrum.sequence.duration;
    for (bl_index i = 0; i < usage->locations.count; i++) {
        const watch *location = &usage->locations.at[i];
        const bl_body *body = &exposure_of(usage, location, &spectrum).model->body;
        const bl_envelope envelope =
            bl_envelope_of(bl_mnode_solid(body, location->mnode)->material, model->job->life.rules);
        damage->missions_left =
            bl_min(damage->missions_left, bl_envelope_left(&envelope, usage->total[i], location->mean));
        if (bl_envelope_spent(&envelope, usage->total[i]) <= damage->spent)
            continue;
        damage->spent = bl_envelope_spent(&envelope, usage->total[i]);
        damage->where = location->position;
        memcpy(damage->damage, usage->flight[i], sizeof damage->damage);
        memcpy(damage->total, usage->total[i], sizeof damage->total);
    }
    return BL_OK;
}
