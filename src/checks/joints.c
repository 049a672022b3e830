/* Joints that may not do what is meant. */
#include "checks/rules.h"

#include "base/codes/joints.h"
#include "checks/checks.h"
#include "text/units.h"

static const double INTERFERENCE = 2e-4; /* of a lobe's width: about 40 MPa */
static const double FEWEST_FACES = 2.5;  /* across a lobe */

static void check_contact(const bl_model *model, const bl_laid_joint *joint, bl_log *log)
{
    const bl_joints *joints = &model->body.joints;
    const bl_joint *stated = joint->stated;
    const bl_contact_point *deepest = &joints->points.at[joint->first_point];
    for (const bl_contact_point *point = deepest; point < joints->points.at + joint->end_point; point++)
        deepest = point->gap < deepest->gap ? point : deepest;
    if (!stated->gap_given && -deepest->gap > INTERFERENCE * joints->lobes.at[deepest->lobe].width)
        bl_warn(log, &BL_CODE_CONTACT_INTERFERES, stated->at,
                "the surfaces of '%s' cut %g mm into each other at " BL_POSITION
                ", which is solved as a press fit; if they should just touch, add gap=\"0 mm\" or use smaller elements",
                stated->name, bl_rounded(-deepest->gap / BL_MM, 2),
                BL_POSITION_OF(model->body.mesh->nodes.at[deepest->node]));
    if (model->conducts && !stated->conductance_given)
        bl_warn(
            log, &BL_CODE_CONTACT_INSULATED, stated->at,
            "'%s' has no conductance, so no heat crosses it; give one, or conductance=\"0 W/(m2 K)\" if that is meant",
            stated->name);
}

static void check_faces_across(const bl_joints *joints, const bl_laid_joint *joint, bl_log *log)
{
    for (const bl_lobe *lobe = joints->lobes.at + joint->first_lobe; lobe < joints->lobes.at + joint->end_lobe;
         lobe++) {
        if (lobe->width < FEWEST_FACES * lobe->face_width) {
            bl_warn(log, &BL_CODE_CONTACT_COARSE, joint->stated->at,
                    "the lobe of '%s' at " BL_POSITION " is only about %.0f faces wide, so its forces hold but its "
                    "pressure, slip and open share are rough; use smaller elements there",
                    joint->stated->name, BL_POSITION_OF(lobe->centre), ceil(lobe->width / lobe->face_width));
            return;
        }
    }
}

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

void bl_check_blended_contact(const bl_model *model, bl_origin at, bl_log *log)
{
    const bl_joints *joints = &model->body.joints;
    if (bl_has_friction(joints) || bl_has_gaps(joints))
        bl_warn(log, &BL_CODE_CONTACT_INTERPOLATED, at,
                "a recording blends points that are each reached from rest, so it misses %s, and the ranges of stress "
                "beside the contacts are rough; write the cycles that matter as segments to have them followed",
                bl_has_friction(joints) ? "the load that friction locks in as the speed falls"
                                        : "the closing of gaps between them");
}

bl_status bl_check_joints(const bl_model *model, bl_log *log, bl_error *err)
{
    const bl_joints *joints = &model->body.joints;
    (void)err;
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        if (joint->stated->kind == BL_CONTACT)
            check_contact(model, joint, log);
        check_faces_across(joints, joint, log);
    }
    for (bl_index p = 0; p < model->job->points.count && joints->list.count; p++)
        check_heat_loads(model, &model->boundary[p], log);
    for (bl_index m = 0; m < model->job->missions.count; m++)
        if (model->job->missions.at[m].flight.rows)
            bl_check_blended_contact(model, model->job->missions.at[m].at, log);
    return BL_OK;
}
