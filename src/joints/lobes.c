/* The parts of a contact that bear: where the gap is least, among faces that are connected. */
#include "joints/steps.h"

#include "base/groups.h"
#include "base/map.h"

static const double TOUCHING = 5e-4;    /* of the root of the contact's area: about what a load closes */
static const double CONDUCTING = 50e-6; /* m: through more air than this, little heat passes */

typedef struct {
    const bl_joiner *joiner;
    const bl_laid_joint *joint;
    const bl_paired_faces *paired;
    bl_contact_point *point; /* the contact's own */
    bl_index points;
    bool *touches; /* of each paired face */
} finder;

static int corners_of(const finder *work, const bl_paired_face *paired)
{
    return BL_TOPOLOGY[work->joiner->space->mesh->faces.at[paired->face].shape].corners;
}

static bl_index point_of(const finder *work, const bl_paired_face *paired, int corner)
{
    return paired->point[corner] - work->joint->first_point;
}

/* Through the faces that are `among`; NULL for all. */
static bl_status connect_points(const finder *work, const bool *among, bl_index **group, bl_error *err)
{
    BL_TRY(bl_groups_new(work->joiner->scratch, work->points, group, err));
    for (bl_index k = 0; k < work->paired->count; k++) {
        const bl_paired_face *paired = &work->paired->at[k];
        for (int i = 1; i < corners_of(work, paired) && (!among || among[k]); i++)
            bl_groups_join(*group, point_of(work, paired, 0), point_of(work, paired, i));
    }
    return BL_OK;
}

static bl_status find_touching(const finder *work, bl_error *err)
{
    bl_index *group = NULL;
    double *least = NULL;
    BL_TRY(connect_points(work, NULL, &group, err));
    BL_NEW(work->joiner->scratch, least, work->points, err);
    for (bl_index p = 0; p < work->points; p++)
        least[p] = HUGE_VAL;
    for (const bl_paired_face *paired = work->paired->at; paired < work->paired->at + work->paired->count; paired++) {
        double *own = &least[bl_groups_first(group, point_of(work, paired, 0))];
        *own = bl_min(*own, bl_max(paired->gap, 0.0));
    }
    for (bl_index k = 0; k < work->paired->count; k++) {
        const bl_paired_face *paired = &work->paired->at[k];
        work->touches[k] = paired->gap <= least[bl_groups_first(group, point_of(work, paired, 0))] +
                                              TOUCHING * sqrt(work->joint->area);
    }
    for (bl_index p = 0; p < work->points; p++)
        work->point[p].conducts = work->point[p].gap <= least[bl_groups_first(group, p)] + CONDUCTING;
    return BL_OK;
}

/* Its sums are weighted by area until they are averaged. */
static bl_status add_face(const finder *work, const bl_paired_face *paired, bl_index number, bl_error *err)
{
    const bl_mesh *mesh = work->joiner->space->mesh;
    bl_joints *joints = work->joiner->joints;
    const bl_face *face = &mesh->faces.at[paired->face];
    bl_lobe *lobe = &joints->lobes.at[number];
    BL_PUSH(work->joiner->pool, lobe->faces, paired->face, err);
    lobe->body = mesh->elements.at[face->element].body;
    lobe->other_body = mesh->elements.at[mesh->faces.at[paired->other_face].element].body;
    lobe->area += paired->area;
    lobe->centre = bl_step(lobe->centre, paired->area, bl_face_centre(mesh, face));
    for (int i = 0; i < corners_of(work, paired); i++) {
        bl_contact_point *point = &joints->points.at[paired->point[i]];
        lobe->normal = bl_step(lobe->normal, paired->area, point->normal);
        point->lobe = number;
        point->touching = true;
    }
    if (joints->of_face[paired->face] == BL_FACING)
        joints->of_face[paired->face] = BL_TOUCHING;
    return BL_OK;
}

/* Its width is twice its area over its border. A border that is held, as by a mirror plane, is none. */
static bl_status average_lobe(const bl_joiner *work, bl_lobe *lobe, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    const bool *held = work->plan->held[BL_HELD_MOTION];
    double border = 0.0;
    bl_map met = {0};
    for (bl_index k = 0; k < lobe->faces.count; k++) {
        const bl_face *face = &mesh->faces.at[lobe->faces.at[k]];
        const int corners = BL_TOPOLOGY[face->shape].corners;
        lobe->face_width += bl_face_width(work->space, face) / (double)lobe->faces.count;
        for (int i = 0; i < corners; i++) {
            const bl_index a = face->node[i], b = face->node[(i + 1) % corners];
            const double length = held[a] && held[b] ? 0.0 : bl_distance(mesh->nodes.at[a], mesh->nodes.at[b]);
            border += bl_map_get(&met, bl_edge_key(a, b)) == BL_NONE ? length : -length;
            BL_TRY(bl_map_put(work->scratch, &met, bl_edge_key(a, b), k, err));
        }
    }
    lobe->centre = bl_scale(1.0 / lobe->area, lobe->centre);
    lobe->normal = bl_unit_vec(lobe->normal);
    lobe->width = border > 1e-3 * sqrt(lobe->area) ? 2.0 * lobe->area / border : sqrt(lobe->area);
    return BL_OK;
}

static void join_nearest_lobe(const finder *work, bl_contact_point *point)
{
    const bl_vec *position = work->joiner->space->mesh->nodes.at;
    double nearest = HUGE_VAL;
    for (const bl_contact_point *other = work->point; other < work->point + work->points; other++) {
        const bl_vec offset = bl_sub(position[other->node], position[point->node]);
        if (other->touching && bl_dot(offset, offset) < nearest) {
            nearest = bl_dot(offset, offset);
            point->lobe = other->lobe;
        }
    }
}

bl_status bl_find_lobes(const bl_joiner *work, bl_laid_joint *joint, const bl_paired_faces *paired, bl_error *err)
{
    bl_joints *joints = work->joints;
    finder lobes = {work, joint, paired, joints->points.at + joint->first_point, joint->end_point - joint->first_point};
    bl_index *group = NULL, *number = NULL; /* of each group's lobe, from 1 */
    BL_NEW(work->scratch, lobes.touches, paired->count, err);
    BL_NEW(work->scratch, number, lobes.points, err);
    BL_TRY(find_touching(&lobes, err));
    BL_TRY(connect_points(&lobes, lobes.touches, &group, err));
    joint->first_lobe = joints->lobes.count;
    for (bl_index k = 0; k < paired->count; k++) {
        bl_index *own = &number[bl_groups_first(group, point_of(&lobes, &paired->at[k], 0))];
        if (!lobes.touches[k])
            continue;
        if (*own == 0) {
            BL_PUSH(work->pool, joints->lobes, (bl_lobe){joint->stated}, err);
            *own = joints->lobes.count;
        }
        BL_TRY(add_face(&lobes, &paired->at[k], *own - 1, err));
    }
    joint->end_lobe = joints->lobes.count;
    for (bl_index l = joint->first_lobe; l < joint->end_lobe; l++)
        BL_TRY(average_lobe(work, &joints->lobes.at[l], err));
    for (bl_index p = 0; p < lobes.points; p++)
        if (!lobes.point[p].touching)
            join_nearest_lobe(&lobes, &lobes.point[p]);
    return BL_OK;
}
