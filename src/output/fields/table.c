#include "output/fields/table.h"

#include <assert.h>
#include <string.h>

static const bl_result_field *const PARTS[] = {BL_MESH_FIELDS, BL_SURFACE_FIELDS, BL_STATE_FIELDS, BL_LIFE_FIELDS,
                                               BL_CONTACT_FIELDS};

static const char *const AXES[] = {"x", "y", "z"}, *const RANKS[] = {"max", "mid", "min"};
static const char *const PAIRS[] = {"xx", "yy", "zz", "xy", "yz", "xz"};

static const struct {
    int components;
    const char *const *names;
} FORMS[] = {
    [BL_SCALAR] = {1, NULL},
    [BL_WHOLE_NUMBER] = {1, NULL},
    [BL_VECTOR] = {3, AXES},
    [BL_PRINCIPAL_VALUES] = {3, RANKS},
    [BL_STRESS_TENSOR] = {BL_VOIGT, PAIRS},
    [BL_STRAIN_TENSOR] = {BL_VOIGT, PAIRS},
};

const bl_result_field *bl_result_field_at(int i)
{
    int row = 0;
    for (int part = 0; part < BL_COUNT(PARTS); part++)
        for (const bl_result_field *field = PARTS[part]; field->name; field++, row++)
            if (row == i)
                return field;
    return NULL;
}

const bl_result_field *bl_result_field_named(const char *name)
{
    for (int i = 0; bl_result_field_at(i); i++)
        if (strcmp(bl_result_field_at(i)->name, name) == 0)
            return bl_result_field_at(i);
    return NULL;
}

bool bl_field_exists(const bl_result_field *field, const bl_field_source *source)
{
    const bl_results *results = source->results;
    const bl_model *model = results->model;
    assert(source->state >= 0 && source->state < results->solution->solved.count);
    if (field->scope == BL_OF_LIFE && !bl_has_life(results))
        return false;
    unsigned has = 0;
    has |= model->stressed ? BL_NEEDS_STRESS : 0U;
    has |= model->conducts ? BL_NEEDS_CONDUCTION : 0U;
    has |= source->state < model->job->points.count ? BL_NEEDS_POINT : 0U;
    has |= bl_has_life(results) && results->assessment->life->basis.creep ? BL_NEEDS_CREEP : 0U;
    has |= model->body.mesh->generated ? 0U : BL_NEEDS_MESH_FILE;
    has |= model->body.joints.points.count ? BL_NEEDS_CONTACT : 0U;
    return (field->needs & ~has) == 0;
}

int bl_field_components(const bl_result_field *field)
{
    return FORMS[field->form].components;
}

const char *const *bl_field_component_names(const bl_result_field *field)
{
    return FORMS[field->form].names;
}

bl_index bl_field_count(const bl_result_field *field, const bl_model *model)
{
    if (field->location == BL_AT_MNODES)
        return model->body.mnodes.list.count;
    return field->location == BL_AT_ELEMENTS ? model->body.mesh->elements.count : model->body.mesh->faces.count;
}
