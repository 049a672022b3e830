#include "case/sections.h"

#include "base/codes/case.h"
#include "base/path.h"
#include "base/words.h"
#include "case/applied_element.h"
#include "case/joint_element.h"
#include "case/set_uses.h"
#include "case/support_element.h"
#include "case/zone_element.h"

#include <string.h>

static bl_status read_rotor(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    job->rotor.given = true;
    BL_TRY(bl_get_direction(in, element, "axis", &job->rotor.axis, err));
    BL_TRY(bl_get_switch(element, "stiffening", BL_NO_YES, &job->rotor.stiffens, err));
    return bl_get_quantity(in, element, "origin", BL_LENGTH, 3, job->rotor.origin.at, err);
}

static bl_status read_stress_free(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    return bl_get_quantity(in, element, "temperature", BL_TEMPERATURE, 1, &job->stress_free, err);
}

static bl_status read_probe(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_probe probe = {.at = element->at, .name = bl_xml_get(element, "name")};
    for (bl_index i = 0; i < job->probes.count; i++)
        if (strcmp(job->probes.at[i].name, probe.name) == 0)
            return bl_reject(err, element->at, "the probe on line %ld is also named '%s'; rename one",
                             job->probes.at[i].at.line, probe.name);
    BL_TRY(bl_get_quantity(in, element, "at", BL_LENGTH, 3, probe.position.at, err));
    BL_PUSH(in->pool, job->probes, probe, err);
    return BL_OK;
}

typedef struct {
    const char *name;
    bool required, single;
    bl_status (*read)(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err);
} section;

static const section SECTIONS[] = {
    {"mesh", true, false, bl_read_mesh},
    {"mesh", true, false, bl_read_adapt},
    {"surface", false, false, bl_read_surface},
    {"material", true, false, bl_read_material},
    {"rotor", false, true, read_rotor},
    {"stress-free", false, true, read_stress_free},
    {"support", false, false, bl_read_support},
    {"symmetry", false, false, bl_read_symmetry},
    {"tie", false, false, bl_read_tie},
    {"cyclic", false, false, bl_read_cyclic},
    {"contact", false, false, bl_read_contact},
    {"pull", false, false, bl_read_pull},
    {"life", false, true, bl_read_life},
    {"concentration", false, false, bl_read_concentration},
    {"region", false, false, bl_read_region},
    {"ignore", false, false, bl_read_ignore},
    {"require", false, false, bl_read_requirement},
    {"holes", false, false, bl_read_holes},
    {"coating", false, false, bl_read_coating},
    {"probe", false, false, read_probe},
};

/* After the points that they name. */
static const section RECORDING = {"recording", false, true, bl_read_recording},
                     MISSION = {"mission", false, false, bl_read_mission};

/* As bladelife init leaves them. */
static bl_status refuse_blanks(const bl_xml *element, bl_error *err)
{
    for (bl_index i = 0; i < element->attributes.count; i++) {
        const char *value = element->attributes.at[i].value;
        if (value[0] == '?' && (!value[1] || value[1] == ' ') && strcmp(element->attributes.at[i].name, "name") != 0)
            return bl_reject(err, element->at,
                             "'%s' of <%s> is still a question mark; fill it in, or remove the element",
                             element->attributes.at[i].name, element->name);
    }
    for (bl_index i = 0; i < element->children.count; i++)
        BL_TRY(refuse_blanks(&element->children.at[i], err));
    return BL_OK;
}

static bl_status read_section(const bl_reader *in, const bl_xml *root, const section *kind, bl_case *job, bl_error *err)
{
    const bl_xml *found = NULL;
    if (kind->single)
        BL_TRY(bl_xml_single(root, kind->name, &found, err));
    for (bl_index i = 0; i < root->children.count; i++) {
        if (bl_xml_is(&root->children.at[i], kind->name)) {
            found = &root->children.at[i];
            BL_TRY(kind->read(in, found, job, err));
        }
    }
    if (!found && kind->required)
        return bl_reject(err, root->at, "the case has no <%s>; add one", kind->name);
    return BL_OK;
}

bl_status bl_case_read(const bl_reader *given, const char *path, const bl_names *overrides, bl_log *log, bl_case **job,
                       bl_error *err)
{
    bl_reader reader = *given;
    reader.log = log;
    const bl_reader *in = &reader;
    bl_pool *pool = in->pool;
    bl_case *made = NULL;
    BL_NEW(pool, made, 1, err);
    made->settings = *overrides;
    BL_TRY(bl_file_ledger_open(pool, &made->files, err));
    bl_xml root;
    BL_TRY(bl_xml_read(pool, in->schemas, path, bl_in_file(NULL), BL_CASE_DOCUMENT, &root, err));
    BL_TRY(bl_apply_parameters(pool, &root, overrides, &made->mesh.parameters, err));
    BL_TRY(refuse_blanks(&root, err));
    made->at = root.at;
    made->name = bl_xml_get(&root, "name") ? bl_xml_get(&root, "name") : bl_path_last(path);
    made->recording = (bl_recording){.time = "time", .column = {BL_SIGNAL_NAMES[BL_SIGNAL_SPEED]}};
    made->life = BL_DEFAULT_LIFE;
    made->stress_free = BL_CELSIUS_ZERO + 20.0;
    for (int i = 0; i < BL_COUNT(SECTIONS); i++)
        BL_TRY(read_section(in, &root, &SECTIONS[i], made, err));
    BL_TRY(bl_read_scheme(in, &root, &made->scheme, err));
    BL_TRY(bl_read_points(in, &root, made, err));
    BL_TRY(read_section(in, &root, &RECORDING, made, err));
    BL_TRY(read_section(in, &root, &MISSION, made, err));
    BL_TRY(bl_settle_applied_loads(in, made, err));
    BL_TRY(bl_weigh_missions(made, err));
    BL_TRY(bl_check_zones_have_a_life(made, err));
    if (!bl_case_has_script(made))
        for (bl_index i = 0; i < made->mesh.parameters.count; i++)
            if (!made->mesh.parameters.at[i].used_elsewhere)
                bl_warn(log, &BL_CODE_PARAMETER_UNUSED, bl_in_file(path),
                        "nothing uses the parameter '%s', so its value changes nothing",
                        made->mesh.parameters.at[i].name);
    BL_TRY(bl_find_set_uses(in, &root, made, err));
    *job = made;
    return BL_OK;
}
