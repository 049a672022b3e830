/* The parameters that a case declares. */
#ifndef BL_CASE_PARAMETERS_H
#define BL_CASE_PARAMETERS_H

#include "case/xml.h"
#include "mesh/read.h"

/** With their defaults. Reads nothing else of the case. */
bl_status bl_declared_parameters(bl_pool *pool, bl_schemas *schemas, const char *path, bl_origin named_at,
                                 bl_parameters *parameters, bl_error *err);

/** An error, blamed on `at`, if there is none of that name. */
bl_status bl_find_parameter(bl_pool *pool, const bl_parameters *parameters, const char *name, bl_origin at,
                            bl_parameter **found, bl_error *err);

#endif
