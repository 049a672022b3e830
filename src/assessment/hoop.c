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

bl_status bl_cut_hoop(bl_pool *pool, const bl_solution *solution, bl_station *hoop, bl_error *err)
{
    const bl_body *body = &solution->model->body;
    const bl_index points = solution->model->job->points.count;
    hoop_cutter work = {solution, hoop};
    BL_NEW(pool, work.counted, body->mesh->nodes.count, err);
    BL_NEW(pool, hoop->stress, points, err);
    BL_NEW(pool, hoop->primary, points, err);
    for (const bl_laid_joint *joint = body->joints.list.at; joint < body->joints.list.at + body->joints.list.count;
         joint++) {
        if (joint->stated->kind != BL_CYCLIC)
            continue;
        const bl_indices *faces = joint->turn.angle > 0.0 ? &joint->other_faces : &joint->faces; /* the leading ones */
        double seen = 0.0;
        for (bl_index k = 0; k < faces->count; k++)
            seen += area_seen(body, &body->mesh->faces.at[faces->at[k]]);
        for (bl_index k = 0; k < faces->count; k++)
            BL_TRY(add_face(pool, &work, &body->mesh->faces.at[faces->at[k]], copysign(1.0, seen), err));
    }
    hoop->cut_temperature = work.temperatures.at;
    hoop->centre = bl_scale(1.0 / hoop->area, hoop->centre);
    for (bl_index p = 0; p < points; p++) {
        hoop->stress[p] /= hoop->area;
        hoop->primary[p] = fabs(hoop->stress[p]);
    }
    return BL_OK;
}
