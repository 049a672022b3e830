#include "run/cooling_loop.h"

#include "base/memory.h"
#include "model/computed_loads.h"
#include "solution/keys.h"
#include "thermal/conduction.h"

enum { MOST_ITERATIONS = 500 };

static const double SETTLED = 5e-4; /* K, the largest change of an iteration */

typedef struct {
    bl_load_trial *trial;
    bl_thermal_batch batch;
    bl_index point[BL_LANES];
    bl_thermal thermal[BL_LANES];
    bl_error err[BL_LANES];
} coupler;

static bl_status respond(coupler *work, bl_error *err)
{
    bl_status status[BL_LANES] = {0};
#pragma omp parallel for schedule(dynamic)
    for (int lane = 0; lane < work->batch.count; lane++)
        status[lane] =
            bl_load_trial_respond(work->trial, work->point[lane], work->thermal[lane].temperature, &work->err[lane]);
    for (int lane = 0; lane < work->batch.count; lane++) {
        if (status[lane] != BL_OK) {
            *err = work->err[lane];
            return status[lane];
        }
    }
    return BL_OK;
}

static bl_status iterate(const bl_model *model, bl_conduction *conduction, coupler *work, bl_error *err)
{
    double share = 1.0, previous = HUGE_VAL, largest = 0.0;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        BL_TRY(bl_conduction_improve(conduction, &work->batch, share, &largest, err));
        BL_TRY(respond(work, err));
        if (largest < SETTLED && largest < SETTLED * 5.0 * (1.0 - largest / previous) + 1e-7)
            return BL_OK;
        share = largest > previous ? bl_max(0.7 * share, 0.2) : share;
        previous = largest;
    }
    bl_error_set(err, model->job->points.at[work->point[0]].at,
                 "the metal and its coolant still differ by %g K after %d iterations" BL_UNSTABLE_FLOW,
                 bl_rounded(largest, 2), MOST_ITERATIONS);
    return BL_ERR_SOLVE;
}

static bl_status open_conduction(bl_pool *pool, const bl_model *model, bl_conduction **conduction, bl_error *err)
{
    bl_ordering *ordering = NULL;
    bl_solver_record *record = NULL;
    BL_NEW(pool, ordering, 1, err);
    BL_NEW(pool, record, 1, err);
    BL_TRY(bl_jointed_ordering_new(pool, model->body.mesh, &model->body.joints, ordering, err));
    return bl_conduction_new(pool, &model->body,
                             &(bl_solver_options){ordering, model->solver, 0.6 * bl_memory_available()}, record,
                             conduction, err);
}

/* Point `first`, and as many later ones that are due as can go with it. */
static bl_status couple_batch(bl_pool *pool, bl_load_trial *trial, bl_conduction *conduction, bl_index first, bool *due,
                              bl_error *err)
{
    const bl_model *model = bl_load_trial_model(trial);
    coupler *work = NULL;
    BL_NEW(pool, work, 1, err);
    work->trial = trial;
    for (bl_index p = first; p < model->job->points.count && work->batch.count < BL_LANES; p++) {
        if (!due[p] || !bl_hold_same_nodes(model->body.mesh, &model->boundary[first], &model->boundary[p]))
            continue;
        const int lane = work->batch.count++;
        due[p] = false;
        work->point[lane] = p;
        work->batch.boundary[lane] = &model->boundary[p];
        work->batch.result[lane] = &work->thermal[lane];
        BL_NEW(pool, work->thermal[lane].temperature, model->body.mesh->nodes.count, err);
        bl_first_temperatures(&model->body, &model->boundary[p], work->thermal[lane].temperature);
    }
    return iterate(model, conduction, work, err);
}

/* The walls' temperatures are kept under the loads of the first guess, which every input that bears on them moves. */
static bl_status find_walls(bl_pool *scratch, bl_load_trial *trial, bl_log *log, bl_error *err)
{
    const bl_model *model = bl_load_trial_model(trial);
    const bl_index points = model->job->points.count;
    const bl_cache_key body = bl_body_key(model);
    bl_conduction *conduction = NULL;
    bl_cache_key *key = NULL;
    bool *due = NULL, *solved = NULL;
    BL_NEW(scratch, key, points, err);
    BL_NEW(scratch, due, points, err);
    BL_NEW(scratch, solved, points, err);
    for (bl_index p = 0; p < points; p++) {
        if (model->cooled.point[p].kind != BL_COMPUTED)
            continue;
        key[p] = bl_thermal_key(model, body, p);
        BL_MIX(&key[p], model->boundary[p].face[BL_FIELD_PRESSURE], model->body.mesh->faces.count * BL_FACE_IPS);
        BL_MIX(&key[p], &model->job->points.at[p].speed, 1);
        const bl_bytes walls = bl_load_trial_walls(trial, p);
        due[p] = !bl_cache_fill(scratch, &key[p], &walls, 1);
        solved[p] = due[p];
    }
    for (bl_index p = 0; p < points; p++) {
        if (due[p]) {
            BL_TRY(bl_progress(log, "coupling the cooling", p, points, err));
            if (!conduction)
                BL_TRY(open_conduction(scratch, model, &conduction, err));
            BL_TRY(couple_batch(scratch, trial, conduction, p, due, err));
        }
        if (solved[p]) {
            const bl_bytes walls = bl_load_trial_walls(trial, p);
            bl_cache_put(&key[p], &walls, 1);
        }
    }
    return BL_OK;
}

bl_status bl_couple_cooling(bl_pool *pool, const bl_model *model, bl_log *log, const bl_model **coupled, bl_error *err)
{
    *coupled = model;
    if (!bl_has_computed_loads(model))
        return BL_OK;
    bl_load_trial *trial = NULL;
    bl_pool *scratch = NULL;
    BL_TRY(bl_load_trial_new(pool, model, &trial, err));
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(find_walls(scratch, trial, log, err));
    bl_pool_free(scratch);
    return bl_load_trial_close(pool, trial, coupled, err);
}
