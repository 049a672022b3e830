/* The lives of all the holes. Following creep in a cell is dear, so it is done at those that may be the worst of a row
 * or of a region, and the others are scaled from them. */
#ifndef BL_ASSESSMENT_HOLE_ROWS_H
#define BL_ASSESSMENT_HOLE_ROWS_H

#include "assessment/hole_life.h"

typedef struct {
    bl_hole_life *at; /* one for each hole of the body */
} bl_hole_lives;

/** `metal` is the life of each material node of the blade. */
bl_status bl_hole_lives_new(bl_pool *pool, const bl_hole_surroundings *blade, const bl_mnode_life *metal,
                            bl_hole_lives *lives, bl_error *err);

/** The followed hole that lasts least long, of one row or (NULL) of all, and of one region or (NULL) of all. None that
 *  is ignored counts. NULL if there is none. */
const bl_hole_life *bl_worst_hole(const bl_model *model, const bl_hole_lives *lives, const bl_hole_row *row,
                                  const bl_laid_zone *region);

#endif
