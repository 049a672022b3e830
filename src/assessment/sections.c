/* The force through a section comes from the equilibrium of all that lies beyond it, so thermal stress leaves no noise
 * in it. */
#include "assessment/sections.h"

enum { STATIONS = 20 }; /* at 0, 5, ... 95% of the span */

static const double OFF_NODES = 1e-6; /* of the span, so that no section lies in a layer of nodes */

struct bl_cutter {
    const bl_solution *solution;
    const bl_body *body;
    bl_vec span;
    const bool *among;
    bool *at_contact;                /* of each node */
    double *pull;                    /* of each element along the span, at 1 rad/s */
    double *lowest;                  /* height of each element's lowest node */
    double *face_height, *face_area; /* at the faces' integration points; the area is as seen along the span */
    double *load;                    /* of each point along the span, in all, by all but its reactions */
};

static bool has_element(const bl_cutter *work, bl_index e)
{
    return !work->among || work->among[work->body->mesh->elements.at[e].body];
}

static bool is_beyond(const bl_cutter *work, bl_index node, double height)
{
    const bl_index body = work->solution->model->restraints.rigid.body[node];
    return (!work->among || work->among[body]) && bl_dot(work->body->mesh->nodes.at[node], work->span) > height;
}

static bl_status weigh_elements(bl_pool *pool, bl_cutter *work, bl_error *err)
{
    const bl_mesh *mesh = work->body->mesh;
    BL_NEW(pool, work->pull, mesh->elements.count, err);
    BL_NEW(pool, work->lowest, mesh->elements.count, err);
    const bl_vec *spin = work->solution->model->restraints.spin;
#pragma omp parallel for
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        bl_vec force[BL_MOST_NODES] = {0};
        if (spin && has_element(work, e))
            bl_element_spin(work->body, e, force);
        work->lowest[e] = HUGE_VAL;
        for (int i = 0; i < element->nodes; i++) {
            work->pull[e] += bl_dot(force[i], work->span);
            work->lowest[e] = bl_min(work->lowest[e], bl_dot(mesh->nodes.at[element->node[i]], work->span));
        }
    }
    if (!spin)
        return BL_OK;
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        bl_vec force[BL_MOST_FACE_NODES] = {0};
        if (has_element(work, mesh->faces.at[f].element))
            bl_coating_spin(work->body, f, force);
        for (int i = 0; i < mesh->faces.at[f].nodes; i++)
            work->pull[mesh->faces.at[f].element] += bl_dot(force[i], work->span);
    }
    return BL_OK;
}

/* Of the supports, the ties and the rest of the wheel. */
static double reaction_beyond(const bl_cutter *work, bl_index p, double height)
{
    const bl_elastic *elastic = &work->solution->point[p].elastic;
    double force = 0.0;
    for (bl_index n = 0; n < work->body->mesh->nodes.count; n++) {
        if (work->solution->model->restraints.supported[n] && is_beyond(work, n, height))
            force += bl_dot(elastic->reaction[n], work->span);
        if (elastic->joint_force && !work->at_contact[n] && is_beyond(work, n, height))
            force += bl_dot(elastic->joint_force[n], work->span);
    }
    return force;
}

/* `nodal` may be NULL. */
static double nodal_beyond(const bl_cutter *work, const bl_vec *nodal, double height)
{
    double force = 0.0;
    for (bl_index n = 0; nodal && n < work->body->mesh->nodes.count; n++)
        if (is_beyond(work, n, height))
            force += bl_dot(nodal[n], work->span);
    return force;
}

static double contact_beyond(const bl_cutter *work, bl_index p, double height)
{
    const bl_joints *joints = &work->body->joints;
    double force = 0.0;
    for (bl_index k = 0; k < joints->points.count; k++) {
        const bl_contact_point *point = &joints->points.at[k];
        const int sides = has_element(work, point->element) - has_element(work, point->other_element);
        if (bl_dot(work->body->mesh->nodes.at[point->node], work->span) > height)
            force += sides * point->area * bl_dot(work->solution->point[p].elastic.contact[k].traction, work->span);
    }
    return force;
}

static double pressure_beyond(const bl_cutter *work, bl_index p, double height)
{
    const bl_mesh *mesh = work->body->mesh;
    const bl_boundary *boundary = &work->solution->model->boundary[p];
    double force = 0.0;
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const bl_rule *rule = bl_face_rule(work->body->space, &mesh->faces.at[f]);
        if (bl_boundary_owner(boundary, BL_PRESSURE, f) && has_element(work, mesh->faces.at[f].element))
            for (int q = 0; q < rule->count; q++)
                if (work->face_height[f * BL_FACE_IPS + q] > height)
                    force -= work->face_area[f * BL_FACE_IPS + q] * bl_boundary_at(boundary, BL_FIELD_PRESSURE, f, q);
    }
    return force;
}

static bl_status measure_faces(bl_pool *pool, bl_cutter *work, bl_error *err)
{
    const bl_mesh *mesh = work->body->mesh;
    BL_NEW(pool, work->face_height, mesh->faces.count * BL_FACE_IPS, err);
    BL_NEW(pool, work->face_area, mesh->faces.count * BL_FACE_IPS, err);
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const bl_rule *rule = bl_face_rule(work->body->space, &mesh->faces.at[f]);
        for (int q = 0; q < rule->count; q++) {
            const bl_face_point point = bl_face_point_at(mesh, &mesh->faces.at[f], &rule->at[q]);
            work->face_height[f * BL_FACE_IPS + q] = bl_dot(point.position, work->span);
            work->face_area[f * BL_FACE_IPS + q] = point.area * bl_dot(point.normal, work->span);
        }
    }
    return BL_OK;
}

/* Between two supports, what exceeds the loads on either side is restrained expansion, which yielding relieves. */
static void average_point(const bl_cutter *work, bl_index p, double height, double pull, bl_station *station)
{
    const bl_mesh *mesh = work->body->mesh;
    const bl_model *model = work->solution->model;
    const double speed = model->job->points.at[p].speed;
    const double load = speed * speed * pull + pressure_beyond(work, p, height) +
                        nodal_beyond(work, model->applied[p], height) + contact_beyond(work, p, height);
    station->stress[p] = (load + reaction_beyond(work, p, height)) / station->area;
    station->primary[p] =
        bl_min(fabs(station->stress[p]), bl_max(fabs(load), fabs(work->load[p] - load)) / station->area);
    for (const bl_cut *cut = station->slice.at; cut < station->slice.at + station->slice.count; cut++) {
        double kelvin = 0.0;
        for (int i = 0; i < mesh->elements.at[cut->element].nodes; i++)
            kelvin += cut->n[i] * work->solution->point[p].thermal.temperature[mesh->elements.at[cut->element].node[i]];
        station->temperature[p] += cut->area / station->area * kelvin;
        station->cut_temperature[(cut - station->slice.at) * work->solution->model->job->points.count + p] = kelvin;
    }
}

static const bl_solid *main_solid(const bl_body *body, const bl_slice *slice)
{
    const bl_solid *solid = body->solids.at;
    double largest = 0.0;
    for (int s = 0; s < body->solids.count; s++) {
        double area = 0.0;
        for (bl_index c = 0; c < slice->count; c++)
            area += body->mnodes.region[slice->at[c].element] == s ? slice->at[c].area : 0.0;
        solid = area > largest ? &body->solids.at[s] : solid;
        largest = bl_max(largest, area);
    }
    return solid;
}

static bl_status slice_bodies(bl_pool *pool, const bl_cutter *work, double height, bl_slice *slice, bl_error *err)
{
    BL_TRY(bl_slice_new(pool, work->body->mesh, work->span, height, slice, err));
    const bl_index cuts = slice->count;
    slice->count = 0;
    for (bl_index c = 0; c < cuts; c++)
        if (has_element(work, slice->at[c].element))
            slice->at[slice->count++] = slice->at[c];
    return BL_OK;
}

bl_status bl_section_area(bl_pool *pool, const bl_cutter *cutter, double height, double *area, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_slice slice = {0};
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(slice_bodies(scratch, cutter, height, &slice, err));
    *area = 0.0;
    for (bl_index c = 0; c < slice.count; c++)
        *area += slice.at[c].area;
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_cut_section(bl_pool *pool, const bl_cutter *cutter, double height, bl_station *station, bl_error *err)
{
    const bl_mesh *mesh = cutter->body->mesh;
    const bl_index points = cutter->solution->model->job->points.count;
    double **const of_points[] = {&station->temperature, &station->stress, &station->primary};
    for (int i = 0; i < BL_COUNT(of_points); i++)
        BL_NEW(pool, *of_points[i], points, err);
    BL_TRY(slice_bodies(pool, cutter, height, &station->slice, err));
    BL_NEW(pool, station->cut_temperature, station->slice.count * points, err);
    double pull = nodal_beyond(cutter, cutter->solution->model->restraints.pull, height);
    bl_vec moment = {{0}};
    for (bl_index e = 0; e < mesh->elements.count; e++)
        pull += cutter->lowest[e] > height ? cutter->pull[e] : 0.0;
    for (bl_index c = 0; c < station->slice.count; c++) {
        const bl_cut *cut = &station->slice.at[c];
        pull += cut->beyond * cutter->pull[cut->element];
        station->area += cut->area;
        for (int i = 0; i < mesh->elements.at[cut->element].nodes; i++)
            moment = bl_step(moment, cut->area * cut->n[i], mesh->nodes.at[mesh->elements.at[cut->element].node[i]]);
    }
    if (!(station->area > 0.0))
        return BL_OK;
    for (int axis = 0; axis < 3; axis++) /* to the nanometre, so that round-off is not printed */
        station->centre.at[axis] = round(1e9 * moment.at[axis] / station->area) / 1e9 + 0.0;
    station->solid = main_solid(cutter->body, &station->slice);
#pragma omp parallel for
    for (bl_index p = 0; p < points; p++)
        average_point(cutter, p, height, pull, station);
    return BL_OK;
}

/* A support's force is lumped at its nodes, so it cannot be shared out between the sides of a plane through it. Returns
 * the top of what is held in the elements where that happens, or else the height itself. */
static double above_supports(const bl_cutter *work, double height)
{
    const bl_mesh *mesh = work->body->mesh;
    double top = height;
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        bl_range held = {HUGE_VAL, -HUGE_VAL};
        if (work->lowest[e] < height && has_element(work, e))
            for (int i = 0; i < mesh->elements.at[e].nodes; i++)
                if (bl_is_held_along(work->solution->model, mesh->elements.at[e].node[i], work->span))
                    bl_range_include(&held, bl_dot(mesh->nodes.at[mesh->elements.at[e].node[i]], work->span));
        top = held.low < height ? bl_max(top, held.high) : top;
    }
    return top;
}

/* A root that is not square to the span starts with a sliver, so the first section is taken further in. */
static bl_status cut_root(bl_pool *pool, const bl_cutter *work, bl_range heights, bl_station *station, double *height,
                          bl_error *err)
{
    const double length = heights.high - heights.low;
    bl_station inside = {0};
    *height = heights.low + OFF_NODES * length;
    while (above_supports(work, *height) > *height)
        *height = above_supports(work, *height) + OFF_NODES * length;
    BL_TRY(bl_cut_section(pool, work, *height, station, err));
    BL_TRY(bl_cut_section(pool, work, *height + 0.01 * length, &inside, err));
    if (station->area < 0.8 * inside.area) {
        *station = inside;
        *height += 0.01 * length;
    }
    return BL_OK;
}

bl_status bl_cutter_new(bl_pool *pool, const bl_solution *solution, bl_vec along, const bool *among, bl_cutter **cutter,
                        bl_error *err)
{
    const bl_body *body = &solution->model->body;
    bl_cutter *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_cutter){.solution = solution, .body = body, .span = along, .among = among};
    BL_TRY(weigh_elements(pool, made, err));
    BL_TRY(measure_faces(pool, made, err));
    BL_NEW(pool, made->at_contact, body->mesh->nodes.count, err);
    for (bl_index k = 0; k < body->joints.weights.count; k++)
        made->at_contact[body->joints.weights.at[k].node] = true;
    BL_NEW(pool, made->load, solution->model->job->points.count, err);
    for (bl_index p = 0; p < solution->model->job->points.count; p++)
        made->load[p] = -reaction_beyond(made, p, -HUGE_VAL);
    *cutter = made;
    return BL_OK;
}

static bl_range heights_of(const bl_cutter *work)
{
    bl_range heights = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < work->body->mesh->nodes.count; n++)
        if (is_beyond(work, n, -HUGE_VAL))
            bl_range_include(&heights, bl_dot(work->body->mesh->nodes.at[n], work->span));
    return heights;
}

bl_status bl_cut_sections(bl_pool *pool, const bl_solution *solution, bl_vec along, const bool *among,
                          bl_stations *stations, bl_error *err)
{
    const bl_body *body = &solution->model->body;
    bl_cutter *work = NULL;
    BL_TRY(bl_cutter_new(pool, solution, along, among, &work, err));
    const bl_range heights = heights_of(work);
    const double length = heights.high - heights.low;
    double root = -HUGE_VAL;
    for (int i = 0; i < STATIONS; i++) {
        bl_station station = {0};
        double height = heights.low + ((double)i / STATIONS + OFF_NODES) * length;
        if (i && (height < root + 1e-3 * length || above_supports(work, height) > height))
            continue;
        BL_TRY(i ? bl_cut_section(pool, work, height, &station, err)
                 : cut_root(pool, work, heights, &station, &height, err));
        root = i ? root : height;
        station.fraction = round(1e4 * (height - heights.low) / length) / 1e4;
        station.radius = heights.low + station.fraction * length - bl_dot(body->rotor.origin, along);
        if (station.area > 0.0)
            BL_PUSH(pool, *stations, station, err);
    }
    return BL_OK;
}

bl_status bl_piece_of(bl_pool *pool, const bl_body *body, bl_index member, const bool **among, bl_error *err)
{
    bool *marks = NULL;
    BL_NEW(pool, marks, body->mesh->bodies, err);
    for (bl_index b = 0; b < body->mesh->bodies; b++)
        marks[b] = body->joints.piece[b] == body->joints.piece[member];
    *among = marks;
    return BL_OK;
}

double bl_blend_points(const bl_state *state, const double *of_point, double at_rest)
{
    double sum = at_rest;
    for (int i = 0; i < state->parts; i++)
        sum += state->part[i].weight * (of_point[state->part[i].solution] - at_rest);
    return sum;
}
