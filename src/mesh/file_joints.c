#include "mesh/file_joints.h"

#include "base/codes/mesh.h"
#include "base/words.h"

#include <string.h>

enum { MOST_REPORTED = 20, LONGEST_NAME = 60 };

static const double MOST_FRICTION = 2.0; /* as in a case */

typedef struct {
    const bl_draft_joint *drafted;
    const bl_set *on, *to;
} joint_faces;

typedef struct {
    bl_pool *pool, *scratch;
    const bl_mesh_source *source;
    bl_log *log;
    bl_mesh *mesh;
    BL_LIST(joint_faces) taken; /* one for each of the mesh's joints */
    bl_index refused;
} taker;

/* A file names a set in full, and by its instance rather than its part. NULL if there is none. */
static const bl_set *set_named(const bl_mesh *mesh, const char *name)
{
    const bl_set *found = NULL;
    for (bl_index s = 0; s < mesh->sets.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        if (set->alias && bl_same_word(set->alias, name))
            return set;
        if (!found && bl_same_word(set->name, name))
            found = set;
    }
    return found;
}

/* The name may also begin with that of Abaqus's assembly. */
static const bl_set *surface_named(const bl_mesh *mesh, const char *name)
{
    const bl_set *set = set_named(mesh, name);
    const char *dot = strchr(name, '.');
    if (!set && dot && bl_starts_with(name, "assembly"))
        set = set_named(mesh, dot + 1);
    return set && set->surface_name ? set_named(mesh, set->surface_name) : set;
}

/* Leaves `fault` as it is if the set will do. */
static bl_status check_surface(const taker *work, const char *name, const bl_set *set, const char **fault,
                               bl_error *err)
{
    if (!set)
        return bl_pool_format(work->scratch, fault, err, "the file has no surface '%s'", BL_EXCERPT(name));
    if (set->unread)
        return bl_pool_format(work->scratch, fault, err, "the surface '%s' is not read (%s)", set->name, set->unread);
    bl_set of_faces = {.faces = set->faces};
    BL_TRY(bl_set_complete(work->scratch, work->mesh, &of_faces, err));
    const char *why = NULL;
    if (set->inner_faces > 0)
        why = "has faces inside the solid, where its elements already share nodes";
    else if (set->nodes.count == 0)
        why = "is rigid, or lies on no solid element";
    else if (set->faces.count == 0)
        why = "is made of nodes that cover no face";
    else if (set->nodes.count > of_faces.nodes.count || set->cover.unsure > 0)
        why = "is made of nodes that do not say just which faces are meant";
    return why ? bl_pool_format(work->scratch, fault, err, "the surface '%s' %s", set->name, why) : BL_OK;
}

static bool share_faces(const bl_set *a, const bl_set *b)
{
    bl_index i = 0, k = 0;
    while (i < a->faces.count && k < b->faces.count) {
        if (a->faces.at[i] == b->faces.at[k])
            return true;
        if (a->faces.at[i] < b->faces.at[k])
            i++;
        else
            k++;
    }
    return false;
}

static bool same_faces(const bl_set *a, const bl_set *b)
{
    return a->faces.count == b->faces.count &&
           memcmp(a->faces.at, b->faces.at, (size_t)a->faces.count * sizeof *a->faces.at) == 0;
}

static double mean_edge(const bl_mesh *mesh, const bl_set *set)
{
    double sum = 0.0;
    for (bl_index i = 0; i < set->faces.count; i++) {
        const bl_face *face = &mesh->faces.at[set->faces.at[i]];
        const int corners = BL_TOPOLOGY[face->shape].corners;
        for (int k = 0; k < corners; k++)
            sum += bl_distance(mesh->nodes.at[face->node[k]], mesh->nodes.at[face->node[(k + 1) % corners]]) / corners;
    }
    return sum / (double)set->faces.count;
}

/* A penalty stands for hard contact if it is at least as stiff as the layer of elements beneath it. A deck without a
 * modulus is taken to have a usual metal, and force in newtons. */
static bool is_soft(const taker *work, const joint_faces *joint)
{
    const double metres = work->source->options.metres;
    const double modulus = joint->drafted->modulus > 0.0 ? joint->drafted->modulus : 200e9 * metres * metres;
    const double stiffness = joint->drafted->stiffness;
    return stiffness > 0.0 && stiffness * mean_edge(work->mesh, joint->on) / metres < modulus;
}

/* A solver may state a pair a second time with its sides swapped, which is the same joint. */
static const joint_faces *find_twin(const taker *work, const joint_faces *joint)
{
    for (bl_index i = 0; i < work->taken.count; i++) {
        const joint_faces *other = &work->taken.at[i];
        if ((same_faces(other->on, joint->to) && same_faces(other->to, joint->on)) ||
            (same_faces(other->on, joint->on) && same_faces(other->to, joint->to)))
            return other;
    }
    return NULL;
}

static bool act_alike(const bl_joint *a, const bl_joint *b)
{
    return a->kind == b->kind && a->friction == b->friction && a->gap_given == b->gap_given && a->gap == b->gap;
}

/* `fault` stays NULL for a plain joint. */
static bl_status find_fault(const taker *work, joint_faces *joint, const char **fault, bl_error *err)
{
    const bl_draft_joint *drafted = joint->drafted;
    *fault = drafted->unread;
    if (*fault)
        return BL_OK;
    joint->on = surface_named(work->mesh, drafted->on);
    joint->to = surface_named(work->mesh, drafted->to);
    BL_TRY(check_surface(work, drafted->to, joint->to, fault, err));
    BL_TRY(check_surface(work, drafted->on, joint->on, fault, err));
    if (*fault || !joint->on || !joint->to)
        return BL_OK;
    const joint_faces *twin = find_twin(work, joint);
    if (share_faces(joint->on, joint->to))
        *fault = "its two surfaces have faces in common";
    else if (!(drafted->joint.friction >= 0.0 && drafted->joint.friction <= MOST_FRICTION))
        *fault = "its friction is not from 0 to 2";
    else if (is_soft(work, joint))
        *fault = "it is softened, with a stiffness below that of the elements beneath it";
    else if (twin && !act_alike(&twin->drafted->joint, &drafted->joint))
        *fault = "an earlier pair joins the same faces in another way";
    return BL_OK;
}

static bool is_name_taken(const taker *work, const char *name)
{
    for (bl_index i = 0; i < work->source->contacts.count; i++)
        if (bl_same_word(work->source->contacts.at[i], name))
            return true;
    for (bl_index j = 0; j < work->mesh->joints.count; j++)
        if (work->mesh->joints.at[j].name && bl_same_word(work->mesh->joints.at[j].name, name))
            return true;
    return false;
}

/* Words with a hyphen between, since a dot or a blank would break a path of keys into the results. */
static void spell_as_key(const char *text, char key[LONGEST_NAME + 1])
{
    int length = 0;
    bool parted = false;
    for (; *text && length + 1 < LONGEST_NAME; text++) {
        if (!bl_is_letter(*text) && !bl_is_digit(*text) && *text != '_') {
            parted = length > 0;
            continue;
        }
        if (parted)
            key[length++] = '-';
        key[length++] = *text;
        parted = false;
    }
    key[length] = '\0';
}

static bl_status name_contact(const taker *work, const joint_faces *joint, const char **name, bl_error *err)
{
    const char *mesh = work->source->name, *stem = NULL;
    char key[LONGEST_NAME + 1];
    spell_as_key(joint->drafted->joint.name ? joint->drafted->joint.name : joint->drafted->on, key);
    BL_TRY(bl_pool_format(work->pool, &stem, err, "%s%s%s", mesh ? mesh : "", mesh ? "-" : "", *key ? key : "contact"));
    *name = stem;
    for (int number = 2; is_name_taken(work, *name); number++)
        BL_TRY(bl_pool_format(work->pool, name, err, "%s-%d", stem, number));
    return BL_OK;
}

static void note_taken(const taker *work, const joint_faces *faces, const bl_joint *joint)
{
    const bl_draft_joint *drafted = faces->drafted;
    bl_error text = {""};
    if (joint->kind == BL_CONTACT)
        bl_error_append(&text, "the contact '%s'", joint->name);
    else
        bl_error_append(&text, "a tie");
    bl_error_append(&text, " of '%s' to '%s'", faces->on->name, faces->to->name);
    if (joint->kind == BL_CONTACT)
        bl_error_append(&text, ", with friction %g and small sliding", joint->friction);
    if (joint->gap_given)
        bl_error_append(&text, ", and the gap that the file states");
    if (joint->conductance_given)
        bl_error_append(&text, ", and the conductance that the file states");
    if (drafted->stiffness > 0.0)
        bl_error_append(&text, "; its penalty stiffness of %g is taken as rigid", drafted->stiffness);
    if (drafted->remark)
        bl_error_append(&text, "; %s", drafted->remark);
    bl_note(work->log, &BL_CODE_MESH_JOINT_TAKEN, "%s on line %ld of %s is taken as %s", drafted->label, joint->at.line,
            joint->at.file, text.message);
}

static bl_status take(taker *work, const joint_faces *faces, bl_error *err)
{
    bl_joint joint = faces->drafted->joint;
    joint.name = NULL;
    joint.tolerance *= work->source->options.metres;
    joint.gap *= work->source->options.metres;
    BL_TRY(bl_pool_format(work->pool, &joint.at.file, err, "%s", joint.at.file)); /* an included file's name */
    BL_PUSH(work->pool, joint.on, faces->on->name, err);
    BL_PUSH(work->pool, joint.to, faces->to->name, err);
    if (joint.kind == BL_CONTACT)
        BL_TRY(name_contact(work, faces, &joint.name, err));
    BL_PUSH(work->pool, work->mesh->joints, joint, err);
    BL_PUSH(work->scratch, work->taken, *faces, err);
    if (work->taken.count <= MOST_REPORTED)
        note_taken(work, faces, &joint);
    return BL_OK;
}

static bl_status take_or_refuse(taker *work, const bl_draft_joint *drafted, bl_error *err)
{
    joint_faces joint = {.drafted = drafted};
    const char *fault = NULL;
    BL_TRY(find_fault(work, &joint, &fault, err));
    if (!fault && joint.on && joint.to)
        return find_twin(work, &joint) ? BL_OK : take(work, &joint, err);
    if (++work->refused <= MOST_REPORTED)
        bl_warn(work->log, &BL_CODE_MESH_CARDS_IGNORED, drafted->joint.at,
                "%s changes the structure but is not read: %s; state the joint in the case", drafted->label, fault);
    return BL_OK;
}

bl_status bl_take_joints(bl_pool *pool, const bl_mesh_source *source, const bl_draft *draft, bl_log *log, bl_mesh *mesh,
                         bl_error *err)
{
    if (draft->joints.count == 0)
        return BL_OK;
    if (source->options.without_joints) {
        bl_note(log, &BL_CODE_MESH_JOINTS_DECLINED, "the ties and contact pairs of %s are left out, as the case asks",
                draft->file);
        return BL_OK;
    }
    taker work = {.pool = pool, .scratch = draft->pool, .source = source, .log = log, .mesh = mesh};
    for (bl_index j = 0; j < draft->joints.count; j++)
        BL_TRY(take_or_refuse(&work, &draft->joints.at[j], err));
    if (work.taken.count > MOST_REPORTED)
        bl_note(log, &BL_CODE_MESH_JOINT_TAKEN, "%" PRId64 " more joints of %s are taken; bladelife mesh lists them",
                work.taken.count - MOST_REPORTED, draft->file);
    if (work.refused > MOST_REPORTED)
        bl_warn(log, &BL_CODE_MESH_CARDS_IGNORED, bl_in_file(draft->file),
                "%" PRId64 " more ties or contact pairs are not read; state the joints in the case",
                work.refused - MOST_REPORTED);
    return BL_OK;
}
