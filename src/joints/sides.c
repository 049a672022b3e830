/* Which surface of a joint follows the other, and whether they meet at all. */
#include "joints/steps.h"

#include "base/codes/joints.h"
#include "geometry/skin.h"
#include "text/units.h"

static const double BRIDGED = 0.05;              /* of a face's width: the gap that a tie takes for faceting */
static const double AHEAD = 0.02, BEHIND = 2e-3; /* of the mesh's diagonal: how far a contact looks */
static const double WHOLE = 0.9;                 /* of an area */
static const double RAGGED = 0.03;               /* of the overlap, on faces that it covers only in part */
static const double MUCH_COARSER = 4.0;          /* in the area of a face */

bl_status bl_joint_opposite(const bl_joiner *work, const bl_laid_joint *joint, bl_opposite *opposite, bl_error *err)
{
    const bl_box box = bl_mesh_box(work->space->mesh);
    const bl_joint *stated = joint->stated;
    *opposite = (bl_opposite){work->scratch, work->space,       &joint->other_faces,
                              joint->turn,   stated->tolerance, stated->tolerance};
    opposite->own_body_first = stated->kind == BL_CYCLIC; /* or a sliver would weld bodies that only touch */
    if (stated->kind == BL_CONTACT) {
        opposite->ahead = AHEAD * bl_box_diagonal(&box);
        opposite->behind = BEHIND * bl_box_diagonal(&box);
    }
    if (stated->gap_given && fabs(stated->gap) > AHEAD * bl_box_diagonal(&box))
        return bl_reject(err, stated->at,
                         "a gap of %g mm is too large for a model that is %g mm across; check its unit",
                         bl_rounded(stated->gap / BL_MM, 3), bl_rounded(bl_box_diagonal(&box) / BL_MM, 3));
    return bl_opposite_index(opposite, err);
}

bool bl_is_bridged(const bl_space *space, const bl_joint *stated, bl_index face, const bl_overlap *overlap)
{
    if (stated->kind != BL_TIE)
        return true;
    const bl_face *faces = space->mesh->faces.at;
    const double width =
        bl_max(bl_face_width(space, &faces[face]), bl_face_width(space, &faces[overlap->points.at[0].other]));
    return fabs(overlap->gap) <= (stated->tolerance > 0.0 ? stated->tolerance : BRIDGED * width);
}

/** How one surface is covered by the other. */
typedef struct {
    double whole, covered, ragged, unbridged; /* areas */
    double face_area;                         /* the mean, where it is covered */
    double widest;                            /* gap that is not bridged */
    bl_vec widest_at;
    bool hangs;               /* it has nodes that are tied within the mesh */
    bool held[BL_HELD_KINDS]; /* all over one of the faces that are covered */
} cover;

static bool all_nodes(const bl_face *face, const bool *marked)
{
    for (int i = 0; i < face->nodes; i++)
        if (!marked[face->node[i]])
            return false;
    return true;
}

static bool is_held_alone(const cover *own, const cover *other)
{
    for (bl_held_kind kind = 0; kind < BL_HELD_KINDS; kind++)
        if (own->held[kind] && !other->held[kind])
            return true;
    return false;
}

static bl_status measure_cover(const bl_joiner *work, const bl_laid_joint *joint, const bool *tied, cover *found,
                               bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_opposite opposite;
    bl_overlap overlap = {0};
    BL_TRY(bl_joint_opposite(work, joint, &opposite, err));
    *found = (cover){0};
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++) {
        const bl_face *face = &mesh->faces.at[*f];
        const double area = bl_face_area(work->space, face);
        found->whole += area;
        BL_TRY(bl_overlap_find(&opposite, *f, &overlap, err));
        if (overlap.area == 0.0)
            continue;
        if (!bl_is_bridged(work->space, joint->stated, *f, &overlap)) {
            found->unbridged += overlap.area;
            found->widest_at = fabs(overlap.gap) > found->widest ? bl_face_centre(mesh, face) : found->widest_at;
            found->widest = bl_max(found->widest, fabs(overlap.gap));
            continue;
        }
        found->covered += overlap.area;
        found->ragged += overlap.area < WHOLE * area ? overlap.area : 0.0;
        found->face_area += overlap.area * area;
        for (int i = 0; i < face->nodes; i++)
            found->hangs |= tied[face->node[i]];
        for (bl_held_kind kind = 0; kind < BL_HELD_KINDS; kind++)
            found->held[kind] |= joint->stated->kind != BL_CONTACT && all_nodes(face, work->plan->held[kind]);
    }
    if (found->covered > 0.0)
        found->face_area /= found->covered;
    return BL_OK;
}

static bl_status refuse_apart(const bl_joiner *work, const bl_laid_joint *joint, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    const bl_joint *stated = joint->stated;
    bl_skin skin;
    double nearest = HUGE_VAL;
    BL_TRY(bl_skin_new(work->scratch, work->space, &joint->other_faces, false, &skin, err));
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++)
        nearest = bl_skin_nearest(&skin, bl_face_centre(mesh, &mesh->faces.at[*f]), nearest, NULL).distance;
    return bl_reject(
        err, stated->at,
        "'%s' and '%s' do not lie against each other: they face different ways, or are too far apart (%g mm "
        "at the nearest); check the sets and the units of the meshes%s",
        stated->on.at[0], stated->to.at[0], bl_rounded(nearest / BL_MM, 3),
        stated->kind == BL_TIE ? ", or give a 'tolerance' that bridges the gap" : "");
}

static void check_tie(const bl_joiner *work, const bl_joint *stated, const cover side[2])
{
    if (side[0].unbridged > RAGGED * side[0].covered)
        bl_warn(work->log, &BL_CODE_TIE_PARTIAL, stated->at,
                "%.0f%% of where '%s' faces '%s' is not tied, since the gap is up to %g mm, at " BL_POSITION
                "; mend the geometry, or give a 'tolerance' that bridges it",
                100.0 * side[0].unbridged / (side[0].unbridged + side[0].covered), stated->on.at[0], stated->to.at[0],
                bl_rounded(side[0].widest / BL_MM, 3), BL_POSITION_OF(side[0].widest_at));
    else if (side[0].covered < WHOLE * side[0].whole && side[1].covered < WHOLE * side[1].whole)
        bl_warn(work->log, &BL_CODE_TIE_PARTIAL, stated->at,
                "this tie covers only %.0f%% of '%s' and %.0f%% of '%s'; the rest is free, so check the sets",
                100.0 * side[0].covered / side[0].whole, stated->on.at[0], 100.0 * side[1].covered / side[1].whole,
                stated->to.at[0]);
}

/* The first side should end where the joint does, and be the finer. */
static bool is_better_first(const bl_joint *stated, const cover *own, const cover *other)
{
    const bool ragged = own->ragged > RAGGED * own->covered, other_ragged = other->ragged > RAGGED * other->covered;
    const double coarser = own->face_area / other->face_area;
    const bool comparable = stated->kind != BL_CONTACT || (coarser < MUCH_COARSER && coarser > 1.0 / MUCH_COARSER);
    if (own->covered == 0.0 || other->covered == 0.0)
        return own->covered > 0.0;
    if (is_held_alone(own, other) || is_held_alone(other, own))
        return is_held_alone(other, own);
    if (ragged != other_ragged && comparable)
        return other_ragged;
    if (own->hangs != other->hangs && stated->kind != BL_CONTACT)
        return other->hangs;
    return coarser < WHOLE;
}

static bl_laid_joint reversed(bl_laid_joint joint)
{
    const bl_indices first = joint.faces;
    joint.faces = joint.other_faces;
    joint.other_faces = first;
    joint.reversed = true;
    joint.turn.angle = -joint.turn.angle;
    return joint;
}

bl_status bl_choose_sides(const bl_joiner *work, bl_laid_joint *joint, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    const bl_laid_joint other_way = reversed(*joint);
    bool *tied = NULL;
    cover side[2];
    BL_NEW(work->scratch, tied, mesh->nodes.count, err);
    for (bl_index t = 0; t < mesh->ties.count; t++)
        tied[mesh->ties.at[t].node] = true;
    BL_TRY(measure_cover(work, joint, tied, &side[0], err));
    BL_TRY(measure_cover(work, &other_way, tied, &side[1], err));
    if (bl_max(side[0].covered / side[0].whole, side[1].covered / side[1].whole) < 1e-4)
        return refuse_apart(work, joint, err);
    if (is_held_alone(&side[0], &side[1]) && is_held_alone(&side[1], &side[0]))
        return bl_reject(
            err, joint->stated->at,
            "one surface of this <%s> has a fixed temperature and the other a support, so neither can follow "
            "the other; put both on the same surface",
            bl_joint_element(joint->stated));
    if (joint->stated->kind == BL_TIE)
        check_tie(work, joint->stated, side);
    if (is_better_first(joint->stated, &side[1], &side[0]))
        *joint = other_way;
    return BL_OK;
}
