/* Contacts whose surfaces, as they are meshed, may not meet as is meant. */
#include "checks/rules.h"

#include "base/codes/joints.h"
#include "base/map.h"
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

/* How far flat faces stand off the smooth surface that they stand for, from the kinks between them. */
static bl_status find_sag(bl_pool *scratch, const bl_space *space, const bl_lobe *lobe, double *sag, bl_error *err)
{
    bl_map first_met = {0};
    BL_LIST(bl_vec) normals = {0};
    for (bl_index k = 0; k < lobe->faces.count; k++) {
        const bl_face *face = &space->mesh->faces.at[lobe->faces.at[k]];
        for (int i = 0; i < BL_TOPOLOGY[face->shape].corners; i++) {
            const bl_vec normal =
                bl_face_point_at(space->mesh, face, &space->reference[face->shape].nodes.at[i]).normal;
            const bl_index met = bl_map_get(&first_met, face->node[i]);
            BL_PUSH(scratch, normals, normal, err);
            if (met == BL_NONE)
                BL_TRY(bl_map_put(scratch, &first_met, face->node[i], normals.count - 1, err));
            else
                *sag = bl_max(*sag, bl_distance(normal, normals.at[met]) * bl_face_width(space, face) / 8.0);
        }
    }
    return BL_OK;
}

static bl_status check_facets(bl_pool *scratch, const bl_body *body, const bl_laid_joint *joint, bl_log *log,
                              bl_error *err)
{
    const bl_lobe *lobes = body->joints.lobes.at;
    for (const bl_lobe *lobe = lobes + joint->first_lobe; lobe < lobes + joint->end_lobe && !joint->stated->gap_given;
         lobe++) {
        double sag = 0.0;
        BL_TRY(find_sag(scratch, body->space, lobe, &sag, err));
        if (sag > INTERFERENCE * lobe->width) {
            bl_warn(log, &BL_CODE_CONTACT_FACETED, joint->stated->at,
                    "the faces of '%s' near " BL_POSITION " are facets of a curved surface, which makes false gaps of "
                    "about %g mm; use curved elements, or state the 'gap'",
                    joint->stated->name, BL_POSITION_OF(lobe->centre), bl_rounded(sag / BL_MM, 1));
            break;
        }
    }
    return BL_OK;
}

/* A face that is deep inside the other body finds nothing opposite, and would be left free. */
static bl_status check_buried_faces(bl_pool *scratch, const bl_body *body, const bl_laid_joint *joint, bl_log *log,
                                    bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    bl_locator locator;
    BL_TRY(bl_locator_new(scratch, body->space, &locator, err));
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++) {
        const bl_face *face = &mesh->faces.at[*f];
        if (bl_joint_of_face(&body->joints, *f) != BL_UNJOINED)
            continue;
        const bl_face_point on = bl_face_point_at(mesh, face, &bl_face_rule(body->space, face)->at[0]);
        const bl_mesh_point found =
            bl_locate(&locator, bl_step(on.position, 0.01 * bl_face_width(body->space, face), on.normal));
        if (found.outside == 0.0 && mesh->elements.at[found.element].body != mesh->elements.at[face->element].body) {
            bl_warn(log, &BL_CODE_CONTACT_INTERFERES, joint->stated->at,
                    "the face of '%s' at " BL_POSITION
                    " lies inside the other body and has nothing opposite, so it bears "
                    "nothing; check the sets, and where the bodies are placed",
                    joint->stated->name, BL_POSITION_OF(on.position));
            break;
        }
    }
    return BL_OK;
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

bl_status bl_check_pairing(const bl_model *model, bl_log *log, bl_error *err)
{
    const bl_joints *joints = &model->body.joints;
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        bl_pool *scratch = NULL;
        if (joint->stated->kind != BL_CONTACT)
            continue;
        check_contact(model, joint, log);
        check_faces_across(joints, joint, log);
        BL_TRY(bl_pool_new(log->pool, &scratch, err));
        BL_TRY(check_facets(scratch, &model->body, joint, log, err));
        BL_TRY(check_buried_faces(scratch, &model->body, joint, log, err));
        bl_pool_free(scratch);
    }
    return BL_OK;
}
