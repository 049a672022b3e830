#include "mesh/mesh.h"

#include "base/words.h"

#include <assert.h>
#include <string.h>

static bl_label label_of(const bl_mesh *mesh, bl_index node)
{
    assert(node >= 0 && node < mesh->nodes.count);
    if (mesh->generated || node >= mesh->labels.count)
        return (bl_label){BL_NO_TAG, 0};
    return mesh->labels.at[node];
}

static const char *part_name(const bl_mesh *mesh, int part)
{
    return part > 0 ? mesh->parts.at[part - 1] : NULL;
}

int64_t bl_node_tag(const bl_mesh *mesh, bl_index node)
{
    return label_of(mesh, node).tag;
}

bl_index bl_body_file(const bl_mesh *mesh, bl_index body)
{
    bl_index file = 0;
    while (file + 1 < mesh->files.count && body >= mesh->files.at[file].end_body)
        file++;
    return file;
}

int64_t bl_element_tag(const bl_mesh *mesh, bl_index element)
{
    assert(element >= 0 && element < mesh->elements.count);
    const bl_element *own = &mesh->elements.at[element];
    const bool generated =
        mesh->files.count ? mesh->files.at[bl_body_file(mesh, own->body)].generated : mesh->generated;
    return generated ? BL_NO_TAG : own->tag;
}

const char *bl_node_part(const bl_mesh *mesh, bl_index node)
{
    return part_name(mesh, label_of(mesh, node).part);
}

const char *bl_element_part(const bl_mesh *mesh, bl_index element)
{
    assert(element >= 0 && element < mesh->elements.count);
    return part_name(mesh, mesh->elements.at[element].part);
}

/* `own` is what the set's file calls it. */
static bool means_in_file(const char *name, const char *own, const char *alias)
{
    const char *dot = strchr(own, '.');
    return bl_same_word(own, name) || (alias && bl_same_word(alias, name)) || (dot && bl_same_word(dot + 1, name));
}

static bool could_mean(const char *name, const bl_set *set)
{
    if (!set->mesh_name)
        return means_in_file(name, set->name, set->alias);
    const size_t length = strlen(set->mesh_name);
    const char *own = set->name + length + 1;
    const bool names_mesh = bl_starts_with(name, set->mesh_name) && name[length] == '.';
    return means_in_file(name, own, set->alias) || (names_mesh && means_in_file(name + length + 1, own, set->alias));
}

int bl_mesh_find_set(const bl_mesh *mesh, const char *name, const bl_set **found)
{
    int alike = 0;
    for (bl_index i = 0; i < mesh->sets.count; i++) {
        const bl_set *set = &mesh->sets.at[i];
        if (strcmp(set->name, name) == 0) {
            *found = set;
            return 1;
        }
        if (could_mean(name, set)) {
            *found = set;
            alike++;
        }
    }
    return alike;
}

static bl_status reject_ambiguous(const bl_mesh *mesh, const char *name, bl_origin at, bl_error *err)
{
    bl_error_set(err, at, "'%s' could mean several sets; write one of them in full:", name);
    for (bl_index i = 0, listed = 0; i < mesh->sets.count; i++)
        if (could_mean(name, &mesh->sets.at[i]))
            bl_error_append(err, "%s '%s'", listed++ ? "," : "", mesh->sets.at[i].name);
    return BL_ERR_INPUT;
}

static bl_status find_set(bl_pool *pool, const bl_mesh *mesh, const char *name, bl_origin at, const bl_set **found,
                          bl_error *err)
{
    const int meanings = bl_mesh_find_set(mesh, name, found);
    if (meanings == 1)
        return BL_OK;
    if (meanings > 1)
        return reject_ambiguous(mesh, name, at, err);
    bl_names known = {0};
    for (bl_index i = 0; i < mesh->sets.count; i++)
        BL_PUSH(pool, known, mesh->sets.at[i].name, err);
    if (mesh->files.count > 1)
        bl_error_set(err, at, "none of the meshes has a set named '%s'", name);
    else
        bl_error_set(err, at, "%s has no set named '%s'", mesh->file, name);
    bl_error_suggest(err, name, &known);
    return BL_ERR_INPUT;
}

static bl_status append(bl_pool *pool, const bl_index *items, bl_index count, bl_indices *list, bl_error *err)
{
    for (bl_index i = 0; i < count; i++)
        BL_PUSH(pool, *list, items[i], err);
    return BL_OK;
}

static void tidy(bl_set *set)
{
    bl_indices_tidy(&set->nodes);
    bl_indices_tidy(&set->faces);
    bl_indices_tidy(&set->elements);
}

static bl_status select_sets(bl_pool *pool, const bl_mesh *mesh, const bl_names *names, bool surface, bl_origin at,
                             bl_set *selection, bl_error *err)
{
    *selection = (bl_set){0};
    for (bl_index i = 0; i < names->count; i++) {
        const bl_set *set = NULL;
        BL_TRY(find_set(pool, mesh, names->at[i], at, &set, err));
        if (surface && set->surface_name)
            BL_TRY(find_set(pool, mesh, set->surface_name, at, &set, err));
        if (set->unread)
            return bl_reject(err, at, "the set '%s' is not read (%s); export it as a plain list, or name a <surface>",
                             set->name, set->unread);
        if (set->nodes.count == 0)
            return bl_reject(err, at, "the set '%s' touches no solid element; name another", set->name);
        /* Where one CAD solid stands on another, the face that they share is no surface, whatever its name. */
        const bool partly_covered = set->from_cad && set->faces.count > 0;
        if (surface && set->inner_faces > 0 && !partly_covered)
            return bl_reject(err, at, "%" PRId64 " faces of the set '%s' lie inside the solid; name an outer surface",
                             set->inner_faces, set->name);
        if (surface && set->faces.count == 0)
            return bl_reject(err, at, "the set '%s' is %s, not a surface; name a set of outer faces", set->name,
                             set->elements.count ? "a volume" : "a line or single nodes");
        BL_TRY(append(pool, set->faces.at, set->faces.count, &selection->faces, err));
        if (surface)
            continue;
        BL_TRY(append(pool, set->nodes.at, set->nodes.count, &selection->nodes, err));
        BL_TRY(append(pool, set->elements.at, set->elements.count, &selection->elements, err));
    }
    if (surface)
        return bl_set_complete(pool, mesh, selection, err);
    tidy(selection);
    return BL_OK;
}

bl_status bl_mesh_select(bl_pool *pool, const bl_mesh *mesh, const bl_names *names, bl_origin at, bl_set *selection,
                         bl_error *err)
{
    return select_sets(pool, mesh, names, false, at, selection, err);
}

bl_status bl_mesh_select_surface(bl_pool *pool, const bl_mesh *mesh, const bl_names *names, bl_origin at,
                                 bl_set *selection, bl_error *err)
{
    return select_sets(pool, mesh, names, true, at, selection, err);
}

static void mark(const bl_index *nodes, bl_index count, bool *marked)
{
    for (bl_index i = 0; i < count; i++)
        marked[nodes[i]] = true;
}

bl_status bl_set_complete(bl_pool *pool, const bl_mesh *mesh, bl_set *set, bl_error *err)
{
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    bool *member = NULL;
    BL_NEW(scratch, member, mesh->nodes.count, err);
    mark(set->nodes.at, set->nodes.count, member);
    for (bl_index i = 0; i < set->faces.count; i++)
        mark(mesh->faces.at[set->faces.at[i]].node, mesh->faces.at[set->faces.at[i]].nodes, member);
    if (set->nodes.count == 0 && set->faces.count == 0)
        for (bl_index i = 0; i < set->elements.count; i++)
            mark(mesh->elements.at[set->elements.at[i]].node, mesh->elements.at[set->elements.at[i]].nodes, member);
    set->nodes.count = 0;
    tidy(set);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (member[n])
            BL_PUSH(pool, set->nodes, n, err);
    bl_pool_free(scratch);
    return BL_OK;
}

bl_box bl_mesh_box(const bl_mesh *mesh)
{
    bl_box box = bl_box_empty();
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        bl_box_include(&box, mesh->nodes.at[n]);
    return box;
}

bl_index bl_mesh_nearest_node_but(const bl_mesh *mesh, const bool *skipped, bl_vec point)
{
    bl_index nearest = 0;
    double least = HUGE_VAL;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const double distance = bl_distance(mesh->nodes.at[n], point);
        if (distance < least && !(skipped && skipped[n])) {
            least = distance;
            nearest = n;
        }
    }
    return nearest;
}

bl_index bl_mesh_nearest_node(const bl_mesh *mesh, bl_vec point)
{
    return bl_mesh_nearest_node_but(mesh, NULL, point);
}

static bl_vec corner_mean(const bl_mesh *mesh, bl_shape shape, const bl_index *node)
{
    bl_vec mean = {{0}};
    for (int i = 0; i < BL_TOPOLOGY[shape].corners; i++)
        mean = bl_step(mean, 1.0 / BL_TOPOLOGY[shape].corners, mesh->nodes.at[node[i]]);
    return mean;
}

bl_vec bl_element_centre(const bl_mesh *mesh, const bl_element *element)
{
    return corner_mean(mesh, element->shape, element->node);
}

bl_vec bl_face_centre(const bl_mesh *mesh, const bl_face *face)
{
    return corner_mean(mesh, face->shape, face->node);
}

bl_box bl_element_box(const bl_mesh *mesh, const bl_element *element)
{
    bl_box box = bl_box_empty();
    for (int i = 0; i < element->nodes; i++)
        bl_box_include(&box, mesh->nodes.at[element->node[i]]);
    return box;
}

bl_status bl_mesh_incidence(bl_pool *pool, const bl_mesh *mesh, bl_incidence *incidence, bl_error *err)
{
    bl_index *start = NULL;
    BL_NEW(pool, start, mesh->nodes.count + 2, err);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        for (int i = 0; i < mesh->elements.at[e].nodes; i++)
            start[mesh->elements.at[e].node[i] + 2]++;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        start[n + 2] += start[n + 1];
    BL_NEW(pool, incidence->element, start[mesh->nodes.count + 1], err);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        for (int i = 0; i < mesh->elements.at[e].nodes; i++)
            incidence->element[start[mesh->elements.at[e].node[i] + 1]++] = e;
    incidence->start = start;
    return BL_OK;
}
