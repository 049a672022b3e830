/* Joints that may not do what is meant. */
#include "checks/rules.h"

#include "base/codes/joints.h"
#include "base/codes/model.h"
#include "checks/checks.h"

static void check_heat_loads(const bl_model *model, const bl_boundary *boundary, bl_log *log)
{
    static const bl_load_kind HEAT_LOADS[] = {BL_CONVECTION, BL_FLUX, BL_RADIATION};
    const bl_mesh *mesh = model->body.mesh;
    for (int i = 0; i < BL_COUNT(HEAT_LOADS); i++) {
        for (bl_index f = 0; f < mesh->faces.count; f++) {
            const bl_load *load = bl_boundary_owner(boundary, HEAT_LOADS[i], f);
            const bl_face_joint joint = bl_joint_of_face(&model->body.joints, f);
            if (!load || joint < BL_TOUCHING)
                continue;
            bl_warn(log, &BL_CODE_HEAT_LOAD_ON_JOINT, load->at,
                    "this heat load lies on %s, as at " BL_POSITION
                    ", where there is metal and no fluid; take those faces out of it",
                    joint == BL_CUT    ? "a cut face of the sector"
                    : joint == BL_TIED ? "a tie"
                                       : "a contact",
                    BL_POSITION_OF(bl_face_centre(mesh, &mesh->faces.at[f])));
            break;
        }
    }
}

/* A surface that goes all the way round is held alike in every sector, or else the model is no wheel. */
static void check_held_cut(const bl_model *model, const bl_restraint *restraint, bl_log *log)
{
    const bl_rotor *rotor = &model->body.rotor;
    const bl_support *support = restraint->support;
    const bl_vec outwards = bl_unit_vec(bl_rotor_radius(rotor, model->body.mesh->nodes.at[restraint->node]));
    const bl_vec across = bl_across(restraint->direction, rotor->axis),
                 other = bl_unit_vec(bl_cross(rotor->axis, across));
    const bool straight = restraint->hold != BL_HOLD_NORMAL && !support->fix.tangential && bl_length(across) > 0.1;
    if (straight && (restraint->hold == BL_HOLD_PLANAR || !bl_is_held_along(model, restraint->node, other)))
        bl_warn(log, &BL_CODE_SUPPORT_NOT_CYCLIC, support->at,
                "this support holds one direction across the axis right up to a cut face, which is not alike in every "
                "sector and can give a huge false stress; use fix=\"tangential\", or hold a single node");
    else if (fabs(bl_dot(restraint->direction, outwards)) > 0.5 && !support->expands &&
             model->needs[BL_PROPERTY_EXPANSION])
        bl_warn(
            log, &BL_CODE_SUPPORTS_JAM, support->at,
            "this support keeps the wheel at its cold radius, which can give a huge false stress; add expands=\"yes\", "
            "or leave the radius free");
}

static bl_status check_sector_supports(const bl_model *model, bl_log *log, bl_error *err)
{
    const bl_mesh *mesh = model->body.mesh;
    const bl_nodal_restraints *nodal = &model->restraints.nodal;
    bl_pool *scratch = NULL;
    bool *on_cut = NULL;
    BL_TRY(bl_pool_new(log->pool, &scratch, err));
    BL_NEW(scratch, on_cut, mesh->nodes.count, err);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        for (int i = 0; i < mesh->faces.at[f].nodes; i++)
            on_cut[mesh->faces.at[f].node[i]] |= bl_joint_of_face(&model->body.joints, f) == BL_CUT;
    for (const bl_restraint *r = nodal->at; r < nodal->at + nodal->count; r++)
        if (on_cut[r->node] && r->support && !r->support->at_point)
            check_held_cut(model, r, log);
    bl_pool_free(scratch);
    return BL_OK;
}

void bl_check_blended_contact(const bl_model *model, bl_log *log)
{
    const bl_joints *joints = &model->body.joints;
    if (bl_has_friction(joints) || bl_has_gaps(joints))
        bl_warn(log, &BL_CODE_CONTACT_INTERPOLATED, model->job->at,
                "a recording blends points that are each reached from rest, so it misses %s, and the ranges of stress "
                "beside the contacts are rough; write the cycles that matter as segments to have them followed",
                bl_has_friction(joints) ? "the load that friction locks in as the speed falls"
                                        : "the closing of gaps between them");
}

bl_status bl_check_joints(const bl_model *model, bl_log *log, bl_error *err)
{
    const bl_joints *joints = &model->body.joints;
    if (bl_joint_of_kind(joints, BL_CYCLIC))
        BL_TRY(check_sector_supports(model, log, err));
    for (bl_index p = 0; p < model->job->points.count && joints->list.count; p++)
        check_heat_loads(model, &model->boundary[p], log);
    for (bl_index m = 0; m < model->job->missions.count; m++)
        if (model->job->missions.at[m].flight.rows)
            bl_check_blended_contact(model, log);
    return BL_OK;
}
