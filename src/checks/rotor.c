/* A blade that does not stand on its rotor as blades do. */
#include "checks/rules.h"

#include "base/codes/model.h"
#include "text/units.h"

static const double INBOARD = 0.6;  /* share of the centrifugal load; a root below its flanks has about a sixth */
static const double ON_AXIS = 0.02; /* of the body's diagonal */
static const double SLENDER = 1.5;  /* length along the axis over the diameter, beyond which a body is no disc */

static void check_held_end(const bl_model *model, bl_log *log)
{
    const bl_mesh *mesh = model->body.mesh;
    double innermost = HUGE_VAL, inboard = 0.0, whole = 0.0;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_is_held_along(model, n, model->span))
            innermost = bl_min(innermost, bl_dot(mesh->nodes.at[n], model->span));
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const double pull = bl_dot(model->restraints.spin[n], model->span);
        inboard += bl_dot(mesh->nodes.at[n], model->span) < innermost ? pull : 0.0;
        whole += pull;
    }
    if (isfinite(innermost) && inboard > INBOARD * whole)
        bl_warn(log, &BL_CODE_HELD_AT_OUTER_END, model->job->supports.at->at,
                "the blade is held at its outer end, %.4g mm from the axis, so spin compresses it; check that the "
                "supports are on the root, and the 'origin' of <rotor>",
                (innermost - bl_dot(model->body.rotor.origin, model->span)) / BL_MM);
}

static void check_axis(const bl_model *model, bl_log *log)
{
    const bl_body *body = &model->body;
    const bl_box box = bl_mesh_box(body->mesh);
    bl_range radii = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        bl_range_include(&radii, bl_length(bl_rotor_radius(&body->rotor, body->mesh->nodes.at[n])));
    const bl_range along = bl_heights(body->mesh, body->rotor.axis);
    const bool slender = along.high - along.low > SLENDER * 2.0 * radii.high;
    const bool touches = radii.low < ON_AXIS * bl_box_diagonal(&box);
    const bool crosses =
        model->has_span && bl_heights(body->mesh, model->span).low < bl_dot(body->rotor.origin, model->span);
    const bool has_disc = body->is_blade || bl_joint_of_kind(&body->joints, BL_CYCLIC);
    if (!has_disc && (slender || crosses || (touches && model->has_span)))
        bl_warn(
            log, &BL_CODE_AXIS_THROUGH_BLADE, model->job->at,
            "the rotor's axis %s, which puts it at a radius of only %.4g to %.4g mm; unless it is a disc or a shaft, "
            "check the 'axis' and the 'origin' of <rotor>",
            slender ? "runs along the body" : "meets the body", radii.low / BL_MM, radii.high / BL_MM);
}

bl_status bl_check_rotor(const bl_model *model, bl_log *log, bl_error *err)
{
    (void)err;
    if (!model->restraints.spin)
        return BL_OK;
    if (model->has_span && !model->body.joints.list.count)
        check_held_end(model, log);
    if (model->job->missions.count)
        check_axis(model, log);
    return BL_OK;
}
