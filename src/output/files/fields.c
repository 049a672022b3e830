#include "output/files/fields.h"

#include "base/words.h"
#include "output/fields/reader.h"
#include "output/files/names.h"
#include "output/files/vtu_field.h"

#include <string.h>

static const char EVERY_FIELD[] = "all";

typedef struct {
    const bl_results *results;
    const bl_names *asked;
    bl_staging *staging;
    bl_field_reader *reader;
    bl_vtu mesh; /* with the fields that every file has */
} field_writer;

static bool is_listed(const bl_names *names, const char *name)
{
    for (bl_index i = 0; i < names->count; i++)
        if (strcmp(names->at[i], name) == 0)
            return true;
    return false;
}

static bool may_be_asked(const bl_result_field *field)
{
    return field->location != BL_AT_FACES && field->scope != BL_OF_MESH;
}

bl_status bl_check_field_names(bl_pool *pool, const bl_names *names, bl_error *err)
{
    bl_names optional = {0};
    BL_PUSH(pool, optional, EVERY_FIELD, err);
    for (int i = 0; bl_result_field_at(i); i++) {
        const bl_result_field *field = bl_result_field_at(i);
        if (may_be_asked(field) && !(field->appears & BL_IN_VTU))
            BL_PUSH(pool, optional, field->name, err);
    }
    for (bl_index i = 0; i < names->count; i++) {
        const bl_result_field *field = bl_result_field_named(names->at[i]);
        if (is_listed(&optional, names->at[i]) || (field && field->appears & BL_IN_VTU))
            continue;
        bl_error_set(err, bl_in_file(NULL), "there is no field '%s' to add to the VTU files", names->at[i]);
        bl_error_suggest(err, names->at[i], &optional);
        return BL_ERR_INPUT;
    }
    return BL_OK;
}

static bool is_wanted(const field_writer *out, const bl_result_field *field)
{
    if (field->appears & BL_IN_VTU)
        return field->location != BL_AT_FACES;
    return may_be_asked(field) && (is_listed(out->asked, field->name) || is_listed(out->asked, EVERY_FIELD));
}

static bl_status add_fields(bl_pool *pool, const field_writer *out, bl_field_scope scope, bl_index state, bl_vtu *grid,
                            bl_error *err)
{
    for (int i = 0; bl_result_field_at(i); i++) {
        const bl_result_field *field = bl_result_field_at(i);
        if (field->scope != scope || !is_wanted(out, field) ||
            !bl_field_exists(field, &(bl_field_source){out->results, state}))
            continue;
        BL_TRY(bl_vtu_add_field(pool, grid, field->name, field, bl_field_read(out->reader, field, state), err));
    }
    return BL_OK;
}

/* An array for each, since regions may overlap. */
static bl_status add_regions(bl_pool *pool, const bl_model *model, bl_vtu *grid, bl_error *err)
{
    float *member = NULL;
    BL_NEW(pool, member, grid->points, err);
    for (bl_index i = 0; i < model->job->regions.count; i++) {
        bl_vtu_array array = {.type = "Float32", .components = 1, .compressed = true};
        BL_TRY(bl_pool_format(pool, &array.name, err, "region: %s", model->job->regions.at[i].name));
        for (bl_index s = 0; s < grid->points; s++)
            member[s] = model->region[i].depth[s] >= 0.0 ? 1.0F : 0.0F;
        BL_TRY(bl_vtu_add_array(pool, grid, array, member, err));
    }
    return BL_OK;
}

static bl_status write_file(bl_pool *pool, const field_writer *out, bl_field_scope scope, bl_index state,
                            const char *name, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_vtu grid;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_vtu_share(scratch, &out->mesh, &grid, err));
    BL_TRY(add_fields(scratch, out, scope, state, &grid, err));
    if (scope == BL_OF_LIFE)
        BL_TRY(add_regions(scratch, out->results->model, &grid, err));
    BL_TRY(bl_vtu_save(&grid, name, out->staging, err));
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_write_fields(bl_pool *pool, const bl_results *results, const bl_names *asked, bl_staging *staging,
                          bl_error *err)
{
    const bl_body *body = &results->model->body;
    field_writer out = {results, asked, staging};
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_field_reader_new(scratch, results, &out.reader, err));
    BL_TRY(bl_vtu_of_mnodes(scratch, body->mesh, &body->mnodes, &out.mesh, err));
    BL_TRY(add_fields(scratch, &out, BL_OF_MESH, 0, &out.mesh, err));
    for (bl_index state = 0; state < results->solution->solved.count; state++) {
        char name[BL_POINT_FILE_SIZE];
        bl_solution_file(results->solution, state, name);
        BL_TRY(write_file(scratch, &out, BL_OF_STATE, state, name, err));
    }
    if (bl_has_life(results))
        BL_TRY(write_file(scratch, &out, BL_OF_LIFE, 0, "life.vtu", err));
    bl_pool_free(scratch);
    return BL_OK;
}
