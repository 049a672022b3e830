#include "mesh/merge.h"

#include "base/words.h"

#include <assert.h>
#include <string.h>

void bl_mesh_place(bl_mesh *mesh, const bl_placement *placement)
{
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        mesh->nodes.at[n] = bl_add(bl_apply(&placement->turn, mesh->nodes.at[n]), placement->shift);
    for (bl_index b = 0; b < mesh->bends.count; b++) {
        bl_tight_bend *bend = &mesh->bends.at[b];
        bend->position = bl_add(bl_apply(&placement->turn, bend->position), placement->shift);
        bend->axis = bl_apply(&placement->turn, bend->axis);
    }
}

bl_vec bl_before_placement(const bl_placement *placement, bl_vec placed)
{
    return bl_apply_transposed(&placement->turn, bl_sub(placed, placement->shift));
}

/** One mesh on its way into the whole, and where each kind of its items starts there. */
typedef struct {
    bl_pool *pool;
    bl_mesh *own, *whole;
    const char *name; /* or NULL */
    bl_index file_node, added_node, element, face, body;
    int part;
} merger;

static void move_nodes(const merger *work, bl_index *node, bl_index count)
{
    const bl_index listed = work->own->file_nodes;
    for (bl_index i = 0; i < count; i++)
        node[i] += node[i] < listed ? work->file_node : work->added_node - listed;
}

static void move_list(bl_indices *list, bl_index start)
{
    for (bl_index i = 0; i < list->count; i++)
        list->at[i] += start;
}

/* A named mesh is a part itself, just before its instances. */
static int moved_part(const merger *work, int part)
{
    return work->name ? work->part + 1 + part : part;
}

static bl_status add_prefix(const merger *work, const char **name, bl_error *err)
{
    if (!work->name || !*name)
        return BL_OK;
    return bl_pool_format(work->pool, name, err, "%s.%s", work->name, *name);
}

static bl_status take_parts(const merger *work, bl_error *err)
{
    assert(work->name || work->part == 0);
    if (work->name)
        BL_PUSH(work->pool, work->whole->parts, work->name, err);
    for (bl_index i = 0; i < work->own->parts.count; i++) {
        const char *instance = work->own->parts.at[i];
        BL_TRY(add_prefix(work, &instance, err));
        BL_PUSH(work->pool, work->whole->parts, instance, err);
    }
    return BL_OK;
}

static void take_nodes(const merger *work)
{
    const bl_mesh *own = work->own;
    for (bl_index n = 0; n < own->nodes.count; n++) {
        bl_index moved = n;
        move_nodes(work, &moved, 1);
        work->whole->nodes.at[moved] = own->nodes.at[n];
        if (n < own->file_nodes)
            work->whole->labels.at[moved] = (bl_label){bl_node_tag(own, n), moved_part(work, own->labels.at[n].part)};
    }
}

static bl_status take_elements_and_faces(const merger *work, bl_error *err)
{
    for (bl_index e = 0; e < work->own->elements.count; e++) {
        bl_element element = work->own->elements.at[e];
        move_nodes(work, element.node, element.nodes);
        element.part = moved_part(work, element.part);
        element.body += work->body;
        BL_PUSH(work->pool, work->whole->elements, element, err);
    }
    for (bl_index f = 0; f < work->own->faces.count; f++) {
        bl_face face = work->own->faces.at[f];
        move_nodes(work, face.node, face.nodes);
        face.element += work->element;
        BL_PUSH(work->pool, work->whole->faces, face, err);
    }
    return BL_OK;
}

static bl_status take_ties_and_bends(const merger *work, bl_error *err)
{
    for (bl_index t = 0; t < work->own->ties.count; t++) {
        bl_tie tie = work->own->ties.at[t];
        move_nodes(work, &tie.node, 1);
        move_nodes(work, tie.master, tie.masters);
        BL_PUSH(work->pool, work->whole->ties, tie, err);
    }
    for (bl_index b = 0; b < work->own->bends.count; b++)
        BL_PUSH(work->pool, work->whole->bends, work->own->bends.at[b], err);
    return BL_OK;
}

static bl_status take_joints(const merger *work, bl_error *err)
{
    for (bl_index j = 0; j < work->own->joints.count; j++) {
        const bl_joint joint = work->own->joints.at[j];
        for (bl_index i = 0; i < joint.on.count; i++)
            BL_TRY(add_prefix(work, &joint.on.at[i], err));
        for (bl_index i = 0; i < joint.to.count; i++)
            BL_TRY(add_prefix(work, &joint.to.at[i], err));
        BL_PUSH(work->pool, work->whole->joints, joint, err);
    }
    return BL_OK;
}

static bl_status take_set(const merger *work, bl_set set, bl_error *err)
{
    move_nodes(work, set.nodes.at, set.nodes.count);
    move_list(&set.faces, work->face);
    move_list(&set.elements, work->element);
    if (set.faces.count == work->own->faces.count) { /* which its size will no longer show */
        set.of_loads = true;
        set.cover.unsure = 0;
    }
    BL_PUSH(work->pool, work->whole->sets, set, err);
    return BL_OK;
}

static bl_status list_all(bl_pool *pool, bl_index count, bl_indices *list, bl_error *err)
{
    for (bl_index i = 0; i < count; i++)
        BL_PUSH(pool, *list, i, err);
    return BL_OK;
}

static bl_status take_sets(const merger *work, bl_error *err)
{
    const bl_mesh *own = work->own;
    if (work->name) {
        bl_set all = {.name = work->name, .listed_nodes = own->file_nodes};
        BL_TRY(list_all(work->pool, own->nodes.count, &all.nodes, err));
        BL_TRY(list_all(work->pool, own->faces.count, &all.faces, err));
        BL_TRY(list_all(work->pool, own->elements.count, &all.elements, err));
        BL_TRY(take_set(work, all, err));
    }
    for (bl_index s = 0; s < own->sets.count; s++) {
        bl_set set = own->sets.at[s];
        set.mesh_name = work->name;
        BL_TRY(add_prefix(work, &set.name, err));
        BL_TRY(add_prefix(work, &set.surface_name, err));
        BL_TRY(take_set(work, set, err));
    }
    return BL_OK;
}

static bl_status take_mesh(const merger *work, bl_error *err)
{
    const bl_mesh *own = work->own;
    bl_mesh *whole = work->whole;
    whole->bodies += own->bodies;
    whole->generated &= own->generated;
    whole->remeshable &= own->remeshable;
    BL_PUSH(work->pool, whole->files, ((bl_mesh_file){own->file, work->name, whole->bodies, own->generated}), err);
    take_nodes(work);
    BL_TRY(take_parts(work, err));
    BL_TRY(take_elements_and_faces(work, err));
    BL_TRY(take_ties_and_bends(work, err));
    BL_TRY(take_joints(work, err));
    return take_sets(work, err);
}

/* The sets of a first mesh without a name keep their own, which must not read as another mesh's. */
static bl_status check_name(const bl_mesh *unnamed, const bl_mesh_source *source, bl_error *err)
{
    const size_t length = strlen(source->name);
    for (bl_index s = 0; s < unnamed->sets.count; s++) {
        const char *name = unnamed->sets.at[s].name;
        if (bl_starts_with(name, source->name) && (!name[length] || name[length] == '.'))
            return bl_reject(err, source->named_at,
                             "the name '%s' of this mesh is also that of the set '%s' in %s; choose another, or give "
                             "the first <mesh> a name too",
                             source->name, name, unnamed->file);
    }
    return BL_OK;
}

static bl_status check_order(const bl_mesh *first, const bl_mesh *further, bl_origin at, bl_error *err)
{
    if (first->order == further->order)
        return BL_OK;
    return bl_reject(err, at,
                     "%s is kept linear and %s is quadratic, but all meshes must be of one order; remove "
                     "order=\"as-is\"",
                     (first->order == 1 ? first : further)->file, (first->order == 1 ? further : first)->file);
}

/* Makes room for the nodes, since those of all the files come before any that were added. */
static bl_status start_mesh(bl_pool *pool, bl_mesh *const *meshes, bl_index count, bl_mesh *whole, bl_error *err)
{
    *whole = (bl_mesh){.file = meshes[0]->file,
                       .order = meshes[0]->order,
                       .first_bodies = meshes[0]->bodies,
                       .generated = true,
                       .remeshable = true};
    for (bl_index m = 0; m < count; m++) {
        whole->file_nodes += meshes[m]->file_nodes;
        whole->nodes.count += meshes[m]->nodes.count;
    }
    whole->nodes.capacity = whole->nodes.count;
    whole->labels.capacity = whole->labels.count = whole->file_nodes;
    BL_NEW(pool, whole->nodes.at, whole->nodes.count, err);
    BL_NEW(pool, whole->labels.at, whole->labels.count, err);
    return BL_OK;
}

bl_status bl_mesh_merge(bl_pool *pool, const bl_mesh_sources *sources, bl_mesh *const *meshes, bl_mesh **merged,
                        bl_error *err)
{
    for (bl_index m = 1; m < sources->count; m++) {
        assert(sources->at[m].name);
        BL_TRY(check_order(meshes[0], meshes[m], sources->at[m].named_at, err));
        if (!sources->at[0].name)
            BL_TRY(check_name(meshes[0], &sources->at[m], err));
    }
    merger work = {.pool = pool};
    BL_NEW(pool, work.whole, 1, err);
    BL_TRY(start_mesh(pool, meshes, sources->count, work.whole, err));
    work.added_node = work.whole->file_nodes;
    for (bl_index m = 0; m < sources->count; m++) {
        work.own = meshes[m];
        work.name = sources->at[m].name;
        work.element = work.whole->elements.count;
        work.face = work.whole->faces.count;
        work.body = work.whole->bodies;
        work.part = (int)work.whole->parts.count;
        BL_TRY(take_mesh(&work, err));
        work.file_node += work.own->file_nodes;
        work.added_node += work.own->nodes.count - work.own->file_nodes;
    }
    *merged = work.whole;
    return BL_OK;
}
