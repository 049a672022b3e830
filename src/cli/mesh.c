/* bladelife mesh */
#include "cli/command.h"

#include "base/words.h"
#include "model/model.h"
#include "model/space.h"
#include "output/report/faces_page.h"
#include "output/terminal/mesh_report.h"

/* A case gives its own mesh, sizes and surfaces. */
static bl_status find_source(const cli_call *call, bl_case **job, bl_error *err)
{
    const char *unit = cli_value(call, OPTION_UNIT), *size = cli_value(call, OPTION_SIZE);
    const bool is_case = bl_ends_with(call->operand, ".xml");
    bl_units *units = NULL;
    bl_conversion length;
    BL_TRY(bl_units_open(call->pool, &units, err));
    if (is_case && (unit || size))
        return bl_fail(err, BL_ERR_INPUT, "a case states its own unit and sizes; remove --unit and --size");
    if (!is_case && !unit)
        return bl_fail(err, BL_ERR_INPUT, "a mesh file does not say its length unit; add one such as --unit mm");
    if (is_case)
        return bl_case_read(&(bl_reader){call->pool, units}, call->operand, &call->given[OPTION_SET], call->log, job,
                            err);
    if (call->given[OPTION_SET].count)
        return bl_fail(err, BL_ERR_INPUT, "--set changes a parameter of a case; name the case file");
    BL_TRY(bl_units_find(units, unit, BL_LENGTH, "--unit", bl_in_file(NULL), &length, err));
    BL_NEW(call->pool, *job, 1, err);
    bl_mesh_source *source = &(*job)->mesh;
    *source = (bl_mesh_source){.path = call->operand, .options.metres = length.scale, .sizing.given = size != NULL};
    return cli_positive(call, units, OPTION_SIZE, BL_LENGTH, &source->sizing.size, err);
}

static bl_status show_mesh(const cli_call *call, bl_error *err)
{
    const char *output = cli_value(call, OPTION_OUTPUT);
    const bool as_page = output && bl_ends_with(output, ".html");
    if (output && !as_page && !bl_ends_with(output, ".vtu"))
        return bl_fail(err, BL_ERR_INPUT, "-o names the file to write; give it the ending .html for a page, or .vtu");
    bl_case *job = NULL;
    bl_space *space = NULL;
    BL_TRY(find_source(call, &job, err));
    BL_TRY(bl_space_of_case(call->pool, job, NULL, call->log, &space, err));
    if (as_page)
        BL_TRY(bl_write_faces_page(call->pool, space, output, err));
    else if (output)
        BL_TRY(bl_write_sets(call->pool, space, output, err));
    cli_end_progress(call->log);
    if (cli_value(call, OPTION_JSON))
        return bl_print_mesh_json(space, call->log, stdout, err);
    bl_print_mesh(space, stdout);
    return BL_OK;
}

const cli_command CLI_MESH = {
    .name = "mesh",
    .operand = "a mesh file or a case",
    .options = 1U << OPTION_UNIT | 1U << OPTION_SIZE | 1U << OPTION_JSON | 1U << OPTION_OUTPUT | 1U << OPTION_SET,
    .summary = "show what a mesh holds",
    .help =
        "Usage: bladelife mesh FILE --unit U [options]\n"
        "       bladelife mesh CASE.xml [--set NAME=VALUE] [options]\n\n"
        "Prints counts, volume, extent, element quality and sets. Of a case, it shows the surfaces named there too.\n\n"
        "  --unit U              the file's length unit, such as mm\n"
        "  --size \"2 mm\"         the element size for a STEP, IGES or BREP solid\n"
        "  --json                print JSON\n"
        "  -o, --output F.html   write a page on which to see the sets and pick faces\n"
        "  -o, --output F.vtu    write the outer faces, with a field for each set\n\n"
        "Example: bladelife mesh blade.step --unit mm -o faces.html\n",
    .run = show_mesh,
};
