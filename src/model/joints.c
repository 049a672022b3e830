/* The joints of a case, laid on its mesh, and which of its bodies are the blade. */
#include "model/steps.h"

static bl_status mark_held(bl_pool *scratch, const bl_mesh *mesh, const bl_names *on, bl_origin at, bool *held,
                           bl_error *err)
{
    bl_set set;
    BL_TRY(bl_mesh_select(scratch, mesh, on, at, &set, err));
    for (bl_index i = 0; i < set.nodes.count; i++)
        held[set.nodes.at[i]] = true;
    return BL_OK;
}

static bl_status find_held(bl_pool *scratch, const bl_model *model, bl_joint_plan *plan, bl_error *err)
{
    const bl_case *job = model->job;
    const bl_mesh *mesh = model->body.mesh;
    for (bl_held_kind kind = 0; kind < BL_HELD_KINDS; kind++)
        BL_NEW(scratch, plan->held[kind], mesh->nodes.count, err);
    for (const bl_support *support = job->supports.at; support < job->supports.at + job->supports.count; support++)
        BL_TRY(mark_held(scratch, mesh, &support->on, support->at, plan->held[BL_HELD_MOTION], err));
    for (const bl_point *point = job->points.at; point < job->points.at + job->points.count; point++)
        for (const bl_load *load = point->loads.at; load < point->loads.at + point->loads.count; load++)
            if (load->kind == BL_FIXED_TEMPERATURE)
                BL_TRY(mark_held(scratch, mesh, &load->on, load->at, plan->held[BL_HELD_TEMPERATURE], err));
    return BL_OK;
}

bl_status bl_add_joints(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err)
{
    const bl_case *job = model->job;
    if (job->joints.count + model->body.mesh->joints.count == 0)
        return BL_OK;
    bl_pool *scratch = NULL;
    bl_joint_plan plan = {&job->joints, {job->rotor.origin, job->rotor.axis}};
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(find_held(scratch, model, &plan, err));
    BL_TRY(bl_joints_new(pool, model->body.space, &plan, log, &model->body.joints, err));
    bl_pool_free(scratch);
    return BL_OK;
}

static bl_index outermost_body(const bl_body *body)
{
    const bl_mesh *mesh = body->mesh;
    bl_index outermost = 0;
    double furthest = 0.0;
    for (const bl_element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count; element++) {
        const double radius = bl_length(bl_rotor_radius(&body->rotor, bl_element_centre(mesh, element)));
        outermost = radius > furthest ? element->body : outermost;
        furthest = bl_max(furthest, radius);
    }
    return outermost;
}

bl_status bl_find_blade(bl_pool *pool, bl_body *body, bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    const bool by_contact = body->joints.points.count > 0 && body->rotor.given;
    if (!by_contact && mesh->first_bodies == mesh->bodies)
        return BL_OK;
    const bl_index outermost = outermost_body(body);
    BL_NEW(pool, body->is_blade, mesh->bodies, err);
    for (bl_index b = 0; b < mesh->bodies; b++)
        body->is_blade[b] =
            by_contact ? body->joints.piece[b] == body->joints.piece[outermost] : b < mesh->first_bodies;
    return BL_OK;
}
