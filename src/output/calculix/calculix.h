/* Decks for CalculiX with the model's mesh, materials, mapped loads and supports. Node and element k of the deck
 * are k - 1 here. Units are mm, tonne, s and K, since CalculiX's creep does not converge in pascals. */
#ifndef BL_OUTPUT_CALCULIX_CALCULIX_H
#define BL_OUTPUT_CALCULIX_CALCULIX_H

#include "base/folder.h"
#include "solution/solution.h"

/** An error if the model has something that the decks cannot hold. */
bl_status bl_calculix_check(const bl_model *model, bl_log *log, bl_error *err);

/** `heat` needs only its steady temperatures. */
bl_status bl_write_calculix(bl_pool *pool, const bl_solution *heat, bl_staging *staging, bl_error *err);

#endif
