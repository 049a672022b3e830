/* What a run finds. */
#ifndef BL_ANALYSIS_RESULTS_H
#define BL_ANALYSIS_RESULTS_H

#include "analysis/model.h"
#include "life/damage.h"
#include "stress/elasticity.h"
#include "thermal/conduction.h"

typedef struct {
    double temperature;
    bl_vec displacement;
    bl_tensor stress;
} bl_probe_result;

typedef struct {
    bl_thermal thermal;
    bl_elastic elastic;        /* if the model is stressed */
    bl_index coldest, hottest; /* nodes */
    bl_index most_stressed;    /* site */
    double displacement_max;
    bl_vec reaction;
    bl_probe_result *probe;
} bl_point_result;

/** The damage of one mission at one place. */
typedef struct {
    bl_index site; /* BL_NONE if there is no such place */
    double damage[BL_MODES];
    bl_ledger ledger[BL_MODES];
} bl_place_damage;

typedef struct {
    bl_schedule schedule;
    bl_index *point_of_state; /* BL_NONE for rest */
    double duration;
    double *damage[BL_MODES]; /* at each site */
    bool *governs;            /* whether each site may set the life */
    bl_place_damage governing, at_supports;
} bl_life;

/** A plane section at right angles to the span. */
typedef struct {
    double fraction, radius, area;
    double *temperature, *stress; /* area averages at each point; the stress is along the span */
    double creep_damage;          /* of one mission, from those averages */
} bl_station;

typedef struct {
    const bl_model *model;
    bl_point_result *point;
    int factorisations[2]; /* conduction, elasticity */
    bl_life *life;         /* NULL without a mission */
    BL_LIST(bl_station) stations;
    bl_index worst_station;
} bl_results;

bl_status bl_analyse(bl_pool *pool, const bl_model *model, bl_log *log, bl_results **results, bl_error *err);

/* The steps of bl_analyse. */
bl_status bl_solve_points(bl_pool *pool, bl_results *results, bl_log *log, bl_error *err);
bl_status bl_assess_life(bl_pool *pool, bl_results *results, bl_log *log, bl_error *err);
bl_status bl_cut_stations(bl_pool *pool, bl_results *results, bl_error *err);
void bl_warn_of_doubts(const bl_results *results, bl_log *log);

static inline bl_vec bl_site_position(const bl_body *body, bl_index site)
{
    return body->mesh->nodes.at[body->sites.list.at[site].node];
}

static inline const bl_solid *bl_site_solid(const bl_body *body, bl_index site)
{
    return &body->solids.at[body->sites.list.at[site].region];
}

double bl_place_total(const bl_place_damage *place);
double bl_site_total(const bl_life *life, bl_index site);
bl_mode bl_place_mode(const bl_place_damage *place);

/** What segment `segment` of the mission does at the place, as a fraction of all its damage. */
double bl_segment_share(const bl_place_damage *place, bl_index segment);

/** Missions to a damage of 1; infinite for a life without end. */
static inline double bl_missions(double damage)
{
    return damage > 1e-300 ? 1.0 / damage : HUGE_VAL;
}

#endif
