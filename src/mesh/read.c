#include "mesh/read.h"

#include "base/words.h"

/* The ending alone chooses the reader, so that no content can make a file run as a script. */
static const struct {
    const char *ending;
    bl_mesh_reader *read;
} FORMATS[] = {
    {".msh", bl_read_msh},
    {".geo", bl_read_geo},
};

static bl_status choose_reader(const bl_mesh_source *source, bl_mesh_reader **read, bl_error *err)
{
    for (int i = 0; i < BL_COUNT(FORMATS); i++) {
        *read = FORMATS[i].read;
        if (bl_ends_with(source->path, FORMATS[i].ending))
            return BL_OK;
    }
    bl_error_set(err, source->named_at, "the format of %s is not known from its name; use one of", source->path);
    for (int i = 0; i < BL_COUNT(FORMATS); i++)
        bl_error_append(err, " %s", FORMATS[i].ending);
    return BL_ERR_INPUT;
}

bl_status bl_mesh_read(bl_pool *pool, const bl_mesh_source *source, bl_log *log, bl_mesh **mesh, bl_error *err)
{
    bl_mesh_reader *read = NULL;
    BL_TRY(choose_reader(source, &read, err));
    bl_draft draft = {.file = source->path};
    BL_TRY(bl_pool_new(pool, &draft.pool, err));
    bl_bytes bytes;
    BL_TRY(bl_file_read(draft.pool, source->path, source->named_at, &bytes, err));
    if (bytes.size == 0)
        return bl_reject(err, bl_in_file(source->path), "the file is empty; export the mesh again");
    BL_TRY(read(source, bytes, log, &draft, err));
    BL_TRY(bl_mesh_build(pool, &draft, source->options, log, mesh, err));
    bl_pool_free(draft.pool);
    return BL_OK;
}
