/* Whether spin and pressure alone take a whole section past yield. */
#ifndef BL_ASSESSMENT_OVERLOAD_H
#define BL_ASSESSMENT_OVERLOAD_H

#include "assessment/root.h"

/** The section that is furthest past yield. */
typedef struct {
    double ratio; /* of its stress to its yield strength; 0 if there is none */
    double stress;
    bl_index point;
    bl_vec centre;
    bool hoop;      /* it is the cut face of a sector */
    double yielded; /* the largest share of the volume that is past yield, at a point of the missions */
} bl_overload;

/** `stations` are the sections along the span, if there is one. */
bl_status bl_find_overload(bl_pool *pool, const bl_solution *solution, const bl_stations *stations, const bl_root *root,
                           bl_overload *overload, bl_error *err);

#endif
