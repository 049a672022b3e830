/* The section averages that a root is sized by. Each is a force that equilibrium gives, over an area. */
#ifndef BL_ASSESSMENT_ROOT_H
#define BL_ASSESSMENT_ROOT_H

#include "assessment/sections.h"

/** The metal on one side of a lobe. Neither part is found for a lobe that carries nothing along the span. */
typedef struct {
    bl_station neck;   /* the narrowest section that the lobe's load goes on through; no area if there is none */
    double shear_area; /* along the span, through the lobe's base; 0 if there is none */
    bl_index element;  /* at the lobe */
} bl_lobe_side;

/** At one point. */
typedef struct {
    bl_vec force;       /* on the surface that `on` names */
    double bearing;     /* the mean pressure */
    double share;       /* of what all lobes between the same two pieces carry along the span; NaN if that is nothing */
    double shear[2];    /* NaN where there is no area */
    double temperature; /* the mean */
} bl_lobe_load;

typedef struct {
    const bl_lobe *lobe;
    bl_lobe_side side[2]; /* those of `on` and of `to` */
    bl_lobe_load *load;   /* at each point */
} bl_root_lobe;

typedef struct {
    BL_LIST(bl_root_lobe) lobes; /* contact by contact, the outermost first */
    bl_stations hoops;           /* the cut face of each piece of a sector, as seen round the axis */
} bl_root;

bl_status bl_root_new(bl_pool *pool, const bl_solution *solution, bl_root *root, bl_error *err);

/** A step of that. */
bl_status bl_cut_hoops(bl_pool *pool, const bl_solution *solution, bl_stations *hoops, bl_error *err);

/** The one with the most tension at a point; NULL if there is no sector. */
const bl_station *bl_worst_hoop(const bl_root *root, bl_index point);

#endif
