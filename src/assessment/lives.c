/* Creep damage comes from the integration points, and fatigue from the nodes, where the surface is. */
#include "assessment/lives.h"

#include <omp.h>

/* A change of residual stress below this, as a strain, is not worth counting the fatigue again for. */
static const double SMALL_SHIFT = 5e-6;

/* Points on the node's own side of what is left out come first. */
bl_element_ip bl_worst_ip(const bl_model *model, const bl_snapshot *snapshot, bl_index mnode)
{
    bl_element_ip worst = {model->node_map.link[model->node_map.start[mnode]].element, 0};
    float most = -HUGE_VALF;
    bool found_alike = false;
    for (bl_index k = model->node_map.start[mnode]; k < model->node_map.start[mnode + 1]; k++) {
        const bl_neighbour *link = &model->node_map.link[k];
        const bl_index first = model->body.integration.first[link->element];
        for (int q = 0; link->nearest >> q; q++) {
            if (!bl_stands_for(link, q))
                continue;
            const bool alike = model->eligible.ip[first + q] == model->eligible.mnode[mnode];
            const float damage = snapshot->at[first + q].damage;
            if (alike == found_alike ? damage > most : alike) {
                most = damage;
                worst = (bl_element_ip){link->element, q};
                found_alike = alike;
            }
        }
    }
    return worst;
}

/* A concentration's factor changes in a step, which no extrapolation can follow. */
static bool is_near_concentration(const bl_model *model, bl_index mnode)
{
    if (!model->job->concentrations.count)
        return false;
    for (bl_index k = model->node_map.start[mnode]; k < model->node_map.start[mnode + 1]; k++) {
        const bl_index e = model->node_map.link[k].element;
        for (int q = 0; q < bl_integration_rule(&model->body.integration, e)->count; q++)
            if (model->concentrations.creep_factor[model->body.integration.first[e] + q] > 1.0)
                return true;
    }
    return false;
}

static double creep_damage_so_far(const bl_life_basis *basis, const bl_snapshot *snapshot, bl_index mnode)
{
    const bl_model *model = basis->exposure.model;
    if (basis->creep_reading == BL_EXTRAPOLATED_LINEARLY)
        return bl_notch_damage_at_mnode(model, snapshot, mnode);
    if (basis->creep_reading == BL_EXTRAPOLATED && !is_near_concentration(model, mnode))
        return bl_creep_damage_at_mnode(model, snapshot, mnode).damage;
    return (double)snapshot->at[bl_ip_number(&model->body, bl_worst_ip(model, snapshot, mnode))].damage;
}

static bl_mnode_life elastic_life(const double factor[BL_MODES], bl_history *history)
{
    const bl_envelope envelope = bl_envelope_of(history->material, history->options);
    bl_mnode_life life = {0};
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        life.damage[mode] = factor[mode] * BL_RULES[mode].damage(history, NULL);
    life.missions = bl_envelope_left(&envelope, (double[BL_MODES]){0}, life.damage);
    return life;
}

typedef struct {
    double missions, damage[BL_MODES], rate[BL_MODES];
} running_damage;

/* The rate of creep damage is the mean of the step, and the others are those at its end. */
static running_damage advance(const bl_life_basis *basis, const bl_snapshot *snapshot, bl_index mnode,
                              const double factor[BL_MODES], const running_damage *before, bl_history *history)
{
    const double step = snapshot->missions - before->missions;
    const bl_tensor residual = bl_residual_at_mnode(basis->exposure.model, snapshot, mnode);
    const bl_tensor shift = bl_tensor_step(residual, -1.0, &history->residual);
    const bool shifted = history->options.mean_stress != BL_MEAN_NONE &&
                         bl_tensor_dot(&shift, &shift) > pow(SMALL_SHIFT * history->hot_young, 2);
    running_damage now = {.missions = snapshot->missions};
    history->residual = shifted ? residual : history->residual;
    for (bl_mode mode = BL_CREEP + 1; mode < BL_MODES; mode++) {
        now.rate[mode] = shifted ? factor[mode] * BL_RULES[mode].damage(history, NULL) : before->rate[mode];
        now.damage[mode] = before->damage[mode] + 0.5 * step * (before->rate[mode] + now.rate[mode]);
    }
    now.damage[BL_CREEP] =
        bl_max(factor[BL_CREEP] * creep_damage_so_far(basis, snapshot, mnode), before->damage[BL_CREEP]);
    now.rate[BL_CREEP] = (now.damage[BL_CREEP] - before->damage[BL_CREEP]) / step;
    return now;
}

/* Beyond the last snapshot the last rates go on. */
static bl_mnode_life relaxed_life(const bl_life_basis *basis, bl_index mnode, const double factor[BL_MODES],
                                  bl_history *history)
{
    const bl_envelope envelope = bl_envelope_of(history->material, history->options);
    const bl_creep_history *creep = basis->creep;
    running_damage now = {0}, before = {0};
    for (bl_mode mode = BL_CREEP + 1; mode < BL_MODES; mode++)
        now.rate[mode] = factor[mode] * BL_RULES[mode].damage(history, NULL);
    double spent = 0.0;
    for (bl_index k = 1; k < creep->snapshots.count; k++) {
        before = now;
        now = advance(basis, &creep->snapshots.at[k], mnode, factor, &before, history);
        spent = bl_envelope_spent(&envelope, now.damage);
        if (spent >= 1.0)
            break;
    }
    bl_mnode_life life = {0};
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

static bl_mnode_life life_of(const bl_life_basis *basis, bl_index mnode, const double factor[BL_MODES],
                             bl_history *history)
{
    bl_history_at_mnode(&basis->exposure, mnode, basis->creep ? BL_TURNING_STATES : BL_ALL_STATES, history);
    return basis->creep ? relaxed_life(basis, mnode, factor, history) : elastic_life(factor, history);
}

double bl_life_if(const bl_life_basis *basis, bl_index mnode, const double factor[BL_MODES], bl_history *history)
{
    return life_of(basis, mnode, factor, history).missions;
}

bl_status bl_mnode_lives(bl_pool *pool, const bl_life_basis *basis, const bool *wanted, bl_mnode_life **life,
                         bl_error *err)
{
    const bl_index mnodes = basis->exposure.model->body.mnodes.list.count;
    bl_pool *scratch = NULL;
    bl_history *history = NULL;
    bl_mnode_life *made = NULL;
    const bl_local_metal plain = bl_plain_metal(NULL);
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_histories_new(scratch, &basis->exposure.spectrum->sequence, basis->options, &history, err));
    BL_NEW(pool, made, mnodes, err);
#pragma omp parallel
    {
        bl_history own = history[omp_get_thread_num()];
#pragma omp for schedule(dynamic, 256)
        for (bl_index s = 0; s < mnodes; s++) {
            made[s].missions = HUGE_VAL;
            if (wanted && !wanted[s])
                continue;
            made[s] = life_of(basis, s, plain.factor, &own);
            for (const bl_loop *loop = own.loop; loop < own.loop + own.loops; loop++)
                made[s].strain_range =
                    bl_max(made[s].strain_range, bl_reversed_range(BL_MEAN_NONE, own.material, &loop->swing, 1.0));
        }
    }
    bl_pool_free(scratch);
    *life = made;
    return BL_OK;
}

bl_index bl_shortest_life(const bl_model *model, const bl_mnode_life *life, const bool *among)
{
    bl_index worst = BL_NONE;
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++)
        if (among[s] && (worst == BL_NONE || life[s].missions < life[worst].missions))
            worst = s;
    return worst;
}
