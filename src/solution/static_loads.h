/* What loads the body at a point or an instant, and how its answer is kept in the cache. */
#ifndef BL_SOLUTION_STATIC_LOADS_H
#define BL_SOLUTION_STATIC_LOADS_H

#include "base/file.h"
#include "solution/solution.h"
#include "stress/load_path.h"

/** `field` is a point, or an instant after those. What has to be worked out comes from `pool`. */
bl_status bl_static_load_of(bl_pool *pool, const bl_solution *solution, bl_index field, bl_static_load *load,
                            bl_error *err);

bl_status bl_load_at_rest(bl_pool *pool, const bl_model *model, bl_static_load *load, bl_error *err);

enum { BL_ELASTIC_PARTS = 4 };

/** All that is needed to find its stresses again. Returns how many parts there are. */
int bl_elastic_parts(const bl_body *body, const bl_elastic *elastic, bl_bytes parts[BL_ELASTIC_PARTS]);

#endif
