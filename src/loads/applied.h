/* Loads that are stated as totals: forces, displacements, and the pull of what is cut away. */
#ifndef BL_LOADS_APPLIED_H
#define BL_LOADS_APPLIED_H

#include "base/pool.h"
#include "base/vec.h"

typedef struct {
    bl_origin at;
    bl_names on;
    bl_vec total;
} bl_force;

typedef struct {
    bl_origin at;
    bl_names on;
    bool given[3];
    bl_vec value;
    bl_index support[3]; /* that holds each direction that is given */
} bl_displacement;

typedef struct {
    bl_origin at;
    bl_names on;
    double mass, radius; /* of its centre */
} bl_pull;

typedef BL_LIST(bl_force) bl_forces;
typedef BL_LIST(bl_displacement) bl_displacements;
typedef BL_LIST(bl_pull) bl_pulls;

#endif
