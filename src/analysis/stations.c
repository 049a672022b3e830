/* The classic hand check: creep life from the average stress and temperature of sections along the span. The force
 * through a section comes from the equilibrium of all that lies beyond it, so thermal stress leaves no noise in it. */
#include "analysis/results.h"

#include "fem/slice.h"

enum { STATIONS = 20 }; /* at 0, 5, ... 95% of the span */

typedef struct {
    const bl_results *results;
    const bl_body *body;
    bl_vec span;
    double *pull;                    /* of each element along the span, at 1 rad/s */
    double *lowest;                  /* height of each element's lowest node */
    double *face_height, *face_area; /* at the faces' samples; the area is as seen along the span */
    bl_history history;
} cutter;

static bl_status weigh_elements(bl_pool *pool, cutter *work, bl_error *err)
{
    const bl_mesh *mesh = work->body->mesh;
    BL_NEW(pool, work->pull, mesh->elements.count, err);
    BL_NEW(pool, work->lowest, mesh->elements.count, err);
    const bl_vec *spin = work->results->model->mounting.spin;
#pragma omp parallel for
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        bl_vec force[BL_MOST_NODES] = {0};
        if (spin)
            bl_element_spin(work->body, e, force);
        work->lowest[e] = HUGE_VAL;
        for (int i = 0; i < element->nodes; i++) {
            work->pull[e] += bl_dot(force[i], work->span);
            work->lowest[e] = bl_min(work->lowest[e], bl_dot(mesh->nodes.at[element->node[i]], work->span));
        }
    }
    return BL_OK;
}

/* Along the span, of pressure and supports beyond `height`. */
static double surface_force(const cutter *work, bl_index p, double height)
{
    const bl_mesh *mesh = work->body->mesh;
    const bl_boundary *boundary = &work->results->model->boundary[p];
    double force = 0.0;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_dot(mesh->nodes.at[n], work->span) > height)
            force += bl_dot(work->results->point[p].elastic.reaction[n], work->span);
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const bl_rule *rule = bl_face_rule(work->body->space, &mesh->faces.at[f]);
        for (int q = 0; q < rule->count && bl_boundary_owner(boundary, BL_PRESSURE, f); q++)
            if (work->face_height[f * BL_FACE_SAMPLES + q] > height)
                force -= work->face_area[f * BL_FACE_SAMPLES + q] * bl_boundary_at(boundary, BL_FIELD_PRESSURE, f, q);
    }
    return force;
}

static bl_status measure_faces(bl_pool *pool, cutter *work, bl_error *err)
{
    const bl_mesh *mesh = work->body->mesh;
    BL_NEW(pool, work->face_height, mesh->faces.count * BL_FACE_SAMPLES, err);
    BL_NEW(pool, work->face_area, mesh->faces.count * BL_FACE_SAMPLES, err);
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const bl_rule *rule = bl_face_rule(work->body->space, &mesh->faces.at[f]);
        for (int q = 0; q < rule->count; q++) {
            const bl_face_point point = bl_face_point_at(mesh, &mesh->faces.at[f], &rule->at[q]);
            work->face_height[f * BL_FACE_SAMPLES + q] = bl_dot(point.position, work->span);
            work->face_area[f * BL_FACE_SAMPLES + q] = point.area * bl_dot(point.normal, work->span);
        }
    }
    return BL_OK;
}

static void average(const cutter *work, const bl_slice *slice, double height, bl_station *station)
{
    const bl_mesh *mesh = work->body->mesh;
    const bl_case *job = work->results->model->job;
    double pull = 0.0;
    for (bl_index e = 0; e < mesh->elements.count; e++)
        pull += work->lowest[e] > height ? work->pull[e] : 0.0;
    for (bl_index c = 0; c < slice->count; c++) {
        pull += slice->at[c].beyond * work->pull[slice->at[c].element];
        station->area += slice->at[c].area;
    }
    for (bl_index p = 0; p < job->points.count && station->area > 0.0; p++) {
        const double speed = job->points.at[p].speed, *temperature = work->results->point[p].thermal.temperature;
        station->stress[p] = (speed * speed * pull + surface_force(work, p, height)) / station->area;
        for (bl_index c = 0; c < slice->count; c++) {
            const bl_cut *cut = &slice->at[c];
            for (int i = 0; i < mesh->elements.at[cut->element].nodes; i++)
                station->temperature[p] +=
                    cut->area / station->area * cut->n[i] * temperature[mesh->elements.at[cut->element].node[i]];
        }
    }
}

/* In the material that has most of the area. */
static double section_creep(cutter *work, const bl_slice *slice, const bl_station *station)
{
    const bl_solid *solid = work->body->solids.at;
    double largest = 0.0;
    for (int s = 0; s < work->body->solids.count; s++) {
        double area = 0.0;
        for (bl_index c = 0; c < slice->count; c++)
            area += work->body->sites.region[slice->at[c].element] == s ? slice->at[c].area : 0.0;
        solid = area > largest ? &work->body->solids.at[s] : solid;
        largest = bl_max(largest, area);
    }
    bl_history *history = &work->history;
    history->material = solid->material;
    for (bl_index s = 1; s < history->schedule->states; s++) {
        const bl_index p = work->results->life->point_of_state[s];
        history->stress[s] = bl_uniaxial_stress(station->stress[p], bl_apply(&solid->axes, work->span));
        history->temperature[s] = station->temperature[p];
    }
    return bl_creep_damage(history, NULL);
}

static bl_status cut_station(bl_pool *pool, cutter *work, double height, bl_station *station, bl_error *err)
{
    const bl_index points = work->results->model->job->points.count;
    BL_NEW(pool, station->temperature, points, err);
    BL_NEW(pool, station->stress, points, err);
    bl_pool *scratch = NULL;
    bl_slice slice;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_slice_new(scratch, work->body->mesh, work->span, height, &slice, err));
    average(work, &slice, height, station);
    if (work->results->life && station->area > 0.0)
        station->creep_damage = section_creep(work, &slice, station);
    bl_pool_free(scratch);
    return BL_OK;
}

/* A root that is not square to the span starts with a sliver, so the first section is taken further in. */
static bl_status cut_root(bl_pool *pool, cutter *work, bl_range heights, bl_station *station, double *height,
                          bl_error *err)
{
    const double length = heights.high - heights.low;
    bl_station inside = {0};
    *height = heights.low + 1e-6 * length;
    BL_TRY(cut_station(pool, work, *height, station, err));
    BL_TRY(cut_station(pool, work, heights.low + 0.01 * length, &inside, err));
    if (station->area < 0.8 * inside.area) {
        *station = inside;
        *height = heights.low + 0.01 * length;
    }
    return BL_OK;
}

bl_status bl_cut_stations(bl_pool *pool, bl_results *results, bl_error *err)
{
    const bl_body *body = &results->model->body;
    cutter work = {.results = results, .body = body, .span = results->model->span};
    BL_TRY(weigh_elements(pool, &work, err));
    BL_TRY(measure_faces(pool, &work, err));
    if (results->life)
        BL_TRY(bl_history_new(pool, &results->life->schedule, &work.history, err));
    bl_range heights = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        bl_range_include(&heights, bl_dot(body->mesh->nodes.at[n], work.span));
    const double length = heights.high - heights.low;
    for (int i = 0; i < STATIONS; i++) {
        bl_station station = {0};
        double height = heights.low + ((double)i / STATIONS + 1e-6) * length; /* off any layer of nodes */
        BL_TRY(i ? cut_station(pool, &work, height, &station, err)
                 : cut_root(pool, &work, heights, &station, &height, err));
        station.fraction = round(1e4 * (height - heights.low) / length) / 1e4;
        station.radius = heights.low + station.fraction * length - bl_dot(body->rotor.origin, work.span);
        if (!(station.area > 0.0))
            continue;
        BL_PUSH(pool, results->stations, station, err);
        if (station.creep_damage > results->stations.at[results->worst_station].creep_damage)
            results->worst_station = results->stations.count - 1;
    }
    return BL_OK;
}
