#include "assessment/contacts.h"

double bl_fretting_at(const bl_body *body, const bl_elastic *elastic, bl_index mnode)
{
    const bl_contact_at_node at = bl_contact_at(body, elastic->contact, body->mnodes.list.at[mnode].node);
    const double tension = bl_normal_stress(&elastic->stress[mnode], bl_unit_vec(at.slip));
    return bl_max(tension, 0.0) * bl_length(bl_across(at.traction, at.normal)) * bl_length(at.slip);
}

static void find_fretting(const bl_body *body, const bl_laid_joint *joint, const bl_elastic *elastic,
                          bl_contact_load *load)
{
    const bl_joints *joints = &body->joints;
    load->fretting_mnode = BL_NONE;
    for (const bl_contact_reading *at = joints->readings.at; at < joints->readings.at + joints->readings.count; at++) {
        const bool own = joints->points.at[at->point[0]].stated == joint->stated && joint->stated->friction > 0.0;
        const double fretting = own ? bl_fretting_at(body, elastic, at->node) : 0.0;
        load->fretting_mnode = fretting > load->fretting ? at->node : load->fretting_mnode;
        load->fretting = bl_max(load->fretting, fretting);
    }
}

static bl_contact_load sum_contact(const bl_body *body, const bl_laid_joint *joint, const bl_elastic *elastic)
{
    bl_contact_load load = {0};
    double area = 0.0;
    for (bl_index p = joint->first_point; p < joint->end_point; p++) {
        const bl_contact_point *point = &body->joints.points.at[p];
        const bl_contact_state *state = &elastic->contact[p];
        const double pressure = bl_contact_pressure(point, state),
                     signed_area = joint->reversed ? -point->area : point->area;
        load.normal_force = bl_step(load.normal_force, -signed_area * pressure, point->normal);
        if (joint->stated->friction > 0.0)
            load.friction_force = bl_step(load.friction_force, signed_area, bl_across(state->traction, point->normal));
        load.pressure = bl_max(pressure, load.pressure);
        load.slip = bl_max(load.slip, bl_length(state->slip));
        load.open += state->status == BL_OPEN ? point->area : 0.0;
        load.sliding += state->status == BL_SLIDING ? point->area : 0.0;
        area += point->area;
    }
    load.open /= area;
    load.sliding /= area;
    find_fretting(body, joint, elastic, &load);
    return load;
}

bl_status bl_sum_joints(bl_pool *pool, const bl_solution *solution, bl_point_joints **points, bl_error *err)
{
    const bl_model *model = solution->model;
    const bl_joints *joints = &model->body.joints;
    BL_NEW(pool, *points, model->job->points.count, err);
    for (bl_index p = 0; p < model->job->points.count; p++) {
        const bl_elastic *elastic = &solution->point[p].elastic;
        bl_point_joints *own = &(*points)[p];
        BL_NEW(pool, own->contact, joints->list.count, err);
        BL_NEW(pool, own->support, model->job->supports.count, err);
        for (bl_index j = 0; j < joints->list.count; j++)
            if (joints->list.at[j].stated->kind == BL_CONTACT)
                own->contact[j] = sum_contact(&model->body, &joints->list.at[j], elastic);
        BL_TRY(
            bl_support_forces(pool, &model->restraints, &model->job->supports, elastic->reaction, own->support, err));
    }
    return BL_OK;
}
