#include "solution/solution.h"

#include "base/memory.h"
#include "solution/keys.h"
#include "solution/memory_estimate.h"
#include "solution/static_loads.h"
#include "solution/visits.h"

struct bl_solvers {
    const bl_model *model;
    bl_pool *pool, *thermal_pool;
    bl_solver_options options;
    bl_cache_key key; /* of the body */
    bl_conduction *conduction;
    bl_statics *statics;
    bl_solver_records records;
};

enum { THERMAL_PARTS = 3 };

static void thermal_parts(const bl_model *model, bl_thermal *thermal, bl_bytes parts[THERMAL_PARTS])
{
    parts[0] = BL_BYTES_OF(thermal->temperature, model->body.mesh->nodes.count);
    parts[1] = BL_BYTES_OF(&thermal->heat_in, 1);
    parts[2] = BL_BYTES_OF(&thermal->heat_out, 1);
}

static bl_status open_conduction(bl_solvers *solvers, bl_error *err)
{
    const bl_model *model = solvers->model;
    if (solvers->conduction)
        return BL_OK;
    BL_TRY(bl_pool_new(solvers->pool, &solvers->thermal_pool, err));
    return bl_conduction_new(solvers->thermal_pool, &model->body, &solvers->options, &solvers->records.thermal,
                             &solvers->conduction, err);
}

/* Point `first`, and as many later ones that are due as can go with it. */
static bl_status conduct_batch(bl_solvers *solvers, bl_solution *solution, bl_index first, bool *due,
                               const bl_cache_key *key, bl_error *err)
{
    const bl_model *model = solution->model;
    bl_thermal_batch batch = {0};
    bl_index point[BL_LANES] = {0};
    for (bl_index p = first; p < model->job->points.count && batch.count < BL_LANES; p++) {
        if (!due[p] || !bl_hold_same_nodes(model->body.mesh, &model->boundary[first], &model->boundary[p]))
            continue;
        due[p] = false;
        point[batch.count] = p;
        batch.boundary[batch.count] = &model->boundary[p];
        batch.result[batch.count++] = &solution->point[p].thermal;
    }
    BL_TRY(open_conduction(solvers, err));
    BL_TRY(bl_conduction_solve(solvers->conduction, &batch, err));
    for (int lane = 0; lane < batch.count; lane++) {
        bl_bytes parts[THERMAL_PARTS];
        thermal_parts(model, batch.result[lane], parts);
        bl_cache_put(&key[point[lane]], parts, THERMAL_PARTS);
    }
    return BL_OK;
}

static bl_status find_hottest(const bl_model *model, bl_index p, bl_point_result *point, bl_error *err)
{
    const double *temperature = point->thermal.temperature;
    for (bl_index n = 0; n < model->body.mesh->nodes.count; n++) {
        point->coldest = temperature[n] < temperature[point->coldest] ? n : point->coldest;
        point->hottest = temperature[n] > temperature[point->hottest] ? n : point->hottest;
    }
    if (!(temperature[point->coldest] > 0.0))
        return bl_reject(err, model->job->points.at[p].at,
                         "the metal falls below absolute zero at " BL_POSITION
                         "; check the sign and the unit of the heat flux, or refine the mesh there",
                         BL_POSITION_OF(model->body.mesh->nodes.at[point->coldest]));
    return BL_OK;
}

static bl_status solve_temperatures(bl_pool *pool, bl_solvers *solvers, bl_solution *solution, bl_log *log,
                                    bl_error *err)
{
    const bl_model *model = solution->model;
    const bl_index points = model->job->points.count;
    bool *due = NULL;
    bl_cache_key *key = NULL;
    BL_NEW(pool, solution->point, points, err);
    BL_NEW(solvers->pool, due, points, err);
    BL_NEW(solvers->pool, key, points, err);
    BL_TRY(bl_progress(log, "solving temperatures", 0, points, err));
    for (bl_index p = 0; p < points; p++) {
        bl_point_result *point = &solution->point[p];
        bl_bytes parts[THERMAL_PARTS];
        BL_NEW(pool, point->thermal.temperature, model->body.mesh->nodes.count, err);
        BL_PUSH(pool, solution->solved, ((bl_solved){point->thermal.temperature, &point->elastic}), err);
        if (!bl_boundary_conducts(&model->boundary[p])) {
            bl_first_temperatures(&model->body, &model->boundary[p], point->thermal.temperature);
            continue;
        }
        thermal_parts(model, &point->thermal, parts);
        key[p] = bl_thermal_key(model, solvers->key, p);
        due[p] = !bl_cache_fill(solvers->pool, &key[p], parts, THERMAL_PARTS);
        point->solved |= due[p];
    }
    for (bl_index p = 0; p < points; p++) {
        if (due[p] && p > 0)
            BL_TRY(bl_progress(log, "solving temperatures", p, points, err));
        if (due[p])
            BL_TRY(conduct_batch(solvers, solution, p, due, key, err));
        BL_TRY(find_hottest(model, p, &solution->point[p], err));
    }
    return BL_OK;
}

/** Fields that are solved together. */
typedef struct {
    int count;
    bl_static_load load[BL_LANES];
    bl_elastic *result[BL_LANES];
    bool solved[BL_LANES]; /* rather than taken from the cache */
} stress_lanes;

static bl_status stress_batch(const bl_solvers *solvers, const bl_model *model, stress_lanes *wanted, bl_error *err)
{
    bl_static_batch batch[2] = {0}; /* known, and due */
    bl_cache_key key[BL_LANES];
    bl_bytes parts[BL_LANES][BL_ELASTIC_PARTS];
    int part_count = 0;
    for (int i = 0; i < wanted->count; i++) {
        key[i] = bl_stress_key(model, solvers->key, &wanted->load[i]);
        part_count = bl_elastic_parts(&model->body, wanted->result[i], parts[i]);
        wanted->solved[i] = !bl_cache_fill(solvers->pool, &key[i], parts[i], part_count);
        bl_static_batch *own = &batch[wanted->solved[i]];
        own->temperature[own->count] = wanted->load[i].temperature;
        own->force[own->count] = wanted->load[i].force;
        own->imposed[own->count] = wanted->load[i].imposed;
        own->result[own->count++] = wanted->result[i];
    }
    if (batch[1].count)
        BL_TRY(bl_statics_solve(solvers->statics, &batch[1], err));
    for (int i = 0; i < wanted->count; i++)
        if (wanted->solved[i])
            bl_cache_put(&key[i], parts[i], part_count);
    return batch[0].count ? bl_statics_recover(solvers->statics, &batch[0], err) : BL_OK;
}

static void find_extremes(const bl_body *body, bl_point_result *point)
{
    for (bl_index n = 0; n < body->mesh->nodes.count; n++) {
        point->displacement_max = bl_max(point->displacement_max, bl_length(point->elastic.displacement[n]));
        point->reaction = bl_add(point->reaction, point->elastic.reaction[n]);
    }
    double peak = 0.0;
    for (bl_index s = 0; s < body->mnodes.list.count; s++) {
        if (bl_von_mises(&point->elastic.stress[s]) > peak) {
            peak = bl_von_mises(&point->elastic.stress[s]);
            point->most_stressed = s;
        }
    }
}

static bl_status stress_points(bl_pool *pool, const bl_solvers *solvers, bl_solution *solution, bl_log *log,
                               bl_error *err)
{
    const bl_model *model = solution->model;
    const bl_index points = model->job->points.count;
    for (bl_index first = 0; first < points; first += BL_LANES) {
        stress_lanes batch = {0};
        BL_TRY(bl_progress(log, "solving stresses", first, points, err));
        for (bl_index p = first; p < points && batch.count < BL_LANES; p++) {
            BL_TRY(bl_elastic_new(pool, pool, &model->body, &solution->point[p].elastic, err));
            BL_TRY(bl_static_load_of(pool, solution, p, &batch.load[batch.count], err));
            batch.result[batch.count++] = &solution->point[p].elastic;
        }
        BL_TRY(stress_batch(solvers, model, &batch, err));
        for (int i = 0; i < batch.count; i++)
            solution->point[first + i].solved |= batch.solved[i];
    }
    return BL_OK;
}

static bl_status stress_instants(bl_pool *pool, const bl_solvers *solvers, bl_solution *solution, bl_log *log,
                                 bl_error *err)
{
    const bl_model *model = solution->model;
    const bl_index instants = solution->transient.instants.count;
    bl_elastic *elastic = NULL;
    BL_NEW(pool, elastic, instants, err);
    for (bl_index first = 0; first < instants; first += BL_LANES) {
        bl_pool *scratch = NULL;
        stress_lanes batch = {0};
        BL_TRY(bl_progress(log, "solving the stress of instants", first, instants, err));
        BL_TRY(bl_pool_new(pool, &scratch, err));
        for (bl_index i = first; i < instants && batch.count < BL_LANES; i++) {
            bl_static_load *load = &batch.load[batch.count];
            BL_TRY(bl_static_load_of(scratch, solution, model->job->points.count + i, load, err));
            BL_TRY(bl_elastic_new(pool, scratch, &model->body, &elastic[i], err));
            BL_PUSH(pool, solution->solved, ((bl_solved){load->temperature, &elastic[i]}), err);
            batch.result[batch.count++] = &elastic[i];
        }
        BL_TRY(stress_batch(solvers, model, &batch, err));
        for (int i = 0; i < batch.count; i++)
            batch.result[i]->displacement = batch.result[i]->reaction = batch.result[i]->joint_force = NULL;
        bl_pool_free(scratch);
    }
    return BL_OK;
}

static bl_index fastest_point(const bl_case *job)
{
    bl_index fastest = 0;
    for (bl_index p = 1; p < job->points.count; p++)
        fastest = fabs(job->points.at[p].speed) > fabs(job->points.at[fastest].speed) ? p : fastest;
    return fastest;
}

/* Leaves the contacts frozen as they are at the fastest point. */
static bl_status try_stiffening(const bl_solvers *solvers, bl_solution *solution, bl_error *err)
{
    const bl_model *model = solution->model;
    bl_stiffening_trial *trial = &solution->stiffening;
    bl_static_load load;
    trial->point = fastest_point(model->job);
    const bl_elastic *elastic = &solution->point[trial->point].elastic;
    BL_TRY(bl_static_load_of(solvers->pool, solution, trial->point, &load, err));
    if (bl_needs_load_path(&model->body)) {
        bl_statics_refer(solvers->statics, load.temperature);
        bl_statics_freeze(solvers->statics, elastic->contact);
    }
    if (load.speed == 0.0 || model->body.rotor.stiffens)
        return BL_OK;
    bl_cache_key key = bl_stress_key(model, solvers->key, &load);
    const bl_bytes kept = BL_BYTES_OF(&trial->share, 1);
    BL_MIX(&key, &load.speed, 1);
    if (bl_cache_fill(solvers->pool, &key, &kept, 1))
        return BL_OK;
    BL_TRY(bl_statics_try_stiffening(solvers->statics, load.temperature, load.speed, elastic, &trial->share, err));
    bl_cache_put(&key, &kept, 1);
    return BL_OK;
}

static bl_status solve_stresses(bl_pool *pool, bl_solvers *solvers, bl_solution *solution, bl_log *log, bl_error *err)
{
    const bl_model *model = solution->model;
    BL_TRY(bl_statics_new(solvers->pool, &model->restraints, &solvers->options, &solvers->records.elastic,
                          &solvers->statics, err));
    if (bl_needs_load_path(&model->body)) {
        BL_TRY(bl_follow_loads(pool, solvers->statics, solvers->key, log, solution, err));
    } else {
        BL_TRY(stress_points(pool, solvers, solution, log, err));
        BL_TRY(stress_instants(pool, solvers, solution, log, err));
    }
#pragma omp parallel for
    for (bl_index p = 0; p < model->job->points.count; p++)
        find_extremes(&model->body, &solution->point[p]);
    return try_stiffening(solvers, solution, err);
}

bl_status bl_solvers_new(bl_pool *pool, const bl_model *model, bl_log *log, bl_solvers **solvers, bl_error *err)
{
    bl_pool *own = NULL;
    bl_solvers *made = NULL;
    bl_ordering *ordering = NULL;
    BL_TRY(bl_check_memory(model, err));
    BL_TRY(bl_progress(log, "ordering the mesh", 0, 0, err));
    BL_TRY(bl_pool_new(pool, &own, err));
    BL_NEW(own, made, 1, err);
    BL_NEW(own, ordering, 1, err);
    BL_TRY(bl_jointed_ordering_new(own, model->body.mesh, &model->body.joints, ordering, err));
    made->model = model;
    made->pool = own;
    made->options = (bl_solver_options){ordering, model->solver, 0.6 * bl_memory_available()};
    made->key = bl_body_key(model);
    *solvers = made;
    return BL_OK;
}

void bl_solvers_free(bl_solvers *solvers)
{
    bl_pool_free(solvers->pool);
}

bl_statics *bl_solvers_statics(const bl_solvers *solvers)
{
    return solvers->statics;
}

bl_solver_records bl_solvers_records(const bl_solvers *solvers)
{
    return solvers->records;
}

bl_status bl_solution_new(bl_pool *pool, bl_solvers *solvers, bl_solution_scope scope, bl_log *log,
                          const bl_solution **solution, bl_error *err)
{
    const bl_model *model = solvers->model;
    bl_solution *made = NULL;
    BL_NEW(pool, made, 1, err);
    made->model = model;
    made->spectrum = model->steady;
    *solution = made;

    BL_TRY(solve_temperatures(pool, solvers, made, log, err));
    if (scope == BL_WITH_TRANSIENTS && model->transient) {
        BL_TRY(open_conduction(solvers, err));
        BL_TRY(bl_follow_transients(pool, model, made->solved.at, solvers->conduction, log, &made->spectrum,
                                    &made->transient, err));
        BL_TRY(bl_check_memory_for_instants(model, made->transient.instants.count, err));
    }
    bl_pool_free(solvers->thermal_pool);
    solvers->thermal_pool = NULL;
    solvers->conduction = NULL;
    return model->stressed && scope != BL_STEADY_HEAT ? solve_stresses(pool, solvers, made, log, err) : BL_OK;
}
