#include "output/report/page_bodies.h"

#include "output/report/packing.h"

#include <string.h>

enum { MOST_GROUPS = 12 };

/* A group is what one switch hides. It is one body, unless there are too many. */
typedef struct {
    const bl_results *results;
    const bl_body *body;
    const bl_page_solid *solid;
    int groups;
    int *group_of_mnode;
} grouper;

static bool is_blade_and_rest(const bl_body *body)
{
    return body->mesh->bodies > MOST_GROUPS && body->is_blade;
}

static int group_of(const bl_body *body, bl_index element)
{
    const bl_index own = body->mesh->elements.at[element].body;
    if (is_blade_and_rest(body))
        return body->is_blade[own] ? 0 : 1;
    return own < MOST_GROUPS ? (int)own : MOST_GROUPS - 1;
}

static bool is_blade(const bl_body *body, int group)
{
    return is_blade_and_rest(body) ? group == 0 : body->is_blade && body->is_blade[group];
}

static bool is_whole_group(const bl_body *body, const bl_set *set, int group, bl_index elements)
{
    if (set->numbered || set->elements.count != elements)
        return false;
    for (bl_index i = 0; i < elements; i++)
        if (group_of(body, set->elements.at[i]) != group)
            return false;
    return true;
}

/* The user's name for just these elements, if there is one. */
static json_t *name_json(const bl_body *body, int group)
{
    const bl_mesh *mesh = body->mesh;
    bl_index elements = 0;
    for (bl_index e = 0; e < mesh->elements.count; e++)
        elements += group_of(body, e) == group;
    for (const bl_set *set = mesh->sets.at; set < mesh->sets.at + mesh->sets.count; set++)
        if (is_whole_group(body, set, group, elements))
            return bl_json_text(set->name);
    if (is_blade_and_rest(body))
        return json_string(group ? "the rest" : "the blade");
    if (mesh->bodies > MOST_GROUPS && group == MOST_GROUPS - 1)
        return json_string("the rest");
    return json_sprintf(is_blade(body, group) ? "body %d (blade)" : "body %d", group + 1);
}

/* Bodies that meet at a node or an edge both have those vertices. */
static json_t *vertices_json(const grouper *work, int group)
{
    const bl_mesh *mesh = work->body->mesh;
    const bl_display_mesh *display = &work->solid->display;
    uint32_t *member = work->solid->level;
    memset(member, 0, (size_t)display->mnodes.count * sizeof *member);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        for (int i = 0; group_of(work->body, e) == group && i < mesh->elements.at[e].nodes; i++)
            member[display->vertex[bl_mnode_of(&work->body->mnodes, mesh, e, i)]] = 1;
    bl_index count = 0;
    for (bl_index v = 0; v < display->mnodes.count; v++)
        if (member[v])
            member[count++] = (uint32_t)v; /* over flags that have been read */
    return bl_json_packed_integers(member, count);
}

static json_t *holes_json(const grouper *work, int group)
{
    json_t *list = json_array();
    for (bl_index h = 0; h < work->body->holes.list.count; h++)
        if (group_of(work->body, work->body->holes.list.at[h].station[0].element) == group)
            bl_json_append(&list, json_integer(h));
    return list;
}

static bool holds_location(const grouper *work, int group, const bl_location *location)
{
    return location->mnode != BL_NONE && work->group_of_mnode[location->mnode] == group;
}

/* A position alone would not tell the two sides of a contact apart. */
static void add_places(const grouper *work, int group, json_t **object)
{
    const bl_case *job = work->results->model->job;
    const bl_life *life = bl_has_life(work->results) ? work->results->assessment->life : NULL;
    json_t *places = json_array(), *regions = json_array();
    for (int i = 0; life && i < life->locations; i++)
        if (holds_location(work, group, &life->location[i]))
            bl_json_append(&places, json_integer(i));
    for (bl_index i = 0; life && i < job->regions.count; i++)
        if (holds_location(work, group, &life->region[i].location))
            bl_json_append(&regions, bl_json_text(job->regions.at[i].name));
    bl_json_set(object, "places", places);
    bl_json_set(object, "regions", regions);
}

static json_t *bodies_json(const grouper *work)
{
    json_t *list = json_array();
    for (int group = 0; group < work->groups; group++) {
        json_t *object =
            json_pack("{sosbsoso}", "name", name_json(work->body, group), "blade", is_blade(work->body, group),
                      "vertices", vertices_json(work, group), "holes", holes_json(work, group));
        add_places(work, group, &object);
        bl_json_append(&list, object);
    }
    return list;
}

/* The normal points out of the side that `on` names. */
static json_t *lobe_json(const grouper *work, const bl_laid_joint *joint, const bl_root_lobe *lobe)
{
    return json_pack("{s[ii]so}", "bodies", group_of(work->body, lobe->side[0].element),
                     group_of(work->body, lobe->side[1].element), "normal",
                     bl_json_vec(bl_scale(joint->reversed ? -1.0 : 1.0, lobe->lobe->normal)));
}

static json_t *contact_json(const grouper *work, bl_index j)
{
    const bl_assessment *assessment = work->results->assessment;
    const bl_laid_joint *joint = &work->body->joints.list.at[j];
    json_t *lobes = json_array(), *fretted = json_array();
    for (bl_index l = joint->first_lobe; l < joint->end_lobe; l++)
        bl_json_append(&lobes, lobe_json(work, joint, &assessment->root.lobes.at[l]));
    for (bl_index p = 0; p < work->results->model->job->points.count; p++) {
        const bl_index mnode = assessment->joints[p].contact[j].fretting_mnode;
        bl_json_append(&fretted, mnode == BL_NONE ? json_null() : json_integer(work->group_of_mnode[mnode]));
    }
    return json_pack("{sososo}", "name", bl_json_text(joint->stated->name), "lobes", lobes, "fretted", fretted);
}

/* The indices, among the faces that are drawn, of those of either side of any contact. */
static json_t *contact_faces_json(const grouper *work)
{
    const bl_indices *drawn = &work->solid->display.faces;
    bl_index count = 0;
    for (bl_index i = 0; i < drawn->count; i++) {
        const bl_face_joint joint = bl_joint_of_face(&work->body->joints, drawn->at[i]);
        if (joint == BL_FACING || joint == BL_TOUCHING)
            work->solid->level[count++] = (uint32_t)i;
    }
    return bl_json_packed_integers(work->solid->level, count);
}

static json_t *contacts_json(const grouper *work)
{
    const bl_joints *joints = &work->body->joints;
    json_t *list = json_array();
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == BL_CONTACT)
            bl_json_append(&list, contact_json(work, j));
    return json_pack("{soso}", "faces", contact_faces_json(work), "list", list);
}

static bl_status find_groups(bl_pool *pool, grouper *work, bl_error *err)
{
    const bl_mesh *mesh = work->body->mesh;
    BL_NEW(pool, work->group_of_mnode, work->body->mnodes.list.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const int group = group_of(work->body, e);
        work->groups = group < work->groups ? work->groups : group + 1;
        for (int i = 0; i < mesh->elements.at[e].nodes; i++)
            work->group_of_mnode[bl_mnode_of(&work->body->mnodes, mesh, e, i)] = group;
    }
    return BL_OK;
}

void bl_json_add_bodies(bl_pool *pool, json_t **model, const bl_results *results, const bl_page_solid *solid)
{
    grouper work = {results, &results->model->body, solid};
    if (find_groups(pool, &work, &(bl_error){""}) != BL_OK) {
        bl_json_set(model, "bodies", NULL);
        return;
    }
    if (work.groups > 1)
        bl_json_set(model, "bodies", bodies_json(&work));
    if (work.body->joints.points.count && results->model->stressed)
        bl_json_set(model, "contacts", contacts_json(&work));
}
