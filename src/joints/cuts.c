/* Whether the cut faces of a sector match, once one is turned. */
#include "joints/steps.h"

#include "geometry/skin.h"
#include "text/units.h"

/* Of a face's width. Unlike meshes cut a curved border differently, so they may overhang more than they may part. */
static const double PARTING = 0.02, OVERHANG = 0.15;

typedef struct {
    double excess; /* over what is allowed */
    double gap;
    bl_vec at;
} mismatch;

static void compare_point(const bl_space *space, const bl_joint *stated, const bl_skin *skin, const bl_rotation *turn,
                          const bl_face *face, bl_vec point, mismatch *worst)
{
    const bl_vec turned = bl_rotate_point(turn, point);
    const bl_foot foot = bl_skin_nearest(skin, turned, HUGE_VAL, NULL);
    const bl_face_point on_face = bl_foot_on_face(space, &foot);
    const bl_vec offset = bl_sub(turned, on_face.position);
    const double width =
        sqrt(bl_max(bl_face_area(space, face), bl_face_area(space, &space->mesh->faces.at[foot.facet->face])));
    const double parting = stated->tolerance > 0.0 ? stated->tolerance : PARTING * width;
    const double excess = bl_max(fabs(bl_dot(offset, on_face.normal)) / parting,
                                 foot.distance / bl_max(stated->tolerance, OVERHANG * width));
    if (excess > 1.0 && bl_length(offset) > worst->gap)
        *worst = (mismatch){excess, bl_length(offset), point};
}

/* The widest gap that is not allowed, from either side. */
static mismatch compare_cuts(const bl_space *space, const bl_laid_joint *joint, const bl_skin skin[2], bl_rotation turn)
{
    mismatch worst = {0};
    for (int side = 0; side < 2; side++) {
        const bl_indices *faces = side ? &joint->other_faces : &joint->faces;
        for (bl_index k = 0; k < faces->count; k++) {
            const bl_face *face = &space->mesh->faces.at[faces->at[k]];
            for (int i = 0; i < BL_TOPOLOGY[face->shape].corners; i++)
                compare_point(space, joint->stated, &skin[!side], &turn, face, space->mesh->nodes.at[face->node[i]],
                              &worst);
        }
        turn.angle = -turn.angle;
    }
    return worst;
}

static bl_vec centre_of(const bl_space *space, const bl_indices *faces)
{
    bl_vec moment = {{0}};
    double area = 0.0;
    for (bl_index k = 0; k < faces->count; k++) {
        const bl_face *face = &space->mesh->faces.at[faces->at[k]];
        moment = bl_step(moment, bl_face_area(space, face), bl_face_centre(space->mesh, face));
        area += bl_face_area(space, face);
    }
    return bl_scale(1.0 / area, moment);
}

/* From the centre of the first faces to that of the others. */
static double angle_between(const bl_space *space, const bl_laid_joint *joint, const bl_rotation *axis)
{
    const bl_vec from = bl_across(bl_sub(centre_of(space, &joint->faces), axis->origin), axis->axis);
    const bl_vec to = bl_across(bl_sub(centre_of(space, &joint->other_faces), axis->origin), axis->axis);
    return atan2(bl_dot(bl_cross(from, to), axis->axis), bl_dot(from, to));
}

bl_status bl_match_cuts(const bl_joiner *work, bl_laid_joint *joint, bl_error *err)
{
    const bl_joint *stated = joint->stated;
    const double apart = angle_between(work->space, joint, &work->plan->axis);
    bl_skin skin[2];
    BL_TRY(bl_skin_new(work->scratch, work->space, &joint->faces, false, &skin[0], err));
    BL_TRY(bl_skin_new(work->scratch, work->space, &joint->other_faces, false, &skin[1], err));
    joint->turn = work->plan->axis;
    joint->turn.angle = copysign(2.0 * BL_PI / stated->sectors, apart);
    const mismatch worst = compare_cuts(work->space, joint, skin, joint->turn);
    if (worst.excess == 0.0)
        return BL_OK;
    return bl_reject(err, stated->at,
                     "'%s' and '%s' do not match after a turn of %.4g degrees: there is a gap of %g mm at " BL_POSITION
                     ", and their centres are %.4g degrees apart; check 'sectors', the <rotor>, and that each set is a "
                     "whole cut face",
                     stated->on.at[0], stated->to.at[0], 360.0 / stated->sectors, bl_rounded(worst.gap / BL_MM, 3),
                     BL_POSITION_OF(worst.at), fabs(apart) * 180.0 / BL_PI);
}
