#include "mesh/set_checks.h"

#include "base/codes/mesh.h"

enum { MOST_NAMED = 6 };

static const double SLIGHT = 0.02; /* of a surface's area */

void bl_note_unread_sets(const bl_mesh *mesh, bl_log *log)
{
    bl_error names = {""};
    bl_index count = 0;
    for (bl_index s = 0; s < mesh->sets.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        if (set->unread && count++ < MOST_NAMED)
            bl_error_append(&names, "%s%s (%s)", count > 1 ? ", " : "", set->name, set->unread);
    }
    if (count > 0)
        bl_note(log, &BL_CODE_SET_NOT_READ, "%" PRId64 " sets of %s are not read: %s%s", count, mesh->file,
                names.message, count > MOST_NAMED ? " and more" : "");
}

static void check_cover(const bl_mesh *mesh, const bl_set *set, bl_origin at, bl_log *log)
{
    if (set->cover.left_out > 0)
        bl_note(log, &BL_CODE_NODE_SET_TRIMMED,
                "the nodes of '%s' also span %" PRId64 " faces round an edge, which are left out of its surface",
                set->name, set->cover.left_out);
    if (set->cover.unsure == 0 || set->faces.count == mesh->faces.count)
        return;
    if (set->cover.unsure_share < SLIGHT)
        bl_note(log, &BL_CODE_NODE_SET_BRIDGED,
                "the surface '%s' takes %" PRId64 " faces between its other walls, as at " BL_POSITION, set->name,
                set->cover.unsure, BL_POSITION_OF(set->cover.unsure_at));
    else
        bl_warn(log, &BL_CODE_NODE_SET_UNSURE, at,
                "the nodes of '%s' do not say whether %" PRId64 " faces round an edge belong to it, as at " BL_POSITION
                "; they are taken, and are %.0f%% of its area, so export faces if they should not be",
                set->name, set->cover.unsure, BL_POSITION_OF(set->cover.unsure_at), 100.0 * set->cover.unsure_share);
}

static void check_use(const bl_mesh *mesh, const bl_set *set, const bl_set_use *use, bl_log *log)
{
    if (set->surface_name && use->role != BL_AS_ELEMENTS)
        bl_warn(log, &BL_CODE_SET_NAME_SHARED, use->at,
                "'%s' names both a set of nodes and a surface, which differ; the %s taken here, so rename one if you "
                "meant the other",
                set->name, use->role == BL_AS_FACES ? "surface is" : "nodes are");
    else if (use->role == BL_AS_FACES)
        check_cover(mesh, set, use->at, log);
}

/* One warning for them all. */
static void check_face_numbers(const bl_mesh *mesh, const bl_set_uses *uses, bl_log *log)
{
    const bl_set_use *first = NULL;
    bl_index count = 0;
    for (bl_index i = 0; i < uses->count; i++) {
        const bl_set *set = NULL;
        if (uses->at[i].area_stated || bl_mesh_find_set(mesh, uses->at[i].name, &set) != 1)
            continue;
        if (set->numbered && set->elements.count == 0 && count++ == 0)
            first = &uses->at[i];
    }
    if (first)
        bl_warn(log, &BL_CODE_FACE_NUMBER_FRAGILE, first->at,
                "the case picks %" PRId64 " CAD faces by number, such as '%s', and the numbers shift when the model "
                "changes; name the faces in CAD, pick them by a rule, or give each <surface> its area",
                count, first->name);
}

void bl_check_set_uses(const bl_mesh *mesh, const bl_set_uses *uses, bl_log *log)
{
    check_face_numbers(mesh, uses, log);
    for (bl_index i = 0; i < uses->count; i++) {
        const bl_set *set = NULL;
        if (bl_mesh_find_set(mesh, uses->at[i].name, &set) == 1)
            check_use(mesh, set, &uses->at[i], log);
    }
}
