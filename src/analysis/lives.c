/* Creep damage comes from the integration points, and fatigue from the nodes, where the surface is. */
#include "analysis/lives.h"

#include <omp.h>

/* A change of residual stress below this, as a strain, is not worth counting the fatigue again for. */
static const double SMALL_SHIFT = 5e-6;

void bl_history_at_site(const bl_exposure *exposure, bl_index site, bool creeps, bl_history *history)
{
    const bl_body *body = &exposure->model->body;
    history->material = bl_site_solid(body, site)->material;
    history->residual = (bl_tensor){{0}};
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        history->factor[mode] = bl_ground_factor(&exposure->model->ground, mode, site);
    for (bl_index s = 0; s < history->duty->states; s++) {
        if (!creeps && !history->duty->turning[s])
            continue;
        history->stress[s] = bl_stress_at_site(exposure, s, site);
        history->temperature[s] = bl_temperature_at_node(exposure, s, body->sites.list.at[site].node);
    }
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        if (BL_RULES[mode].prepare)
            BL_RULES[mode].prepare(history);
}

void bl_history_at_spot(const bl_exposure *exposure, bl_spot spot, bl_history *history)
{
    const bl_body *body = &exposure->model->body;
    const bl_index sample = body->samples.first[spot.element] + spot.q;
    history->material = bl_body_solid(body, spot.element)->material;
    history->residual = (bl_tensor){{0}};
    history->factor[BL_CREEP] = exposure->model->ground.creep_factor[sample];
    for (bl_index s = 0; s < history->duty->states; s++) {
        if (history->duty->dwell[s] == 0.0)
            continue;
        history->stress[s] = bl_stress_at_sample(exposure, s, sample);
        history->temperature[s] = bl_temperature_at_sample(exposure, s, spot.element, spot.q);
    }
}

bl_spot bl_worst_spot(const bl_model *model, const bl_snapshot *snapshot, bl_index site)
{
    const bl_ground *ground = &model->ground;
    bl_spot worst = {ground->link[ground->start[site]].element, 0};
    float most = -HUGE_VALF;
    for (const bl_neighbour *link = ground->link + ground->start[site]; link < ground->link + ground->start[site + 1];
         link++) {
        const bl_creep_record *record = snapshot->at + model->body.samples.first[link->element];
        for (int q = 0; link->nearest >> q && ground->clear[link->element] == ground->governs[site]; q++) {
            if (link->nearest >> q & 1U && record[q].damage > most) {
                most = record[q].damage;
                worst = (bl_spot){link->element, q};
            }
        }
    }
    return worst;
}

static bl_site_life elastic_life(bl_history *history)
{
    const bl_envelope envelope = bl_envelope_of(history->material, history->options);
    bl_site_life life = {0};
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        life.damage[mode] = BL_RULES[mode].damage(history, NULL);
    life.missions = bl_envelope_left(&envelope, (double[BL_MODES]){0}, life.damage);
    return life;
}

typedef struct {
    double missions, damage[BL_MODES], rate[BL_MODES];
} tally;

/* The rate of creep damage is the mean of the step, and the others are those at its end. */
static tally advance(const bl_model *model, const bl_snapshot *snapshot, bl_index site, const tally *before,
                     bl_history *history)
{
    const double step = snapshot->missions - before->missions;
    const bl_tensor residual = bl_residual_at_site(model, snapshot, site);
    const bl_tensor shift = bl_tensor_step(residual, -1.0, &history->residual);
    const bool shifted = history->options.mean_stress != BL_MEAN_NONE &&
                         bl_tensor_dot(&shift, &shift) > pow(SMALL_SHIFT * history->hot_young, 2);
    tally now = {.missions = snapshot->missions};
    history->residual = shifted ? residual : history->residual;
    for (bl_mode mode = BL_CREEP + 1; mode < BL_MODES; mode++) {
        now.rate[mode] = shifted ? BL_RULES[mode].damage(history, NULL) : before->rate[mode];
        now.damage[mode] = before->damage[mode] + 0.5 * step * (before->rate[mode] + now.rate[mode]);
    }
    const bl_spot spot = bl_worst_spot(model, snapshot, site);
    now.damage[BL_CREEP] =
        bl_max((double)snapshot->at[model->body.samples.first[spot.element] + spot.q].damage, before->damage[BL_CREEP]);
    now.rate[BL_CREEP] = (now.damage[BL_CREEP] - before->damage[BL_CREEP]) / step;
    return now;
}

/* Beyond the last snapshot the last rates go on. */
static bl_site_life relaxed_life(const bl_assessment *assessment, bl_index site, bl_history *history)
{
    const bl_envelope envelope = bl_envelope_of(history->material, history->options);
    const bl_creep_course *course = assessment->course;
    tally now = {0}, before = {0};
    for (bl_mode mode = BL_CREEP + 1; mode < BL_MODES; mode++)
        now.rate[mode] = BL_RULES[mode].damage(history, NULL);
    double spent = 0.0;
    for (bl_index k = 1; k < course->snapshots.count && spent < 1.0; k++) {
        before = now;
        now = advance(assessment->exposure.model, &course->snapshots.at[k], site, &before, history);
        spent = bl_envelope_spent(&envelope, now.damage);
    }
    bl_site_life life = {0};
    if (spent >= 1.0) {
        const double earlier = bl_envelope_spent(&envelope, before.damage), share = (1.0 - earlier) / (spent - earlier);
        life.missions = bl_time_of((bl_range){before.missions, now.missions}, earlier, spent, 1.0);
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            life.damage[mode] =
                (before.damage[mode] + share * (now.damage[mode] - before.damage[mode])) / life.missions;
        return life;
    }
    life.missions = now.missions + bl_envelope_left(&envelope, now.damage, now.rate);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        life.damage[mode] = now.rate[mode] + (now.damage[mode] - now.rate[mode] * now.missions) / life.missions;
    return life;
}

bl_status bl_site_lives(bl_pool *pool, const bl_assessment *assessment, const bool *wanted, bl_site_life **life,
                        bl_error *err)
{
    const bl_index sites = assessment->exposure.model->body.sites.list.count;
    bl_pool *scratch = NULL;
    bl_history *history = NULL;
    bl_site_life *made = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_histories_new(scratch, &assessment->exposure.regime->duty, assessment->options, &history, err));
    BL_NEW(pool, made, sites, err);
#pragma omp parallel
    {
        bl_history own = history[omp_get_thread_num()];
#pragma omp for schedule(dynamic, 256)
        for (bl_index s = 0; s < sites; s++) {
            made[s].missions = HUGE_VAL;
            if (wanted && !wanted[s])
                continue;
            bl_history_at_site(&assessment->exposure, s, !assessment->course, &own);
            made[s] = assessment->course ? relaxed_life(assessment, s, &own) : elastic_life(&own);
            for (const bl_loop *loop = own.loop; loop < own.loop + own.loops; loop++)
                made[s].strain_range =
                    bl_max(made[s].strain_range, bl_reversed_range(BL_MEAN_NONE, own.material, &loop->swing, 1.0));
        }
    }
    bl_pool_free(scratch);
    *life = made;
    return BL_OK;
}

bl_index bl_shortest_life(const bl_model *model, const bl_site_life *life, bool governing)
{
    bl_index worst = BL_NONE;
    for (bl_index s = 0; s < model->body.sites.list.count; s++)
        if (model->ground.governs[s] == governing && (worst == BL_NONE || life[s].missions < life[worst].missions))
            worst = s;
    return worst;
}
