/* The life of each location. */
#ifndef BL_ASSESSMENT_LIVES_H
#define BL_ASSESSMENT_LIVES_H

#include "assessment/creep_history.h"
#include "solution/histories.h"

/** How a node's relaxed creep damage comes from the integration points. */
typedef enum {
    BL_WORST_NEARBY,
    BL_EXTRAPOLATED,
    BL_EXTRAPOLATED_LINEARLY /* at a notch whose mesh is known */
} bl_creep_reading;

typedef struct {
    bl_exposure exposure;
    bl_rule_options options;
    const bl_creep_history *creep; /* NULL to hold the elastic stress for ever */
    bl_creep_reading creep_reading;
} bl_life_basis;

typedef struct {
    double missions;         /* infinite for a life without end */
    double damage[BL_MODES]; /* of one mission, as the mean over that life */
    double strain_range;     /* mechanical, of its largest cycle */
} bl_mnode_life;

/** Material nodes that are not `wanted` get no end; NULL wants all. */
bl_status bl_mnode_lives(bl_pool *pool, const bl_life_basis *basis, const bool *wanted, bl_mnode_life **life,
                         bl_error *err);

/** The life of one material node if each mode did `factor` times its damage. `history` is work space. */
double bl_life_if(const bl_life_basis *basis, bl_index mnode, const double factor[BL_MODES], bl_history *history);

/** Among the marked material nodes. BL_NONE if there are none. */
bl_index bl_shortest_life(const bl_model *model, const bl_mnode_life *life, const bool *among);

/** The most damaged of the integration points that stand for a material node. */
bl_element_ip bl_worst_ip(const bl_model *model, const bl_snapshot *snapshot, bl_index mnode);

/** Missions to a damage of 1; infinite for a life without end. */
static inline double bl_missions(double damage)
{
    return damage > 1e-300 ? 1.0 / damage : HUGE_VAL;
}

#endif
