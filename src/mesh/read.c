#include "mesh/read.h"

#include "base/codes/mesh.h"
#include "base/words.h"
#include "mesh/file_joints.h"

#include <assert.h>
#include <string.h>

static const double SMALLEST_BLADE = 3e-3, LARGEST_BLADE = 2.5; /* m, across its box */

/* The ending chooses the reader, so that no content can make a file run as a script. */
static const struct {
    const char *ending;
    bl_mesh_reader *read;
} FORMATS[] = {
    {".msh", bl_read_msh}, {".geo", bl_read_geo},  {".inp", bl_read_inp}, {".cdb", bl_read_cdb},
    {".dat", NULL},        {".bdf", bl_read_bdf},  {".nas", bl_read_bdf}, {".fem", bl_read_bdf},
    {".unv", bl_read_unv}, {".step", bl_read_cad}, {".stp", bl_read_cad}, {".iges", bl_read_cad},
    {".igs", bl_read_cad}, {".brep", bl_read_cad},
};

/* Ansys and Nastran both write .dat, Ansys also .inp, and CalculiX's preprocessor .msh. */
static bl_mesh_reader *reader_by_content(bl_mesh_reader *by_ending, const bl_bytes *bytes)
{
    const char *text = bl_skip_blanks(bytes->at);
    if (by_ending == bl_read_msh)
        return *text == '*' ? bl_read_inp : by_ending;
    if (by_ending && by_ending != bl_read_inp)
        return by_ending;
    if (strcasestr(text, "\nnblock,") || bl_starts_with(text, "nblock,"))
        return bl_read_cdb;
    return by_ending ? by_ending : bl_read_bdf;
}

static bl_status find_format(const bl_mesh_source *source, int *format, bl_error *err)
{
    for (*format = 0; *format < BL_COUNT(FORMATS); ++*format)
        if (bl_ends_with(source->path, FORMATS[*format].ending))
            return BL_OK;
    if (bl_ends_with(source->path, ".stl"))
        return bl_reject(
            err, source->named_at,
            "%s holds only a surface of triangles; export the solid as STEP, or fill it with elements first",
            source->path);
    bl_error_set(err, source->named_at, "the format of %s is not known from its name; use one of", source->path);
    for (int i = 0; i < BL_COUNT(FORMATS); i++)
        bl_error_append(err, " %s", FORMATS[i].ending);
    return BL_ERR_INPUT;
}

static void check_mesh(const bl_draft *draft, const bl_mesh *mesh, bool jointed, bl_log *log)
{
    if (mesh->bodies > 1 && !jointed && mesh->joints.count == 0)
        bl_warn(log, &BL_CODE_MESH_SEPARATE_BODIES, bl_in_file(mesh->file),
                "the mesh is %" PRId64
                " separate bodies that share no face; if they should be joined, merge their nodes or add a <tie>",
                mesh->bodies);
    bl_error cards = {""};
    for (bl_index i = 0; i < draft->ignored.count; i++)
        bl_error_append(&cards, "%s%s", i ? ", " : "", draft->ignored.at[i]);
    if (draft->ignored.count)
        bl_warn(log, &BL_CODE_MESH_CARDS_IGNORED, draft->first_ignored,
                "these change the structure but are not read: %s; parts are joined only where they share nodes or have "
                "a joint, and "
                "held only by the case's supports",
                cards.message);
    const bl_box box = bl_mesh_box(mesh);
    const double size = bl_box_diagonal(&box);
    if (size < SMALLEST_BLADE || size > LARGEST_BLADE)
        bl_warn(log, &BL_CODE_MESH_SIZE_UNLIKELY, bl_in_file(mesh->file),
                "the mesh is %g %s across, a size that no blade has; check its unit",
                bl_rounded(size < 1.0 ? 1e3 * size : size, 3), size < 1.0 ? "mm" : "m");
}

bl_status bl_mesh_parse(bl_pool *pool, const bl_mesh_source *source, bl_bytes bytes, bl_mesh_reader *read, bl_log *log,
                        bl_mesh **mesh, bl_error *err)
{
    enum { FREE_ITEMS = 1000000, ITEMS_TO_A_BYTE = 10 };
    bl_draft draft = {.file = source->path, .budget = FREE_ITEMS + ITEMS_TO_A_BYTE * (bl_index)bytes.size};
    assert(source->options.metres > 0.0);
    BL_TRY(bl_pool_new(pool, &draft.pool, err));
    BL_TRY(read(source, bytes, log, &draft, err));
    BL_TRY(bl_mesh_build(pool, &draft, source->options, log, mesh, err));
    BL_TRY(bl_take_joints(pool, source, &draft, log, *mesh, err));
    check_mesh(&draft, *mesh, source->options.jointed, log);
    bl_note_unread_sets(*mesh, log);
    bl_check_set_uses(*mesh, &source->uses, log);
    bl_pool_free(draft.pool);
    return BL_OK;
}

bl_status bl_mesh_read(bl_pool *pool, const bl_mesh_source *source, bl_log *log, bl_mesh **mesh, bl_error *err)
{
    int format = 0;
    BL_TRY(find_format(source, &format, err));
    if (source->sizing.given && FORMATS[format].read != bl_read_cad)
        return bl_reject(
            err, source->named_at,
            "element sizes apply only to a STEP, IGES or BREP solid; remove them, and size %s where it is made",
            source->path);
    const bool refined = source->sizing.refinements.count > 0;
    if (refined && FORMATS[format].read != bl_read_cad && FORMATS[format].read != bl_read_geo)
        return bl_reject(err, source->named_at,
                         "<refine> applies only to a CAD solid or a script; remove it, and size %s where it is made",
                         source->path);
    bl_pool *scratch = NULL;
    bl_bytes bytes;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_file_read(scratch, source->path, source->named_at, &bytes, err));
    if (bytes.size == 0)
        return bl_reject(err, bl_in_file(source->path), "the file is empty; export the mesh again");
    if (!FORMATS[format].read)
        BL_TRY(bl_text_decode(scratch, &bytes, err));
    BL_TRY(bl_mesh_parse(pool, source, bytes, reader_by_content(FORMATS[format].read, &bytes), log, mesh, err));
    if (refined && !(*mesh)->remeshable)
        return bl_reject(err, source->named_at,
                         "<refine> cannot change %s, which lays out its elements or meshes itself; remove it, and "
                         "size the elements in the script",
                         source->path);
    bl_pool_free(scratch);
    return BL_OK;
}
