#include "joints/steps.h"

#include "base/codes/joints.h"
#include "base/groups.h"
#include "base/words.h"

#include <assert.h>

/* The first face that both lists have, or BL_NONE. They are sorted. */
static bl_index shared_face(const bl_indices *a, const bl_indices *b)
{
    for (bl_index i = 0, j = 0; i < a->count && j < b->count;) {
        if (a->at[i] == b->at[j])
            return a->at[i];
        if (a->at[i] < b->at[j])
            i++;
        else
            j++;
    }
    return BL_NONE;
}

static bool join_same_faces(const bl_laid_joint *a, const bl_laid_joint *b)
{
    return (shared_face(&a->faces, &b->faces) != BL_NONE && shared_face(&a->other_faces, &b->other_faces) != BL_NONE) ||
           (shared_face(&a->faces, &b->other_faces) != BL_NONE && shared_face(&a->other_faces, &b->faces) != BL_NONE);
}

static bl_status select_faces(const bl_joiner *work, const bl_joint *stated, bl_laid_joint *joint, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_set on, to;
    BL_TRY(bl_mesh_select_surface(work->pool, mesh, &stated->on, stated->at, &on, err));
    BL_TRY(bl_mesh_select_surface(work->pool, mesh, &stated->to, stated->at, &to, err));
    *joint = (bl_laid_joint){stated, on.faces, to.faces};
    const bl_index shared = shared_face(&on.faces, &to.faces);
    if (shared != BL_NONE)
        return bl_reject(err, stated->at,
                         "'on' and 'to' of this <%s> both have the face at " BL_POSITION
                         "; name the surface of each side apart",
                         bl_joint_element(stated), BL_POSITION_OF(bl_face_centre(mesh, &mesh->faces.at[shared])));
    return BL_OK;
}

/* One of the case's takes the place of the mesh file's. */
static bl_status add_joint(const bl_joiner *work, const bl_joint *stated, bool from_file, bl_error *err)
{
    bl_joints *joints = work->joints;
    bl_laid_joint joint;
    BL_TRY(select_faces(work, stated, &joint, err));
    for (const bl_laid_joint *other = joints->list.at; other < joints->list.at + joints->list.count; other++) {
        const bl_joint *earlier = other->stated;
        if (join_same_faces(&joint, other) && from_file) {
            bl_note(work->log, &BL_CODE_JOINT_REPLACED,
                    "the <%s> of '%s' and '%s' takes the place of the joint on line %ld of %s",
                    bl_joint_element(earlier), earlier->on.at[0], earlier->to.at[0], stated->at.line, stated->at.file);
            return BL_OK;
        }
        if (join_same_faces(&joint, other))
            return bl_reject(err, stated->at, "the <%s> on line %ld joins the same faces; remove one",
                             bl_joint_element(earlier), earlier->at.line);
        if (earlier->name && stated->name && bl_same_word(earlier->name, stated->name))
            return bl_reject(err, earlier->at, "%s also has a contact named '%s', on other faces; rename this one",
                             stated->at.file, stated->name);
    }
    BL_PUSH(work->pool, joints->list, joint, err);
    return BL_OK;
}

static bl_status find_axis_nodes(const bl_joiner *work, const bl_laid_joint *joint, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++) {
        const bl_face *face = &mesh->faces.at[*f];
        for (int i = 0; i < face->nodes; i++) {
            const bl_vec radius =
                bl_across(bl_sub(mesh->nodes.at[face->node[i]], joint->turn.origin), joint->turn.axis);
            if (bl_length(radius) < 1e-4 * bl_face_width(work->space, face))
                BL_PUSH(work->pool, work->joints->on_axis, face->node[i], err);
        }
    }
    bl_indices_tidy(&work->joints->on_axis);
    return BL_OK;
}

static bl_status lay_joint(const bl_joiner *work, bl_laid_joint *joint, bl_error *err)
{
    bl_paired_faces paired = {0};
    if (joint->stated->kind == BL_CYCLIC) {
        BL_TRY(bl_match_cuts(work, joint, err));
        BL_TRY(find_axis_nodes(work, joint, err));
    }
    BL_TRY(bl_choose_sides(work, joint, err));
    if (joint->stated->kind != BL_CONTACT)
        return BL_OK;
    BL_TRY(bl_pair_contact(work, joint, &paired, err));
    BL_TRY(bl_find_lobes(work, joint, &paired, err));
    return bl_find_readings(work, joint, &paired, err);
}

static bl_status mark_nodes(const bl_joiner *work, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_joints *joints = work->joints;
    BL_NEW(work->pool, joints->on_joint, mesh->nodes.count, err);
    for (bl_index r = 0; r < joints->force.list.count; r++) {
        const bl_relation *relation = &joints->force.list.at[r];
        joints->on_joint[relation->node] |= joints->follows[relation->node];
        for (bl_index m = relation->first; m < relation->end; m++)
            joints->on_joint[joints->force.masters.at[m].node] |= joints->follows[relation->node];
    }
    for (bl_index k = 0; k < joints->weights.count; k++)
        joints->on_joint[joints->weights.at[k].node] = true;
    BL_NEW(work->pool, joints->reading_of, mesh->nodes.count, err);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        joints->reading_of[n] = BL_NONE;
    for (bl_index k = joints->readings.count - 1; k >= 0; k--)
        joints->reading_of[joints->readings.at[k].node] = k;
    return BL_OK;
}

static bl_status find_pieces(const bl_joiner *work, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_joints *joints = work->joints;
    bl_index *body = NULL; /* at each node, from 1 */
    BL_NEW(work->scratch, body, mesh->nodes.count, err);
    BL_TRY(bl_groups_new(work->pool, mesh->bodies, &joints->piece, err));
    for (const bl_element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count; element++) {
        for (int i = 0; i < element->nodes; i++) {
            if (body[element->node[i]])
                bl_groups_join(joints->piece, element->body, body[element->node[i]] - 1);
            body[element->node[i]] = element->body + 1;
        }
    }
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++)
        for (bl_index k = 0; k < joint->anchors.count; k++)
            bl_groups_join(joints->piece, joint->anchors.at[k].body, joint->anchors.at[k].other_body);
    for (bl_index b = 0; b < mesh->bodies; b++)
        joints->piece[b] = bl_groups_first(joints->piece, b);
    return BL_OK;
}

static bl_status warn_of_loose_bodies(const bl_joiner *work, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    const bl_joints *joints = work->joints;
    bl_index *assembly = NULL;
    BL_TRY(bl_groups_new(work->scratch, mesh->bodies, &assembly, err));
    for (bl_index b = 0; b < mesh->bodies; b++)
        bl_groups_join(assembly, b, joints->piece[b]);
    for (bl_index p = 0; p < joints->points.count; p++)
        bl_groups_join(assembly, mesh->elements.at[joints->points.at[p].element].body,
                       mesh->elements.at[joints->points.at[p].other_element].body);
    const bl_index joined =
        bl_groups_first(assembly, mesh->elements.at[mesh->faces.at[joints->list.at->faces.at[0]].element].body);
    for (const bl_element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count; element++) {
        if (bl_groups_first(assembly, element->body) != joined) {
            bl_warn(work->log, &BL_CODE_BODY_NOT_JOINED, bl_in_file(mesh->file),
                    "no tie or contact joins the body at " BL_POSITION
                    " to the others; add one if it should bear on them",
                    BL_POSITION_OF(bl_element_centre(mesh, element)));
            break;
        }
    }
    return BL_OK;
}

bl_status bl_joints_new(bl_pool *pool, const bl_space *space, const bl_joint_plan *plan, bl_log *log, bl_joints *joints,
                        bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    const bl_joint_list *stated = plan->stated;
    bl_joiner work = {.pool = pool, .space = space, .plan = plan, .log = log, .joints = joints};
    *joints = (bl_joints){0};
    assert(stated->count + mesh->joints.count > 0);
    BL_TRY(bl_progress(log, "laying the joints", 0, 0, err));
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_NEW(pool, joints->of_face, mesh->faces.count, err);
    BL_NEW(pool, joints->follows, mesh->nodes.count, err);
    for (bl_index j = 0; j < stated->count; j++)
        BL_TRY(add_joint(&work, &stated->at[j], false, err));
    for (bl_index j = 0; j < mesh->joints.count; j++)
        BL_TRY(add_joint(&work, &mesh->joints.at[j], true, err));
    for (bl_index j = 0; j < joints->list.count; j++)
        BL_TRY(lay_joint(&work, &joints->list.at[j], err));
    BL_TRY(bl_tie_joints(&work, err));
    BL_TRY(mark_nodes(&work, err));
    BL_TRY(find_pieces(&work, err));
    BL_TRY(warn_of_loose_bodies(&work, err));
    bl_pool_free(work.scratch);
    return BL_OK;
}

bl_index bl_nearest_free_node(const bl_mesh *mesh, const bl_joints *joints, bl_vec point)
{
    return bl_mesh_nearest_node_but(mesh, joints->follows, point);
}

const bl_laid_joint *bl_joint_of_kind(const bl_joints *joints, bl_joint_kind kind)
{
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == kind)
            return &joints->list.at[j];
    return NULL;
}

bool bl_has_friction(const bl_joints *joints)
{
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->friction > 0.0)
            return true;
    return false;
}

bool bl_has_gaps(const bl_joints *joints)
{
    for (bl_index p = 0; p < joints->points.count; p++)
        if (fabs(joints->points.at[p].gap) > BL_FLUSH)
            return true;
    return false;
}

bool bl_has_interference(const bl_joints *joints)
{
    for (bl_index p = 0; p < joints->points.count; p++)
        if (joints->points.at[p].gap < -BL_FLUSH)
            return true;
    return false;
}
