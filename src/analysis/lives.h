/* The life of each place. */
#ifndef BL_ANALYSIS_LIVES_H
#define BL_ANALYSIS_LIVES_H

#include "analysis/creeping.h"

typedef struct {
    bl_exposure exposure;
    bl_rule_options options;
    const bl_creep_course *course; /* NULL to hold the elastic stress for ever */
} bl_assessment;

typedef struct {
    double missions;         /* infinite for a life without end */
    double damage[BL_MODES]; /* of one mission, as the mean over that life */
    double strain_range;     /* mechanical, of its largest cycle */
} bl_site_life;

/** Sites that are not `wanted` get no end; NULL wants all. */
bl_status bl_site_lives(bl_pool *pool, const bl_assessment *assessment, const bool *wanted, bl_site_life **life,
                        bl_error *err);

/** Among the sites that govern, or among the others. BL_NONE if there are none. */
bl_index bl_shortest_life(const bl_model *model, const bl_site_life *life, bool governing);

/** Sample `q` of an element. */
typedef struct {
    bl_index element;
    int q;
} bl_spot;

/** The most damaged of the samples that stand for a site. */
bl_spot bl_worst_spot(const bl_model *model, const bl_snapshot *snapshot, bl_index site);

/** Each fills in the states of `history`, with no residual stress. Without `creeps`, only those that fatigue needs. */
void bl_history_at_site(const bl_exposure *exposure, bl_index site, bool creeps, bl_history *history);
void bl_history_at_spot(const bl_exposure *exposure, bl_spot spot, bl_history *history);

#endif
