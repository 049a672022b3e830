#include "loads/import.h"

#include "base/table.h"

#include <string.h>

typedef struct {
    bl_cloud cloud;
    bl_targets targets;
    bl_mapping mapping;
} kept_mapping;

struct bl_importer {
    bl_pool *pool;
    const bl_space *space;
    const bl_units *units;
    bl_log *log;
    BL_LIST(kept_mapping) mappings;
};

bl_status bl_importer_new(bl_pool *pool, const bl_space *space, const bl_units *units, bl_log *log,
                          bl_importer **importer, bl_error *err)
{
    BL_NEW(pool, *importer, 1, err);
    **importer = (bl_importer){.pool = pool, .space = space, .units = units, .log = log};
    return BL_OK;
}

static bl_status read_table(bl_pool *pool, const bl_load *load, bl_table *table, bl_error *err)
{
    bl_names names = {0};
    for (bl_field field = BL_FIELDS; field-- > 0;)
        for (const char *const *name = BL_FIELD_FACTS[field].columns; *name; name++)
            BL_PUSH(pool, names, *name, err);
    BL_PUSH(pool, names, NULL, err);
    return bl_table_read(pool, load->table.path, load->at, &(bl_table_form){.names = names.at}, table, err);
}

static bl_status find_column(const bl_table *table, bl_field field, const bl_column **column, bl_error *err)
{
    *column = NULL;
    for (const char *const *name = BL_FIELD_FACTS[field].columns; *name; name++) {
        const bl_column *found = NULL;
        BL_TRY(bl_table_find(table, *name, &found, err));
        if (found && *column)
            return bl_reject(err, table->header, "both '%s' and '%s' could be the %s; keep one", (*column)->name,
                             found->name, BL_FIELD_FACTS[field].name);
        *column = found ? found : *column;
    }
    return BL_OK;
}

static bl_status read_field(const bl_importer *importer, bl_pool *pool, const bl_table *table, bl_field field,
                            double **values, bl_error *err)
{
    const bl_column *column = NULL;
    BL_TRY(find_column(table, field, &column, err));
    if (!column && field == BL_FIELD_Z)
        return BL_OK;
    if (!column)
        BL_TRY(bl_table_require(table, BL_FIELD_FACTS[field].columns[0], &column, err));
    BL_TRY(bl_table_numbers(pool, table, column, importer->units, BL_FIELD_FACTS[field].quantity, values, err));
    for (bl_index row = 0; row < table->rows && field == BL_FIELD_HTC; row++)
        if ((*values)[row] < 0.0)
            return bl_reject(err, bl_table_row_origin(table, row),
                             "the coefficient is %g W/(m2 K); it must be 0 or more", (*values)[row]);
    return BL_OK;
}

static bl_status read_cloud(const bl_importer *importer, bl_pool *pool, const bl_load *load, const bl_table *table,
                            bl_cloud *cloud, bl_error *err)
{
    double *axis[3] = {0};
    for (int i = 0; i < 3; i++)
        BL_TRY(read_field(importer, pool, table, BL_FIELD_X + i, &axis[i], err));
    *cloud = (bl_cloud){load->table.path, table->rows, NULL, !axis[2], load->table.tolerance};
    BL_NEW(pool, cloud->position, table->rows, err);
    for (int i = 0; i < 3; i++)
        for (bl_index row = 0; axis[i] && row < table->rows; row++)
            cloud->position[row].at[i] = axis[i][row];
    return BL_OK;
}

static bool same_bytes(const void *a, const void *b, bl_index count, size_t size)
{
    return memcmp(a, b, (size_t)count * size) == 0;
}

/* Tables of different operating points usually share their points. */
static bl_status find_mapping(bl_importer *importer, const bl_cloud *cloud, const bl_targets *targets,
                              bl_mapping *mapping, bl_error *err)
{
    for (bl_index i = 0; i < importer->mappings.count; i++) {
        const kept_mapping *kept = &importer->mappings.at[i];
        *mapping = kept->mapping;
        if (kept->cloud.count == cloud->count && kept->cloud.flat == cloud->flat &&
            kept->cloud.tolerance == cloud->tolerance && kept->targets.count == targets->count &&
            same_bytes(kept->cloud.position, cloud->position, cloud->count, sizeof *cloud->position) &&
            same_bytes(kept->targets.at, targets->at, targets->count, sizeof *targets->at))
            return BL_OK;
    }
    BL_TRY(bl_mapping_new(importer->pool, importer->space, cloud, targets, mapping, err));
    kept_mapping kept = {*cloud, *targets, *mapping};
    BL_NEW(importer->pool, kept.cloud.position, cloud->count, err);
    BL_NEW(importer->pool, kept.targets.at, targets->count, err);
    memcpy(kept.cloud.position, cloud->position, (size_t)cloud->count * sizeof *cloud->position);
    memcpy(kept.targets.at, targets->at, (size_t)targets->count * sizeof *targets->at);
    BL_PUSH(importer->pool, importer->mappings, kept, err);
    return BL_OK;
}

bl_status bl_import(bl_importer *importer, bl_pool *pool, const bl_load *load, const bl_targets *targets,
                    double *values[BL_FIELDS], bl_error *err)
{
    const bl_load_facts *kind = &BL_LOAD_FACTS[load->kind];
    double *column[BL_FIELDS] = {0};
    bl_mapping mapping = {0};
    if (load->table.path) {
        bl_table table;
        bl_cloud cloud;
        BL_TRY(read_table(pool, load, &table, err));
        BL_TRY(read_cloud(importer, pool, load, &table, &cloud, err));
        for (int i = 0; i < kind->fields; i++)
            if (!load->given[kind->field[i]])
                BL_TRY(read_field(importer, pool, &table, kind->field[i], &column[kind->field[i]], err));
        BL_TRY(find_mapping(importer, &cloud, targets, &mapping, err));
        BL_TRY(bl_mapping_judge(&mapping, &cloud, targets, load->at, importer->log, err));
    }
    for (int i = 0; i < kind->fields; i++) {
        const bl_field field = kind->field[i];
        BL_NEW(pool, values[field], targets->count, err);
        for (bl_index t = 0; t < targets->count; t++)
            values[field][t] =
                column[field] ? bl_stencil_apply(&mapping.stencil[t], column[field]) : load->value[field];
    }
    return BL_OK;
}
