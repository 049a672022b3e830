#include "assessment/creep_history.h"

#include "assessment/creep_states.h"

enum { MOST_SOLVES = 4000 };

static const double LARGE_STRAIN = 0.25;
static const double PAST_RUPTURE = 5.0;  /* times the missions to first rupture, for other limits to be reached in */
static const double FOR_REGIONS = 100.0; /* the same, for the lives of regions */
static const double NEGLIGIBLE = 0.05;   /* creep damage by the end of a fatigue life */
static const double TIP = 0.02;          /* of the span */

static void read_gauge(bl_snapshot *snapshot, bl_gauge gauge, double value, const bl_body *body, bl_index e, int q)
{
    const bl_element *element = &body->mesh->elements.at[e];
    if (value <= snapshot->most[gauge])
        return;
    snapshot->most[gauge] = value;
    snapshot->where[gauge] = bl_interpolate_vec(body->mesh->nodes.at, element->node, element->nodes,
                                                &bl_integration_rule(&body->integration, e)->at[q]);
}

static void measure_tip(const bl_model *model, const bl_vec *displacement, bl_snapshot *snapshot)
{
    const bl_mesh *mesh = model->body.mesh;
    const bl_range heights = bl_blade_heights(&model->body, model->span);
    snapshot->most[BL_GAUGE_GROWTH] = -HUGE_VAL;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        if (bl_dot(mesh->nodes.at[n], model->span) < heights.high - TIP * (heights.high - heights.low))
            continue;
        const double growth =
            bl_dot(displacement[n], bl_unit_vec(bl_rotor_radius(&model->body.rotor, mesh->nodes.at[n])));
        if (growth > snapshot->most[BL_GAUGE_GROWTH]) {
            snapshot->most[BL_GAUGE_GROWTH] = growth;
            snapshot->where[BL_GAUGE_GROWTH] = mesh->nodes.at[n];
        }
    }
}

static bl_status take_snapshot(bl_pool *pool, const bl_model *model, const bl_creep_drive *drive, bl_relaxed now,
                               bl_creep_history *creep, bl_error *err)
{
    const bl_body *body = &model->body;
    const bl_drive_amounts driven = drive ? bl_drive_at(drive, now.missions) : (bl_drive_amounts){0};
    bl_snapshot snapshot = {.missions = now.missions};
    BL_NEW(pool, snapshot.at, body->integration.count, err);
    BL_NEW(pool, snapshot.displacement, body->mesh->nodes.count, err);
    for (bl_index k = 0; k < body->mesh->elements.count; k++) {
        const bl_index e = body->integration.patches.item[k];
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++) {
            const bl_index ip = body->integration.first[e] + q;
            const bl_creep_point *point = &now.field->point[ip];
            const bl_tensor stress = bl_driven_stress(drive, &driven, ip, point->stress);
            snapshot.at[ip] = (bl_creep_record){bl_tensor_narrow(&stress), (float)point->damage, (float)point->strain};
            if (model->eligible.sound_ip[ip]) {
                snapshot.sound[BL_GAUGE_DAMAGE] = bl_max(snapshot.sound[BL_GAUGE_DAMAGE], point->damage);
                snapshot.sound[BL_GAUGE_STRAIN] = bl_max(snapshot.sound[BL_GAUGE_STRAIN], point->strain);
            }
            if (!model->eligible.ip[ip])
                continue;
            read_gauge(&snapshot, BL_GAUGE_DAMAGE, point->damage, body, e, q);
            read_gauge(&snapshot, BL_GAUGE_STRAIN, point->strain, body, e, q);
        }
    }
    for (bl_index i = 0; i < 3 * body->mesh->nodes.count; i++)
        snapshot.displacement[i / 3][i % 3] = (float)now.field->displacement[i / 3].at[i % 3];
    if (model->has_span)
        measure_tip(model, now.field->displacement, &snapshot);
    snapshot.sound[BL_GAUGE_GROWTH] = snapshot.most[BL_GAUGE_GROWTH];
    creep->solves = now.solves;
    BL_PUSH(pool, creep->snapshots, snapshot, err);
    return BL_OK;
}

/* Of metal that is clear of singularities; infinite if there is none so far. */
static double first_rupture(const bl_creep_history *creep)
{
    for (bl_index k = 1; k < creep->snapshots.count; k++) {
        const bl_snapshot *now = &creep->snapshots.at[k], *before = now - 1;
        if (now->sound[BL_GAUGE_DAMAGE] >= 1.0)
            return bl_time_of((bl_range){before->missions, now->missions}, before->sound[BL_GAUGE_DAMAGE],
                              now->sound[BL_GAUGE_DAMAGE], 1.0);
    }
    return HUGE_VAL;
}

/* The missions to a little past a limit, as the last step's rate foretells them. */
static double missions_to(double limit, double value, double earlier, const bl_snapshot *now)
{
    const double rate = (value - earlier) / (now->missions - now[-1].missions);
    return rate > 0.0 ? 1.3 * (limit - value) / rate + 0.05 * now->missions : HUGE_VAL;
}

static double left_for_part(const bl_creep_plan *plan, const bl_snapshot *now)
{
    double longest = 0.0;
    for (bl_gauge gauge = 0; gauge < BL_GAUGES; gauge++)
        if (plan->limit[gauge] > 0.0 && now->sound[gauge] < plan->limit[gauge])
            longest = bl_max(longest, missions_to(plan->limit[gauge], now->sound[gauge], now[-1].sound[gauge], now));
    return longest;
}

/* None for a region that has ruptured, is past its fatigue life, or hardly creeps within it. */
static double left_for_region(const bl_creep_watch *watch, const bl_snapshot *now)
{
    double damage = 0.0, earlier = 0.0;
    for (bl_index i = 0; i < watch->ips.count; i++) {
        damage = bl_max(damage, (double)now->at[watch->ips.at[i]].damage);
        earlier = bl_max(earlier, (double)now[-1].at[watch->ips.at[i]].damage);
    }
    const double to_rupture = missions_to(1.0, damage, earlier, now), to_fatigue = watch->fatigue_life - now->missions;
    if (damage >= 1.0 || to_fatigue <= 0.0 || !(NEGLIGIBLE * to_rupture < to_fatigue))
        return 0.0;
    return bl_min(to_rupture, 1.05 * watch->fatigue_life - now->missions);
}

static double left_before(double end, const bl_snapshot *now)
{
    return now->missions < end * (1.0 - 1e-9) ? end - now->missions : 0.0;
}

/* 0 if it is time to stop. */
static double still_to_go(const bl_creep_plan *plan, bl_creep_history *creep)
{
    const bl_snapshot *now = &creep->snapshots.at[creep->snapshots.count - 1];
    if (creep->snapshots.count == 1)
        return plan->horizon;
    creep->large_strain = now->sound[BL_GAUGE_STRAIN] > LARGE_STRAIN && now->sound[BL_GAUGE_DAMAGE] < 1.0;
    creep->exhausted = creep->solves > MOST_SOLVES;
    if (creep->exhausted || now->sound[BL_GAUGE_STRAIN] > LARGE_STRAIN)
        return 0.0;

    const double rupture = first_rupture(creep);
    double left = bl_min(left_for_part(plan, now), left_before(bl_min(plan->horizon, PAST_RUPTURE * rupture), now));
    const double for_regions = left_before(bl_min(plan->horizon, FOR_REGIONS * rupture), now);
    for (bl_index i = 0; i < plan->watches; i++)
        left = bl_max(left, bl_min(left_for_region(&plan->watch[i], now), for_regions));
    return left;
}

/* A local model that hardly creeps must still keep pace with its surroundings. */
static double longest_driven(const bl_creep_drive *drive, const bl_creep_history *creep)
{
    return drive ? bl_max(2.0 * bl_missions_followed(creep), drive->times.at[1].missions) : HUGE_VAL;
}

bl_status bl_follow_creep(bl_pool *pool, const bl_exposure *exposure, const bl_creep_plan *plan, bl_log *log,
                          bl_creep_history *creep, bl_error *err)
{
    const bl_model *model = exposure->model;
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    bl_creeping creeping = {plan->balancer, .factor = model->concentrations.creep_factor,
                            .tolerance = model->job->life.tolerance, .drive = plan->drive};
    bl_relaxer *relaxer = NULL;
    BL_TRY(bl_progress(log, plan->step, 0, 100, err));
    BL_TRY(bl_gather_dwells(scratch, exposure, &plan->states, &creeping.dwells, err));
    BL_TRY(bl_relaxer_new(scratch, &creeping, &relaxer, err));
    *creep = (bl_creep_history){0};
    for (;;) {
        BL_TRY(take_snapshot(pool, model, plan->drive, bl_relaxer_now(relaxer), creep, err));
        const double longest = still_to_go(plan, creep);
        if (longest == 0.0)
            break;
        const double damage = creep->snapshots.at[creep->snapshots.count - 1].sound[BL_GAUGE_DAMAGE];
        BL_TRY(bl_progress(log, plan->step, (bl_index)bl_min(1.0 + 98.0 * damage, 99.0), 100, err));
        BL_TRY(bl_relaxer_step(relaxer, bl_min(longest, longest_driven(plan->drive, creep)), err));
    }
    bl_pool_free(scratch);
    return BL_OK;
}
