/* The full account of the places that are reported. */
#ifndef BL_ANALYSIS_PLACES_H
#define BL_ANALYSIS_PLACES_H

#include "analysis/lives.h"

/** A place in one state. */
typedef struct {
    double temperature;
    double elastic; /* von Mises */
    double relaxed; /* the same at half the life, where creep damage gathers; NaN unless creep is relaxed */
} bl_condition;

typedef struct {
    bl_index site; /* BL_NONE if there is no such place */
    double missions;
    double damage[BL_MODES]; /* of one mission, as the mean over the life */
    bl_ledger ledger[BL_MODES];
    bl_condition *condition; /* of each row */
    bl_index worst_row;
    bl_index worst_state; /* the one that creeps most, or the more stressed end of the largest loop */
} bl_place_damage;

/** `site` may be BL_NONE. */
bl_status bl_account_for(bl_pool *pool, const bl_assessment *assessment, const bl_site_life *life, bl_index site,
                         bl_place_damage *place, bl_error *err);

/** The stress of a state after so many missions, where the place's creep damage gathers; in the material's axes. */
bl_tensor bl_relaxed_at_place(const bl_assessment *assessment, const bl_place_damage *place, bl_index state,
                              double missions);

/** The creep damage that has gathered at the place after so many missions. */
double bl_creep_damage_after(const bl_assessment *assessment, const bl_place_damage *place, double missions);

enum { BL_WORST_PLACES = 10 };

/** Sites that govern, last less long than their neighbours, and lie apart; the worst first. Returns how many. */
int bl_distinct_sites(const bl_model *model, const bl_site_life *life, bl_index site[BL_WORST_PLACES]);

double bl_place_total(const bl_place_damage *place);
bl_mode bl_place_mode(const bl_place_damage *place);

/** What a row does at the place, as a fraction of all its damage. */
double bl_segment_share(const bl_place_damage *place, bl_index row);

/** How far the mesh can be trusted at a place. */
typedef struct {
    double stress_error; /* a fraction */
    double life_factor;  /* by which that much more stress shortens the life */
    double crease;       /* the angle by which the surface folds inwards there, if sharply; else 0 */
} bl_mesh_doubt;

bl_status bl_doubt_mesh(bl_pool *pool, const bl_assessment *assessment, const bl_place_damage *place,
                        bl_mesh_doubt *doubt, bl_error *err);

/** The first snapshot from half the place's life on. */
const bl_snapshot *bl_half_life(const bl_creep_course *course, const bl_place_damage *place);

#endif
