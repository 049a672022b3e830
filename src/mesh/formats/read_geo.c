/* Gmsh geometry scripts, meshed on the fly with the case's parameters. */
#include "mesh/read.h"

#include "base/codes/case.h"
#include "base/codes/mesh.h"
#include "base/file_ledger.h"
#include "mesh/formats/geo_sources.h"
#include "mesh/formats/gmsh.h"
#include "text/number.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static bl_status pass_parameter(bl_pool *pool, const bl_parameter *parameter, bl_names *arguments, const char **checks,
                                bl_error *err)
{
    double number = 0.0;
    const bool numeric = bl_number_parse(parameter->value, '.', &number);
    const char *value = parameter->value;
    if (numeric)
        BL_TRY(bl_pool_format(pool, &value, err, "%.17g", number));
    BL_PUSH(pool, *arguments, numeric ? "-setnumber" : "-setstring", err);
    BL_PUSH(pool, *arguments, parameter->name, err);
    BL_PUSH(pool, *arguments, value, err);
    if (parameter->used_elsewhere || !numeric)
        return BL_OK;
    /* A plain `wall = 1;` in the script would silently undo the case's value. */
    const char *name = parameter->name;
    return bl_pool_format(pool, checks, err,
                          "%sIf (%s != %s)\nError(\"the script overwrites the case's parameter '%s'; give its default "
                          "as DefineConstant[ %s = ... ];\");\nEndIf\n",
                          *checks, name, value, name, name);
}

/* Gmsh keeps numbers and text apart, so text would leave a number of the same name at its default. */
static bl_status check_number(const bl_mesh_source *source, const bl_parameter *parameter, bl_log *log, bl_error *err)
{
    double number = 0.0;
    const char *rest = bl_number_scan(parameter->value, '.', &number);
    const bool meant = parameter->declared_number || (rest && !strchr(rest, '.')); /* 2.step is a name */
    if (!meant || bl_number_parse(parameter->value, '.', &number))
        return BL_OK;
    bl_error_set(err, source->named_at,
                 "the script takes '%s' only as a plain number, and not as '%s'; write it in the mesh's unit, with a "
                 "decimal point",
                 parameter->name, parameter->value);
    if (!parameter->used_elsewhere)
        return BL_ERR_INPUT;
    /* The script may have a variable of its own by that name. */
    bl_warn(log, &BL_CODE_PARAMETER_NOT_A_NUMBER, bl_in_file(NULL), "%s", err->message);
    return BL_OK;
}

/* Only the parameters that the script mentions, so that designs which differ in others share one mesh. */
static bl_status pass_parameters(bl_pool *pool, const bl_mesh_source *source, bl_geo_sources *sources,
                                 bl_names *arguments, const char **checks, bl_log *log, bl_error *err)
{
    for (bl_index i = 0; i < source->parameters.count; i++) {
        const bl_parameter *parameter = &source->parameters.at[i];
        if (bl_geo_mentions(sources, parameter->name)) {
            if (parameter->used_elsewhere && bl_geo_assigns(sources, parameter->name))
                bl_warn(log, &BL_CODE_PARAMETER_OVERWRITTEN, source->named_at,
                        "the script sets its own '%s', so the case's parameter does not change the geometry; if it "
                        "should, write DefineConstant[ %s = ... ];",
                        parameter->name, parameter->name);
            BL_TRY(check_number(source, parameter, log, err));
            BL_TRY(pass_parameter(pool, parameter, arguments, checks, err));
            BL_TRY(bl_geo_add_file(pool, source->path, parameter->value, sources, err));
            if (source->mentioned)
                source->mentioned[i] = true;
        } else if (!parameter->used_elsewhere && !source->mentioned) {
            bl_warn(log, &BL_CODE_PARAMETER_UNUSED, source->named_at,
                    "nothing uses the parameter '%s', so its value changes nothing", parameter->name);
        }
    }
    for (bl_index i = 0; i < arguments->count; i++)
        BL_MIX(&sources->key, arguments->at[i], strlen(arguments->at[i]));
    BL_MIX(&sources->key, *checks, strlen(*checks));
    if (!sources->opaque)
        return BL_OK;
    return bl_file_ledger_note(pool, source->path, (bl_digest){""}, err);
}

bl_status bl_read_geo(const bl_mesh_source *source, bl_bytes bytes, bl_log *log, bl_draft *draft, bl_error *err)
{
    char whole_path[PATH_MAX];
    if (!realpath(source->path, whole_path) || strchr(whole_path, '"'))
        return bl_reject(err, source->named_at, "Gmsh cannot open %s; take any \" out of its path", source->path);
    if (memchr(bytes.at, '\0', bytes.size) || strncmp(bytes.at, "\uFEFF", strlen("\uFEFF")) == 0)
        return bl_reject(err, bl_in_file(source->path),
                         "Gmsh cannot read a script in UTF-16 or with a byte-order mark; save it as plain UTF-8");
    bl_gmsh_job job = {.request.task = BL_GMSH_MESH_SCRIPT, .input.file = "input.geo"};
    const char *checks = "", *script = NULL;
    bl_geo_sources sources;
    bytes.file = whole_path; /* Gmsh looks beside the real file */
    BL_TRY(bl_geo_sources_of(draft->pool, &bytes, &sources, err));
    BL_TRY(pass_parameters(draft->pool, source, &sources, &job.arguments, &checks, log, err));
    job.request.structured = sources.structured;
    job.key = sources.opaque ? NULL : &sources.key;
    /* Included, not opened, because Gmsh would also run an .opt file beside it. */
    BL_TRY(bl_pool_format(draft->pool, &script, err,
                          "Mesh.ElementOrder = %d;\nMesh.SecondOrderIncomplete = 1;\nInclude \"%s\";\n%s",
                          source->options.keep_linear ? 1 : 2, whole_path, checks));
    job.input.size = strlen(script);
    BL_TRY(bl_pool_text(draft->pool, script, job.input.size, &job.input.at, err));
    draft->generated = true;
    draft->metres = source->options.metres;
    return bl_gmsh_run(source, &job, log, draft, err);
}
