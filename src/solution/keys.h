/* Cache keys, from the numbers that each result depends on. */
#ifndef BL_SOLUTION_KEYS_H
#define BL_SOLUTION_KEYS_H

#include "model/model.h"
#include "stress/load_path.h"

/** The mesh, its materials, coatings and supports, and the choice of solver. */
bl_cache_key bl_body_key(const bl_model *model);

bl_cache_key bl_thermal_key(const bl_model *model, bl_cache_key body, bl_index point);
bl_cache_key bl_stress_key(const bl_model *model, bl_cache_key body, const bl_static_load *load);

/** All that the life depends on. */
bl_cache_key bl_life_key(const bl_model *model);

#endif
