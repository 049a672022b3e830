/* What the linear solves and the load path share. Private to this folder. */
#ifndef BL_STRESS_STATICS_H
#define BL_STRESS_STATICS_H

#include "stress/elasticity.h"
#include "stress/stiffness.h"

struct bl_statics {
    bl_pool *pool;
    const bl_restraints *restraints;
    const bl_body *body;
    const bl_solver_record *record;
    bl_stiffness stiffness;
    bool referred;
    bl_solver *solver;
};

/** The result's `reaction` comes in as the force that all constraints together put on each node. Leaves the supports'
 *  part there, and the joints' in `joint_force`. */
void bl_split_reactions(const bl_restraints *restraints, bl_elastic *result);

#endif
