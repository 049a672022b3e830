#ifndef BL_OUTPUT_LIFE_JSON_H
#define BL_OUTPUT_LIFE_JSON_H

#include "analysis/results.h"
#include "output/json.h"

/** Needs a mission. */
json_t *bl_life_json(const bl_results *results);

#endif
