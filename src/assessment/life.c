#include "assessment/life.h"

#include "assessment/governing_holes.h"

static const double PAST_FATIGUE = 100.0; /* times the fatigue life, for the limits of creep to be reached in */
static const double NO_LIFE = 1e30;       /* damage in one mission that only a wrong unit gives */

typedef struct {
    bl_pool *pool, *scratch;
    bl_log *log;
    const bl_model *model;
    bl_life *life;
} assessor;

static bl_status locate_worst(const assessor *work, const bl_life_basis *basis, const bl_mnode_life *lives,
                              const bool *among, bl_location *location, bl_error *err)
{
    return bl_location_new(work->pool, basis, lives, bl_shortest_life(work->model, lives, among), location, err);
}

static bl_status hold_elastic(const assessor *work, bl_error *err)
{
    bl_life *life = work->life;
    BL_TRY(bl_mnode_lives(work->pool, &life->basis, NULL, &life->mnode, err));
    for (bl_index s = 0; s < work->model->body.mnodes.list.count; s++)
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            if (!(life->mnode[s].damage[mode] < NO_LIFE))
                return bl_reject(err, bl_in_file(work->model->job->at.file),
                                 "the stress or temperature at " BL_POSITION
                                 " is far beyond any life; check the units of the mesh and the loads",
                                 BL_POSITION_OF(bl_mnode_position(&work->model->body, s)));
    return BL_OK;
}

/* Singular metal has next to no fatigue life, and must not cut short the creep of the rest. */
static double creep_horizon(const assessor *work)
{
    double fatigue = 0.0;
    for (bl_index s = 0; s < work->model->body.mnodes.list.count; s++)
        if (work->model->eligible.sound[s])
            fatigue = bl_max(fatigue, work->life->mnode[s].damage[BL_FATIGUE]);
    return bl_min(PAST_FATIGUE * bl_missions(fatigue), BL_LONGEST_FOLLOWED);
}

/* The integration points that stand for a region's sound metal, and its fatigue life at the elastic stress. */
static bl_status watch_region(const assessor *work, const bl_laid_zone *region, bl_creep_watch *watch, bl_error *err)
{
    const bl_model *model = work->model;
    double fatigue = 0.0;
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++) {
        if (region->depth[s] < 0.0 || !model->eligible.mnode[s] || model->eligible.core_depth[s] >= 0.0)
            continue;
        fatigue = bl_max(fatigue, work->life->mnode[s].damage[BL_FATIGUE]);
        for (bl_index k = model->node_map.start[s]; k < model->node_map.start[s + 1]; k++) {
            const bl_neighbour *link = &model->node_map.link[k];
            for (int q = 0; link->nearest >> q; q++)
                if (bl_stands_for(link, q))
                    BL_PUSH(work->scratch, watch->ips, model->body.integration.first[link->element] + q, err);
        }
    }
    bl_indices_tidy(&watch->ips);
    watch->fatigue_life = bl_missions(fatigue);
    return BL_OK;
}

static bl_status relax(const assessor *work, bl_creep_solver *solver, bl_error *err)
{
    const bl_life_options *options = &work->model->job->life;
    bl_life *life = work->life;
    BL_TRY(bl_progress(work->log, "preparing creep", 0, 0, err));
    BL_TRY(bl_creep_solver_prepare(solver, &life->basis.exposure, err));
    life->leading = bl_leading_state(solver);
    bl_creep_watch *watches = NULL;
    BL_NEW(work->scratch, watches, work->model->job->regions.count, err);
    for (bl_index i = 0; i < work->model->job->regions.count; i++)
        BL_TRY(watch_region(work, &work->model->region[i], &watches[i], err));
    const bl_creep_plan plan = {.balancer = &solver->balancer,
                                .states = solver->states,
                                .limit = {1.0, options->creep_strain, options->clearance},
                                .horizon = creep_horizon(work),
                                .step = "following creep",
                                .watch = watches,
                                .watches = work->model->job->regions.count};
    BL_TRY(bl_follow_creep(work->pool, &life->basis.exposure, &plan, work->log, &life->creep, err));
    life->basis.creep = &life->creep;
    for (bl_gauge gauge = 0; gauge < BL_GAUGES; gauge++)
        life->milestone[gauge] =
            bl_milestone_of(&life->creep, gauge, plan.limit[gauge] > 0.0 ? plan.limit[gauge] : HUGE_VAL);
    return bl_mnode_lives(work->pool, &life->basis, NULL, &life->mnode, err);
}

/* The slopes of singularities are left out with them, unless they are all that there is. */
static bl_status choose_metal(const assessor *work, bl_error *err)
{
    bl_life *life = work->life;
    life->metal = bl_eligible_metal(work->model);
    if (!work->model->eligible.by_distance)
        return BL_OK;
    bl_governing_metal clear;
    BL_TRY(bl_metal_off_slopes(work->pool, work->model, life->mnode, &clear, err));
    if (bl_shortest_life(work->model, life->mnode, clear.member) != BL_NONE)
        life->metal = clear;
    return BL_OK;
}

static bl_status assess_zones(const assessor *work, const bl_solution *solution, bl_error *err)
{
    bl_life *life = work->life;
    const bl_index regions = work->model->job->regions.count;
    BL_TRY(bl_error_estimator_new(work->pool, solution, &life->basis, life->mnode, &life->estimator, err));
    BL_TRY(bl_zone_life_new(work->pool, &life->estimator, &life->metal, NULL, &life->part, err));
    life->governing = life->part.location;
    BL_NEW(work->pool, life->region, regions, err);
    for (bl_index i = 0; i < regions; i++)
        BL_TRY(bl_zone_life_new(work->pool, &life->estimator, &life->metal, &work->model->region[i], &life->region[i],
                                err));
    return BL_OK;
}

static bl_status locate_left_out(const assessor *work, bl_exclusion reason, bl_location *location, bl_error *err)
{
    const bl_index mnodes = work->model->body.mnodes.list.count;
    bool *among = NULL;
    BL_NEW(work->scratch, among, mnodes, err);
    for (bl_index s = 0; s < mnodes; s++)
        among[s] = work->life->metal.exclusion[s] == reason;
    return locate_worst(work, &work->life->basis, work->life->mnode, among, location, err);
}

static bl_status list_locations(const assessor *work, bl_error *err)
{
    bl_life *life = work->life;
    BL_TRY(locate_left_out(work, BL_AT_SUPPORT, &life->at_supports, err));
    BL_TRY(locate_left_out(work, BL_IGNORED, &life->ignored, err));
    BL_TRY(locate_left_out(work, BL_AT_SINGULARITY, &life->at_singularities, err));
    bl_index mnode[BL_WORST_LOCATIONS] = {0};
    life->locations = bl_distinct_mnodes(work->model, life->mnode, life->metal.member, mnode);
    for (int i = 0; i < life->locations; i++)
        BL_TRY(bl_location_new(work->pool, &life->basis, life->mnode, mnode[i], &life->location[i], err));
    return BL_OK;
}

/* The same states with no credit that the card's data do not earn. */
static bl_status try_caution(const assessor *work, bl_error *err)
{
    const bool *eligible = work->life->metal.member;
    bl_life_basis cautious = work->life->basis;
    bl_mnode_life *lives = NULL;
    cautious.options.cautious = true;
    BL_TRY(bl_mnode_lives(work->scratch, &cautious, eligible, &lives, err));
    return locate_worst(work, &cautious, lives, eligible, &work->life->cautious, err);
}

static bl_status assess_holes(const assessor *work, const bl_solution *solution, const bl_creep_solver *solver,
                              bl_error *err)
{
    bl_life *life = work->life;
    BL_TRY(bl_progress(work->log, "judging the holes", 0, 0, err));
    BL_TRY(bl_hole_lives_new(work->pool, &(bl_hole_surroundings){solution, life->basis, solver->states}, life->mnode,
                             &life->holes, err));
    return bl_let_holes_govern(work->pool, life, err);
}

bl_status bl_life_new(bl_pool *pool, const bl_solution *solution, bool overloaded, bl_creep_solver *solver, bl_log *log,
                      const bl_life **life, bl_error *err)
{
    const bl_life_options *options = &solution->model->job->life;
    assessor work = {.pool = pool, .log = log, .model = solution->model};
    BL_TRY(bl_progress(log, "summing damage", 0, 0, err));
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_NEW(pool, work.life, 1, err);
    work.life->hotter = work.life->faster = (double)NAN;
    work.life->basis = (bl_life_basis){bl_exposure_of(solution), options->rules,
                                       .creep_reading = options->creep_at_nodes ? BL_EXTRAPOLATED : BL_WORST_NEARBY};
    BL_TRY(hold_elastic(&work, err));
    const bl_life_basis elastic = work.life->basis;
    const bl_mnode_life *elastic_lives = work.life->mnode;
    if (options->relaxed && !overloaded)
        BL_TRY(relax(&work, solver, err));
    BL_TRY(choose_metal(&work, err));
    BL_TRY(locate_worst(&work, &elastic, elastic_lives, work.life->metal.member, &work.life->elastic, err));
    BL_TRY(assess_zones(&work, solution, err));
    BL_TRY(list_locations(&work, err));
    BL_TRY(try_caution(&work, err));
    if (work.model->body.holes.list.count && !overloaded)
        BL_TRY(assess_holes(&work, solution, solver, err));
    bl_pool_free(work.scratch);
    *life = work.life;
    return bl_grow_oxide(pool, &work.life->basis.exposure, &work.life->oxide, err);
}
