/* The mean hoop stress of a sector, from the force that the rest of the wheel puts on one cut face. */
#include "assessment/root.h"

static bl_vec round_axis(const bl_body *body, bl_vec position)
{
    return bl_unit_vec(bl_cross(body->rotor.axis, bl_rotor_radius(&body->rotor, position)));
}

/* Negative if the face looks backwards round the axis. */
static double area_seen(const bl_body *body, const bl_face *face)
{
    const bl_rule *rule = bl_face_rule(body->space, face);
    double area = 0.0;
    for (int q = 0; q < rule->count; q++) {
        const bl_face_point point = bl_face_point_at(body->mesh, face, &rule->at[q]);
        area += point.area * bl_dot(point.normal, round_axis(body, point.position));
    }
    return area;
}

typedef struct {
    const bl_solution *solution;
    bl_station *hoop;
    bl_numbers temperatures; /* of each face at each point */
    bool *counted;           /* nodes */
} hoop_cutter;

/* `forwards` is 1 or -1. */
static bl_status add_face(bl_pool *pool, hoop_cutter *work, const bl_face *face, double forwards, bl_error *err)
{
    const bl_body *body = &work->solution->model->body;
    bl_station *hoop = work->hoop;
    const double area = forwards * area_seen(body, face);
    BL_PUSH(pool, hoop->slice, ((bl_cut){face->element, area}), err);
    hoop->area += area;
    hoop->centre = bl_step(hoop->centre, area, bl_face_centre(body->mesh, face));
    for (bl_index p = 0; p < work->solution->model->job->points.count; p++) {
        const bl_point_result *point = &work->solution->point[p];
        double kelvin = 0.0;
        for (int i = 0; i < face->nodes; i++) {
            const bl_index node = face->node[i];
            kelvin += point->thermal.temperature[node] / face->nodes;
            if (!work->counted[node])
                hoop->stress[p] +=
                    forwards * bl_dot(point->elastic.joint_force[node], round_axis(body, body->mesh->nodes.at[node]));
        }
        BL_PUSH(pool, work->temperatures, kelvin, err);
    }
    for (int i = 0; i < face->nodes; i++)
        work->counted[face->node[i]] = true;
    return BL_OK;
}

static bl_status add_joint(bl_pool *pool, hoop_cutter *work, const bl_laid_joint *joint, bl_index piece, bl_error *err)
{
    const bl_body *body = &work->solution->model->body;
    double seen = 0.0;
    for (bl_index k = 0; k < joint->faces.count; k++)
        seen += area_seen(body, &body->mesh->faces.at[joint->faces.at[k]]);
    for (bl_index k = 0; k < joint->faces.count; k++) {
        const bl_face *face = &body->mesh->faces.at[joint->faces.at[k]];
        if (body->joints.piece[body->mesh->elements.at[face->element].body] == piece)
            BL_TRY(add_face(pool, work, face, copysign(1.0, seen), err));
    }
    return BL_OK;
}

static bl_status cut_piece(bl_pool *pool, hoop_cutter *work, bl_index piece, bl_error *err)
{
    const bl_joints *joints = &work->solution->model->body.joints;
    const bl_index points = work->solution->model->job->points.count;
    bl_station *hoop = work->hoop;
    BL_NEW(pool, hoop->stress, points, err);
    BL_NEW(pool, hoop->primary, points, err);
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == BL_CYCLIC)
            BL_TRY(add_joint(pool, work, &joints->list.at[j], piece, err));
    if (!(hoop->area > 0.0))
        return BL_OK;
    hoop->cut_temperature = work->temperatures.at;
    hoop->centre = bl_scale(1.0 / hoop->area, hoop->centre);
    for (bl_index p = 0; p < points; p++) {
        hoop->stress[p] /= hoop->area;
        hoop->primary[p] = fabs(hoop->stress[p]);
    }
    return BL_OK;
}

/* Rings that only touch share no hoop force, so each piece has its own. */
bl_status bl_cut_hoops(bl_pool *pool, const bl_solution *solution, bl_stations *hoops, bl_error *err)
{
    const bl_mesh *mesh = solution->model->body.mesh;
    bool *counted = NULL;
    BL_NEW(pool, counted, mesh->nodes.count, err);
    for (bl_index piece = 0; piece < mesh->bodies; piece++) {
        bl_station hoop = {0};
        BL_TRY(cut_piece(pool, &(hoop_cutter){solution, &hoop, .counted = counted}, piece, err));
        if (hoop.area > 0.0)
            BL_PUSH(pool, *hoops, hoop, err);
    }
    return BL_OK;
}

const bl_station *bl_worst_hoop(const bl_root *root, bl_index point)
{
    const bl_station *worst = NULL;
    for (bl_index i = 0; i < root->hoops.count; i++)
        if (!worst || root->hoops.at[i].stress[point] > worst->stress[point])
            worst = &root->hoops.at[i];
    return worst;
}
