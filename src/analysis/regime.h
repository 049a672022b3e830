/* The missions of a case as a duty, whose states are weighted sums of solved fields. */
#ifndef BL_ANALYSIS_REGIME_H
#define BL_ANALYSIS_REGIME_H

#include "analysis/model.h"
#include "stress/elasticity.h"

typedef struct {
    const double *temperature; /* at each node */
    const bl_elastic *elastic;
} bl_solution;

typedef struct {
    bl_index solution; /* those of the case's points come first */
    double weight;
} bl_part;

enum { BL_MOST_PARTS = 6 };

/** What the weights leave of 1 is rest. */
typedef struct {
    int parts;
    bl_part part[BL_MOST_PARTS];
    double speed;
    bl_index point; /* the nearest */
} bl_state;

/** A line of the table of segments. */
typedef struct {
    const char *name;
    bl_index point, state; /* that stand for it */
    double duration;       /* s, in all */
} bl_row;

typedef struct {
    bl_duty duty;
    BL_LIST(bl_state) states;
    BL_LIST(bl_row) rows;
} bl_regime;

/** With every segment steady. */
bl_status bl_regime_new(bl_pool *pool, const bl_case *job, bl_regime *regime, bl_error *err);

/** A regime as it acts on the body, with any change that is being tried. */
typedef struct {
    const bl_model *model;
    const bl_regime *regime;
    const bl_solution *solution;
    const bl_elastic *spin; /* at 1 rad/s; needed only for `faster` */
    double hotter;          /* K, added to the metal wherever it is not at rest */
    double faster;          /* a fraction of the speed */
} bl_exposure;

double bl_temperature_at_node(const bl_exposure *exposure, bl_index state, bl_index node);
double bl_temperature_at_sample(const bl_exposure *exposure, bl_index state, bl_index element, int q);

/** Both are elastic, in the material's axes. */
bl_tensor bl_stress_at_site(const bl_exposure *exposure, bl_index state, bl_index site);
bl_tensor bl_stress_at_sample(const bl_exposure *exposure, bl_index state, bl_index sample);

#endif
