/* Supports, contacts and the root, in summary.json. */
#ifndef BL_OUTPUT_FILES_JOINTS_JSON_H
#define BL_OUTPUT_FILES_JOINTS_JSON_H

#include "assessment/results.h"
#include "output/json.h"

/** The keys "supports", "contacts" and "hoop_stress_Pa" of a point. */
void bl_json_add_joints(json_t **object, const bl_results *results, bl_index point);

/** The list "joints": what each joins, and over what area. */
json_t *bl_joints_json(const bl_model *model);

#endif
