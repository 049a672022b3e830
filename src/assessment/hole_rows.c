#include "assessment/hole_rows.h"

#include <omp.h>

static const double NO_DAMAGE = 1e-30;
static const double AS_GOOD = 0.97; /* of a followed hole's life: an estimate above this is a tie with it */

typedef struct {
    bl_bore_peaks peaks;
    double index[BL_MODES]; /* what its damage is taken to go as */
    double least;           /* the shortest life that its estimate may be, once its groups are settled */
} screened_hole;

/** The work on one row, which has a thread and a pool to itself. */
typedef struct {
    bl_pool *pool, *scratch;
    const bl_hole_surroundings *blade;
    const bl_mnode_life *metal;
    const bl_hole_cells *cells;
    bl_locator locator;     /* of the blade, if it creeps */
    bl_solved_cell *solved; /* these two by the number of the cell */
    bl_bore_fields *bore;
    screened_hole *screened; /* these two by the number of the hole */
    bl_hole_life *life;
    bl_index first, end;
    bl_status status;
    bl_error err;
} row_work;

static const bl_model *model_of(const row_work *work)
{
    return work->blade->solution->model;
}

static double hottest_at(const bl_solution *solution, const bl_hole *hole)
{
    const bl_index node = solution->model->body.mnodes.list.at[hole->mnode[1]].node;
    double hottest = 0.0;
    for (bl_index i = 0; i < solution->solved.count; i++)
        hottest = bl_max(hottest, solution->solved.at[i].temperature[node]);
    return hottest;
}

static bl_status open_cell(const row_work *work, bl_index c, bl_error *err)
{
    const bl_hole_cell *cell = work->cells->list.at[c];
    if (work->solved[c].cell)
        return BL_OK;
    BL_TRY(bl_solve_cell(work->pool, cell, hottest_at(work->blade->solution, cell->hole), model_of(work)->conducts,
                         &work->solved[c], err));
    return bl_bore_fields_new(work->scratch, work->blade, cell, &work->bore[c], err);
}

/* The blade's own relaxed damage, at the worst station. It is interpolated by its logarithm, between corners alone. */
static double wall_creep(const row_work *work, const bl_hole *hole)
{
    const bl_body *body = &model_of(work)->body;
    double worst = -HUGE_VAL;
    for (const bl_mesh_point *point = hole->station; point < hole->station + BL_HOLE_STATIONS; point++) {
        const bl_shape shape = body->mesh->elements.at[point->element].shape;
        const bl_shape_values linear = bl_basis_values(shape, 1, point->ip.xi);
        double sum = 0.0;
        for (int i = 0; i < BL_TOPOLOGY[shape].corners; i++) {
            const bl_index mnode = bl_mnode_of(&body->mnodes, body->mesh, point->element, i);
            sum += linear.n[i] * log(bl_max(work->metal[mnode].damage[BL_CREEP], NO_DAMAGE));
        }
        worst = bl_max(worst, sum);
    }
    return exp(worst);
}

/* Relaxation forgets the elastic peak, so there the creep of the wall is the better guide. */
static bl_status screen(const row_work *work, bl_index h, bl_error *err)
{
    const bl_index c = work->cells->of_hole[h];
    screened_hole *own = &work->screened[h];
    BL_TRY(open_cell(work, c, err));
    work->life[h] = (bl_hole_life){&model_of(work)->body.holes.list.at[h], &work->solved[c]};
    BL_TRY(bl_screen_hole(work->scratch, work->blade, &work->bore[c], &work->life[h], &own->peaks, err));
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        own->index[mode] = bl_max(own->peaks.damage[mode], NO_DAMAGE);
    if (work->blade->basis.creep)
        own->index[BL_CREEP] = wall_creep(work, work->life[h].hole);
    return BL_OK;
}

/* Damage over index is blended from the followed holes, by the inverse square of their distance. */
static bl_mnode_life estimate_of(const row_work *work, bl_index h)
{
    const bl_hole_life *own = &work->life[h];
    double sum[BL_MODES] = {0}, weights = 0.0;
    for (bl_index k = work->first; k < work->end; k++) {
        if (!work->life[k].followed)
            continue;
        const double weight =
            pow(bl_distance(bl_hole_point(own->hole, 0.5), bl_hole_point(work->life[k].hole, 0.5)), -2);
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            sum[mode] +=
                weight * log(bl_max(work->life[k].location.damage[mode], NO_DAMAGE) / work->screened[k].index[mode]);
        weights += weight;
    }
    const bl_envelope envelope =
        bl_envelope_of(own->solved->cell->model.body.solids.at->material, work->blade->basis.options);
    bl_mnode_life life = {0};
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        const double damage = work->screened[h].index[mode] * exp(sum[mode] / weights);
        life.damage[mode] = damage > 10.0 * NO_DAMAGE ? damage : 0.0;
    }
    life.missions = bl_envelope_left(&envelope, (double[BL_MODES]){0}, life.damage);
    return life;
}

static bl_status follow(const row_work *work, bl_index h, bl_error *err)
{
    if (work->life[h].followed)
        return BL_OK;
    if (work->blade->basis.creep)
        BL_TRY(bl_wall_section_new(work->pool, &work->locator, work->life[h].hole, &work->life[h].section, err));
    return bl_follow_hole(work->pool, work->blade, &work->screened[h].peaks, &work->life[h], err);
}

static bool counts(const bl_model *model, const bl_laid_zone *region, bl_index h)
{
    return !model->eligible.hole_ignored[h] && (!region || region->hole[h]);
}

/* The highest index of each mode, since either may turn out to govern. A row that is all ignored has them too. */
static bl_status follow_peaks(const row_work *work, bl_error *err)
{
    for (bl_mode mode = BL_MODES; mode-- > 0;) {
        bl_index worst = work->first;
        double followed = 0.0;
        for (bl_index h = work->first; h < work->end; h++) {
            const double index = work->screened[h].index[mode];
            worst = index > work->screened[worst].index[mode] ? h : worst;
            followed = work->life[h].followed ? bl_max(followed, index) : followed;
        }
        if (followed < 0.5 * work->screened[worst].index[mode])
            BL_TRY(follow(work, worst, err));
    }
    return BL_OK;
}

/* The hole of the group that is estimated to last less long than all its followed ones, or BL_NONE. */
static bl_index next_to_follow(const row_work *work, const bl_laid_zone *region, double *followed)
{
    bl_index next = BL_NONE;
    double least = HUGE_VAL;
    bool any = false;
    *followed = HUGE_VAL;
    for (bl_index h = work->first; h < work->end; h++) {
        if (!counts(model_of(work), region, h))
            continue;
        const double missions =
            work->life[h].followed ? work->life[h].location.missions : estimate_of(work, h).missions;
        if (work->life[h].followed) {
            *followed = bl_min(*followed, missions);
            any = true;
        } else if (next == BL_NONE || missions < least) {
            least = missions;
            next = h;
        }
    }
    return !any || least < AS_GOOD * *followed ? next : BL_NONE;
}

/* Each hole that is followed changes the estimates of all, so the groups are gone through until none asks for more. */
static bl_status follow_worst(const row_work *work, bl_error *err)
{
    const bl_model *model = model_of(work);
    for (bool more = true; more;) {
        more = false;
        for (bl_index h = work->first; h < work->end; h++)
            work->screened[h].least = 0.0;
        for (bl_index r = -1; r < model->job->regions.count; r++) {
            const bl_laid_zone *region = r < 0 ? NULL : &model->region[r];
            double followed = 0.0;
            const bl_index next = next_to_follow(work, region, &followed);
            if (next != BL_NONE)
                BL_TRY(follow(work, next, err));
            more |= next != BL_NONE;
            for (bl_index h = work->first; h < work->end; h++)
                if (counts(model, region, h))
                    work->screened[h].least = bl_max(work->screened[h].least, followed);
        }
    }
    return BL_OK;
}

static bl_status estimate(const row_work *work, bl_index h, bl_error *err)
{
    const screened_hole *own = &work->screened[h];
    bl_mnode_life life = estimate_of(work, h);
    if (life.missions < own->least) {
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            life.damage[mode] *= life.missions / own->least;
        life.missions = own->least;
    }
    return bl_estimate_hole(work->pool, work->blade, &work->bore[work->cells->of_hole[h]], &own->peaks, &life,
                            &work->life[h], err);
}

static bl_status assess_row(row_work *work, bl_error *err)
{
    const bl_creep_history *creep = work->blade->basis.creep;
    BL_TRY(bl_pool_new(work->pool, &work->scratch, err));
    for (bl_index h = work->first; h < work->end; h++)
        BL_TRY(screen(work, h, err));
    for (bl_index h = work->first; h < work->end && model_of(work)->job->life.every_hole; h++)
        BL_TRY(follow(work, h, err));
    BL_TRY(follow_peaks(work, err));
    BL_TRY(follow_worst(work, err));
    for (bl_index h = work->first; h < work->end; h++) {
        bl_rest_cell(work->life[h].solved);
        if (work->life[h].followed)
            continue;
        BL_TRY(estimate(work, h, err));
        work->life[h].location.projected =
            creep && work->life[h].location.missions > BL_FAR_PAST * bl_missions_followed(creep);
    }
    bl_pool_free(work->scratch);
    return BL_OK;
}

bl_status bl_hole_lives_new(bl_pool *pool, const bl_hole_surroundings *blade, const bl_mnode_life *metal,
                            bl_hole_lives *lives, bl_error *err)
{
    const bl_holes *holes = &blade->solution->model->body.holes;
    bl_pool *scratch = NULL;
    bl_hole_cells cells;
    row_work shared = {.blade = blade, .metal = metal, .cells = &cells}, *work = NULL;
    BL_TRY(bl_hole_cells_new(pool, blade->solution->model, &cells, err));
    BL_TRY(bl_pool_new(pool, &scratch, err));
    if (blade->basis.creep)
        BL_TRY(bl_locator_new(scratch, blade->solution->model->body.space, &shared.locator, err));
    BL_NEW(pool, shared.solved, cells.list.count, err);
    BL_NEW(pool, shared.bore, cells.list.count, err);
    BL_NEW(pool, shared.screened, holes->list.count, err);
    BL_NEW(pool, shared.life, holes->list.count, err);
    BL_NEW(pool, work, holes->rows.count, err);
    for (bl_index r = 0; r < holes->rows.count; r++) {
        shared.first = shared.end;
        shared.end += holes->rows.at[r].holes.count;
        work[r] = shared;
        BL_TRY(bl_pool_new(pool, &work[r].pool, err));
    }
    if (holes->rows.count == 1 || omp_get_max_threads() == 1) { /* a team of one would let CHOLMOD start its own */
        for (bl_index r = 0; r < holes->rows.count; r++)
            work[r].status = assess_row(&work[r], &work[r].err);
    } else {
#pragma omp parallel for schedule(dynamic)
        for (bl_index r = 0; r < holes->rows.count; r++)
            work[r].status = assess_row(&work[r], &work[r].err);
    }
    for (bl_index r = 0; r < holes->rows.count; r++) {
        if (work[r].status != BL_OK) {
            *err = work[r].err;
            return work[r].status;
        }
    }
    bl_pool_free(scratch);
    *lives = (bl_hole_lives){shared.life};
    return BL_OK;
}

const bl_hole_life *bl_worst_hole(const bl_model *model, const bl_hole_lives *lives, const bl_hole_row *row,
                                  const bl_laid_zone *region)
{
    const bl_hole_life *worst = NULL;
    for (bl_index h = 0; h < model->body.holes.list.count; h++) {
        const bl_hole_life *own = &lives->at[h];
        if (!own->followed || !counts(model, region, h) || (row && own->hole->row != row))
            continue;
        if (!worst || own->location.missions < worst->location.missions)
            worst = own;
    }
    return worst;
}
