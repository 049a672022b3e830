#include "output/terminal/mesh_report.h"

#include "base/path.h"
#include "fem/validity.h"
#include "output/files/vtu.h"
#include "output/json.h"
#include "output/terminal/terminal.h"
#include "text/units.h"

#include <string.h>

enum { MOST_SET_FIELDS = 200 };
static const double POOR_JACOBIAN = 0.2, POOR_ASPECT = 20.0;

typedef struct {
    bl_index shapes[BL_SHAPES], poor;
    double jacobian, aspect;
    int64_t jacobian_element, aspect_element;
} survey;

static survey survey_of(const bl_space *space)
{
    survey found = {.jacobian = HUGE_VAL};
    for (bl_index e = 0; e < space->mesh->elements.count; e++) {
        const bl_element *element = &space->mesh->elements.at[e];
        const double jacobian = bl_jacobian_ratio(space, element), aspect = bl_aspect_ratio(space, element);
        found.shapes[element->shape]++;
        found.poor += jacobian < POOR_JACOBIAN || aspect > POOR_ASPECT;
        if (jacobian < found.jacobian)
            found.jacobian_element = element->tag;
        if (aspect > found.aspect)
            found.aspect_element = element->tag;
        found.jacobian = bl_min(found.jacobian, jacobian);
        found.aspect = bl_max(found.aspect, aspect);
    }
    return found;
}

typedef struct {
    bl_index nodes; /* as in the file */
    double area;
    bl_vec centre;
} set_facts;

static set_facts facts_of(const bl_space *space, const bl_set *set)
{
    const bl_mesh *mesh = space->mesh;
    set_facts facts = {0};
    bl_box box = bl_box_empty();
    for (bl_index i = 0; i < set->nodes.count; i++) {
        facts.nodes += set->nodes.at[i] < mesh->file_nodes;
        bl_box_include(&box, mesh->nodes.at[set->nodes.at[i]]);
    }
    for (bl_index i = 0; i < set->faces.count; i++)
        facts.area += bl_face_area(space, &mesh->faces.at[set->faces.at[i]]);
    facts.nodes = set->listed_nodes ? set->listed_nodes : facts.nodes;
    facts.centre = bl_between(box.low, box.high);
    return facts;
}

static void print_sets(const bl_space *space, FILE *file)
{
    const bl_mesh *mesh = space->mesh;
    int width = 3;
    for (bl_index s = 0; s < mesh->sets.count; s++)
        width = bl_text_width(mesh->sets.at[s].name) > width ? bl_text_width(mesh->sets.at[s].name) : width;
    if (mesh->sets.count)
        fprintf(file, "\n%-*s     nodes     faces  elements  area [mm2]  middle of its box\n", width, "set");
    else
        fputs("\nThere are no sets; name surfaces in the case with <surface>.\n", file);
    for (bl_index s = 0; s < mesh->sets.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        const set_facts facts = facts_of(space, set);
        bl_print_text(file, set->name, width);
        fprintf(file, " %9" PRId64 " %9" PRId64 " %9" PRId64 " %11.5g", facts.nodes,
                set->faces.count + set->inner_faces, set->elements.count, facts.area / (BL_MM * BL_MM));
        if (set->nodes.count)
            fprintf(file, "  " BL_POSITION, BL_POSITION_OF(facts.centre));
        if (set->unread)
            fputs("  not read", file);
        if (set->alias && !strchr(set->alias, '.')) { /* an instance's name for it says nothing new */
            fputs("  also ", file);
            bl_print_text(file, set->alias, 0);
        }
        fputc('\n', file);
    }
}

static void print_files(const bl_mesh *mesh, FILE *file)
{
    for (bl_index i = 0; i < mesh->files.count; i++) {
        const bl_mesh_file *own = &mesh->files.at[i];
        fputs(i ? "          " : "files     ", file);
        bl_print_text(file, bl_path_last(own->path), 0);
        if (own->name)
            fprintf(file, ", named %s", own->name);
        fputc('\n', file);
    }
}

static void print_joints(const bl_mesh *mesh, FILE *file)
{
    for (bl_index j = 0; j < mesh->joints.count; j++) {
        const bl_joint *joint = &mesh->joints.at[j];
        fprintf(file, "%s%s ", j ? "          " : "joints    ", bl_joint_element(joint));
        if (joint->name)
            fprintf(file, "%s ", joint->name);
        fputs("on ", file);
        bl_print_text(file, joint->on.at[0], 0);
        fputs(" to ", file);
        bl_print_text(file, joint->to.at[0], 0);
        if (joint->kind == BL_CONTACT)
            fprintf(file, ", friction %g", joint->friction);
        fputc('\n', file);
    }
}

static json_t *joints_json(const bl_mesh *mesh)
{
    json_t *list = json_array();
    for (bl_index j = 0; j < mesh->joints.count; j++) {
        const bl_joint *joint = &mesh->joints.at[j];
        bl_json_append(&list,
                       json_pack("{sssosososo}", "kind", bl_joint_element(joint), "name", bl_json_text(joint->name),
                                 "on", bl_json_text(joint->on.at[0]), "to", bl_json_text(joint->to.at[0]), "friction",
                                 joint->kind == BL_CONTACT ? bl_json_number(joint->friction) : json_null()));
    }
    return list;
}

void bl_print_mesh(const bl_space *space, FILE *file)
{
    const bl_mesh *mesh = space->mesh;
    const survey found = survey_of(space);
    const bl_box box = bl_mesh_box(mesh);
    print_files(mesh, file);
    fprintf(file, "nodes     %" PRId64 " in the file's solids, %" PRId64 " as solved\nelements  %" PRId64,
            mesh->file_nodes, mesh->nodes.count, mesh->elements.count);
    for (int shape = 0, listed = 0; shape < BL_SHAPES; shape++)
        if (found.shapes[shape])
            fprintf(file, "%s %s %" PRId64, listed++ ? "," : ":", BL_TOPOLOGY[shape].name, found.shapes[shape]);
    fprintf(file, "\nbodies    %" PRId64 "\nvolume    %.7g mm3\nextent    " BL_POSITION " to " BL_POSITION "\n",
            mesh->bodies, bl_space_extent(space).volume / pow(BL_MM, 3), BL_POSITION_OF(box.low),
            BL_POSITION_OF(box.high));
    fprintf(file,
            "quality   least Jacobian ratio %.3g (element %" PRId64 "), largest aspect ratio %g (element %" PRId64
            ")\n          %" PRId64 " elements are below %g or above %g\n",
            found.jacobian, found.jacobian_element, bl_rounded(found.aspect, 3), found.aspect_element, found.poor,
            POOR_JACOBIAN, POOR_ASPECT);
    print_joints(mesh, file);
    print_sets(space, file);
}

bl_status bl_print_mesh_json(const bl_space *space, const bl_log *log, FILE *file, bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    const survey found = survey_of(space);
    const bl_box box = bl_mesh_box(mesh);
    json_t *sets = json_object(), *shapes = json_object();
    for (const bl_set *set = mesh->sets.at; set && set < mesh->sets.at + mesh->sets.count; set++) {
        const set_facts facts = facts_of(space, set);
        bl_json_set(&sets, set->name,
                    json_pack("{sIsIsIsf}", "nodes", (json_int_t)facts.nodes, "faces",
                              (json_int_t)set->faces.count + set->inner_faces, "elements",
                              (json_int_t)set->elements.count, "area_m2", facts.area));
    }
    for (int shape = BL_TET; shape < BL_SHAPES; shape++)
        bl_json_set(&shapes, BL_TOPOLOGY[shape].name, json_integer(found.shapes[shape]));
    json_t *root =
        json_pack("{sIsIsosIsf}", "nodes", (json_int_t)mesh->file_nodes, "elements", (json_int_t)mesh->elements.count,
                  "shapes", shapes, "bodies", (json_int_t)mesh->bodies, "volume_m3", bl_space_extent(space).volume);
    bl_json_set(&root, "extent_m", json_pack("[oo]", bl_json_vec(box.low), bl_json_vec(box.high)));
    bl_json_set(&root, "quality",
                json_pack("{sososI}", "least_jacobian_ratio", bl_json_number(found.jacobian), "largest_aspect_ratio",
                          bl_json_number(found.aspect), "poor_elements", (json_int_t)found.poor));
    bl_json_set(&root, "sets", sets);
    bl_json_set(&root, "joints", joints_json(mesh));
    bl_json_set_diagnostics(&root, log);
    return bl_json_write(root, file, err);
}

/* A volume shows by the outer faces of its elements. */
static bl_status mark_set(bl_pool *pool, const bl_mesh *mesh, const bl_set *set, float **shown, bl_error *err)
{
    bool *member = NULL;
    BL_NEW(pool, *shown, mesh->faces.count, err);
    BL_NEW(pool, member, mesh->elements.count, err);
    if (set->faces.count == 0)
        for (bl_index i = 0; i < set->elements.count; i++)
            member[set->elements.at[i]] = true;
    for (bl_index f = 0; f < mesh->faces.count; f++)
        (*shown)[f] = member[mesh->faces.at[f].element] ? 1.0F : 0.0F;
    for (bl_index i = 0; i < set->faces.count; i++)
        (*shown)[set->faces.at[i]] = 1.0F;
    return BL_OK;
}

bl_status bl_write_sets(bl_pool *pool, const bl_space *space, const char *path, bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    bl_vtu grid;
    float *number = NULL, *values = NULL;
    BL_TRY(bl_vtu_of_faces(pool, mesh, &grid, err));
    BL_NEW(pool, number, mesh->faces.count, err);
    for (bl_index s = 0; s < mesh->sets.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        for (bl_index i = 0; i < set->faces.count; i++) {
            float *own = &number[set->faces.at[i]];
            if (*own == 0.0F || set->faces.count < mesh->sets.at[(bl_index)*own - 1].faces.count)
                *own = (float)(s + 1);
        }
        if (s < MOST_SET_FIELDS) {
            BL_TRY(mark_set(pool, mesh, set, &values, err));
            BL_TRY(bl_vtu_add_flags(pool, &grid, set->name, values, err));
        }
    }
    BL_TRY(bl_vtu_add(pool, &grid, "set_number", true, 1, number, err));
    for (bl_index f = 0; f < mesh->faces.count; f++)
        number[f] = (float)bl_jacobian_ratio(space, &mesh->elements.at[mesh->faces.at[f].element]);
    BL_TRY(bl_vtu_add(pool, &grid, "jacobian_ratio", true, 1, number, err));
    bl_staging *staging = NULL;
    BL_TRY(bl_staging_beside(pool, path, &staging, err));
    BL_TRY(bl_vtu_save(&grid, bl_path_last(path), staging, err));
    return bl_staging_commit(staging, &(bl_names){0}, err);
}
