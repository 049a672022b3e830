/* Contact by the mortar method with a pressure that is linear between the corners of the faces (Puso, Laursen and
 * Solberg). Midside nodes have no pressure of their own, so it cannot alternate between them and the corners. */
#include "joints/steps.h"

#include "base/map.h"
#include "geometry/skin.h"

static const double SMOOTH = 0.85;      /* cosine: a corner on a sharper crease is a point of each side */
static const double LEAST_COVER = 0.01; /* of a face */
static const double OVERHANG = 0.1;     /* of a face's width: how far beyond it a node of the other side may read */

typedef struct {
    const bl_joiner *joiner;
    const bl_laid_joint *joint;
    bl_map latest_at_node;
    bl_indices earlier; /* for each of this contact's points, another at its node or BL_NONE */
    bl_row_terms terms;
    bl_numbers test;
} pairer;

static bl_status find_point(pairer *work, bl_index node, const bl_overlap *overlap, bl_index *found, bl_error *err)
{
    const bl_joiner *joiner = work->joiner;
    bl_joints *joints = joiner->joints;
    const bl_index latest = work->earlier.at ? bl_map_get(&work->latest_at_node, node) : BL_NONE;
    for (*found = latest; *found != BL_NONE; *found = work->earlier.at[*found - work->joint->first_point])
        if (bl_dot(bl_unit_vec(joints->points.at[*found].normal), overlap->points.at[0].normal) > SMOOTH)
            return BL_OK;
    *found = joints->points.count;
    BL_PUSH(joiner->pool, joints->points, ((bl_contact_point){node, work->joint->stated}), err);
    BL_PUSH(joiner->scratch, work->earlier, latest, err);
    return bl_map_put(joiner->scratch, &work->latest_at_node, node, *found, err);
}

/* Its sums are weighted by area until they are averaged. */
static bl_status add_corner(pairer *work, const bl_paired_face *paired, int corner, const bl_overlap *overlap,
                            bl_error *err)
{
    const bl_space *space = work->joiner->space;
    const bl_face *face = &space->mesh->faces.at[paired->face];
    const bl_index row = paired->point[corner];
    bl_contact_point *point = &work->joiner->joints->points.at[row];
    const double width = bl_face_width(space, face);
    double own[BL_MOST_FACE_NODES] = {0};
    point->element = face->element;
    point->other_element = space->mesh->faces.at[paired->other_face].element;
    work->test.count = 0;
    for (const bl_overlap_point *at = overlap->points.at; at < overlap->points.at + overlap->points.count; at++) {
        const double area = at->area * at->linear[corner];
        point->area += area;
        point->gap += area * at->gap;
        point->width += area * width;
        point->normal = bl_step(point->normal, area, at->normal);
        for (int i = 0; i < face->nodes; i++)
            own[i] += area * at->n[i];
        BL_PUSH(work->joiner->scratch, work->test, at->linear[corner], err);
    }
    for (int i = 0; i < face->nodes; i++)
        BL_PUSH(work->joiner->scratch, work->terms, ((bl_row_term){row, face->node[i], false, own[i]}), err);
    return bl_add_opposite_terms(work->joiner->scratch, space->mesh, overlap, work->test.at,
                                 (bl_row_term){row, BL_NONE, false, -1.0}, &work->terms, err);
}

static bl_status pair_face(pairer *work, bl_index f, const bl_overlap *overlap, bl_paired_faces *list, bl_error *err)
{
    const bl_face *face = &work->joiner->space->mesh->faces.at[f];
    const bl_joint *stated = work->joint->stated;
    bl_face_joint *of_face = work->joiner->joints->of_face;
    const bl_overlap_point *largest = overlap->points.at;
    for (const bl_overlap_point *at = overlap->points.at; at < overlap->points.at + overlap->points.count; at++) {
        largest = at->area > largest->area ? at : largest;
        if (at->area > 1e-3 * overlap->area && of_face[at->other] == BL_UNJOINED)
            of_face[at->other] = BL_FACING;
    }
    if (of_face[f] == BL_UNJOINED)
        of_face[f] = BL_FACING;
    bl_paired_face paired = {f, largest->other, .area = overlap->area,
                             .gap = stated->gap_given ? stated->gap : overlap->gap};
    for (int i = 0; i < BL_TOPOLOGY[face->shape].corners; i++) {
        BL_TRY(find_point(work, face->node[i], overlap, &paired.point[i], err));
        BL_TRY(add_corner(work, &paired, i, overlap, err));
    }
    BL_PUSH(work->joiner->scratch, *list, paired, err);
    return BL_OK;
}

static bl_status average_points(pairer *work, bl_error *err)
{
    bl_joints *joints = work->joiner->joints;
    const bl_joint *stated = work->joint->stated;
    bl_row_terms_merge(&work->terms);
    for (bl_index p = work->joint->first_point, k = 0; p < work->joint->end_point; p++) {
        bl_contact_point *point = &joints->points.at[p];
        point->gap = stated->gap_given ? stated->gap : point->gap / point->area;
        point->width /= point->area;
        point->normal = bl_unit_vec(point->normal);
        point->first = joints->weights.count;
        for (; k < work->terms.count && work->terms.at[k].row == p; k++)
            BL_PUSH(work->joiner->pool, joints->weights,
                    ((bl_weighted_node){work->terms.at[k].node, work->terms.at[k].value / point->area}), err);
        point->end = joints->weights.count;
    }
    return BL_OK;
}

bl_status bl_pair_contact(const bl_joiner *work, bl_laid_joint *joint, bl_paired_faces *paired, bl_error *err)
{
    pairer pairing = {work, joint};
    bl_opposite opposite;
    bl_overlap overlap = {0};
    BL_TRY(bl_joint_opposite(work, joint, &opposite, err));
    joint->first_point = work->joints->points.count;
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++) {
        BL_TRY(bl_overlap_find(&opposite, *f, &overlap, err));
        if (overlap.area < LEAST_COVER * bl_face_area(work->space, &work->space->mesh->faces.at[*f]))
            continue;
        BL_TRY(pair_face(&pairing, *f, &overlap, paired, err));
        joint->area += overlap.area;
    }
    joint->end_point = work->joints->points.count;
    if (paired->count == 0)
        return bl_reject(err, joint->stated->at, "the surfaces of '%s' meet only along an edge; check its sets",
                         joint->stated->name);
    return average_points(&pairing, err);
}

/* A node that lies beside the paired faces, and not on or over them, reads nothing. */
static bool read_at(const bl_space *space, const bl_skin *skin, const bl_map *number, const bl_paired_faces *paired,
                    bl_contact_reading *reading)
{
    const bl_mesh *mesh = space->mesh;
    const bl_vec position = mesh->nodes.at[reading->node];
    const bl_foot foot = bl_skin_nearest(skin, position, HUGE_VAL, NULL);
    const bl_face *face = &mesh->faces.at[foot.facet->face];
    if (bl_length(bl_across(bl_sub(position, foot.point), foot.facet->normal)) > OVERHANG * bl_face_width(space, face))
        return false;
    const bl_shape_values linear = bl_basis_values(face->shape, 1, bl_foot_in_face(mesh, &foot));
    for (int i = 0; i < BL_COUNT(reading->point); i++) {
        reading->point[i] = paired->at[bl_map_get(number, foot.facet->face)].point[i];
        reading->weight[i] = linear.n[i];
    }
    return true;
}

bl_status bl_find_readings(const bl_joiner *work, const bl_laid_joint *joint, const bl_paired_faces *paired,
                           bl_error *err)
{
    bl_joints *joints = work->joints;
    bl_indices faces = {0}, nodes = {0};
    bl_map number = {0};
    bl_skin skin;
    for (bl_index k = 0; k < paired->count; k++) {
        BL_PUSH(work->scratch, faces, paired->at[k].face, err);
        BL_TRY(bl_map_put(work->scratch, &number, paired->at[k].face, k, err));
    }
    BL_TRY(bl_skin_new(work->scratch, work->space, &faces, false, &skin, err));
    for (bl_index k = joints->points.at[joint->first_point].first; k < joints->points.at[joint->end_point - 1].end; k++)
        BL_PUSH(work->scratch, nodes, joints->weights.at[k].node, err);
    bl_indices_tidy(&nodes);
    for (bl_index k = 0; k < nodes.count; k++) {
        bl_contact_reading reading = {nodes.at[k]};
        if (read_at(work->space, &skin, &number, paired, &reading))
            BL_PUSH(work->pool, joints->readings, reading, err);
    }
    return BL_OK;
}
