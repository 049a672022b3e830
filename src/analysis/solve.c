/* Temperature and stress at every operating point. */
#include "analysis/results.h"

static bl_status solve_temperatures(bl_pool *pool, const bl_ordering *ordering, bl_results *results, bl_log *log,
                                    bl_error *err)
{
    const bl_model *model = results->model;
    const bl_index points = model->job->points.count, nodes = model->body.mesh->nodes.count;
    bl_pool *scratch = NULL;
    bl_conduction *conduction = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_conduction_new(scratch, &model->body, ordering, &conduction, err));
    for (bl_index p = 0; p < points; p++) {
        bl_point_result *point = &results->point[p];
        bl_progress(log, "solving temperatures", p, points);
        BL_NEW(pool, point->thermal.temperature, nodes, err);
        BL_TRY(bl_conduction_solve(conduction, &model->boundary[p], &point->thermal, err));
        const double *temperature = point->thermal.temperature;
        for (bl_index n = 0; n < nodes; n++) {
            point->coldest = temperature[n] < temperature[point->coldest] ? n : point->coldest;
            point->hottest = temperature[n] > temperature[point->hottest] ? n : point->hottest;
        }
        if (!(temperature[point->coldest] > 0.0))
            return bl_reject(err, model->job->points.at[p].at,
                             "the metal falls below absolute zero at " BL_PLACE
                             "; check the sign and the unit of the heat flux, or refine the mesh there",
                             BL_PLACE_OF(model->body.mesh->nodes.at[point->coldest]));
    }
    results->factorisations[0] = bl_conduction_factorisations(conduction);
    bl_pool_free(scratch);
    return BL_OK;
}

static void find_extremes(const bl_body *body, bl_point_result *point)
{
    for (bl_index n = 0; n < body->mesh->nodes.count; n++) {
        point->displacement_max = bl_max(point->displacement_max, bl_length(point->elastic.displacement[n]));
        point->reaction = bl_add(point->reaction, point->elastic.reaction[n]);
    }
    double peak = 0.0;
    for (bl_index s = 0; s < body->sites.list.count; s++) {
        if (bl_von_mises(&point->elastic.stress[s]) > peak) {
            peak = bl_von_mises(&point->elastic.stress[s]);
            point->most_stressed = s;
        }
    }
}

static bl_status solve_stresses(bl_pool *pool, bl_solvers *solvers, bl_results *results, bl_log *log, bl_error *err)
{
    const bl_model *model = results->model;
    const bl_index points = model->job->points.count;
    BL_TRY(bl_statics_new(solvers->pool, &model->mounting, &solvers->ordering, &solvers->statics, err));
    for (bl_index p = 0; p < points; p++) {
        bl_point_result *point = &results->point[p];
        bl_progress(log, "solving stresses", p, points);
        BL_TRY(bl_elastic_new(pool, &model->body, &point->elastic, err));
        const bl_static_load load = {point->thermal.temperature, model->force[p], true};
        BL_TRY(bl_statics_solve(solvers->statics, &load, &point->elastic, err));
        find_extremes(&model->body, point);
        BL_PUSH(pool, results->solutions, ((bl_solution){point->thermal.temperature, &point->elastic}), err);
    }
    results->factorisations[1] = bl_statics_factorisations(solvers->statics);
    return BL_OK;
}

static bl_probe_result read_probe(const bl_model *model, const bl_location *place, const bl_point_result *point)
{
    const bl_element *element = &model->body.mesh->elements.at[place->element];
    bl_probe_result probe = {
        .temperature = bl_interpolate(point->thermal.temperature, element->node, element->nodes, &place->sample)};
    if (model->stressed) {
        probe.displacement =
            bl_interpolate_vec(point->elastic.displacement, element->node, element->nodes, &place->sample);
        probe.stress = bl_sites_interpolate(&model->body.sites, model->body.mesh, place->element, &place->sample,
                                            point->elastic.stress);
    }
    return probe;
}

bl_status bl_solve_points(bl_pool *pool, bl_solvers *solvers, bl_results *results, bl_log *log, bl_error *err)
{
    const bl_model *model = results->model;
    const bl_case *job = model->job;
    BL_NEW(pool, results->point, job->points.count, err);
    BL_TRY(bl_ordering_new(solvers->pool, model->body.mesh, &solvers->ordering, err));
    BL_TRY(solve_temperatures(pool, &solvers->ordering, results, log, err));
    if (model->stressed)
        BL_TRY(solve_stresses(pool, solvers, results, log, err));
    for (bl_index p = 0; p < job->points.count; p++) {
        BL_NEW(pool, results->point[p].probe, job->probes.count, err);
        for (bl_index i = 0; i < job->probes.count; i++)
            results->point[p].probe[i] = read_probe(model, &model->probe[i], &results->point[p]);
    }
    return BL_OK;
}
