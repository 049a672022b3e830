/* The values of one load at its targets, from constants and tables. Tables and mappings are kept for reuse. */
#ifndef BL_LOADS_IMPORT_H
#define BL_LOADS_IMPORT_H

#include "loads/load.h"
#include "loads/mapping.h"

typedef struct bl_importer bl_importer;

bl_status bl_importer_new(bl_pool *pool, const bl_space *space, const bl_units *units, bl_log *log,
                          bl_importer **importer, bl_error *err);

/** Fills values[field], one number a target, for each field of the load's kind. */
bl_status bl_import(bl_importer *importer, bl_pool *pool, const bl_load *load, const bl_targets *targets,
                    double *values[BL_FIELDS], bl_error *err);

#endif
