/* The stresses of a body whose equilibrium depends on the way to it. Each point is reached from rest. A mission is then
 * followed turn by turn, and repeated until its contacts come back to a state that they have had. */
#ifndef BL_SOLUTION_VISITS_H
#define BL_SOLUTION_VISITS_H

#include "base/hash.h"
#include "solution/solution.h"

/** Solves the points and the instants. A turn whose contacts differ from its point's becomes one more instant. */
bl_status bl_follow_loads(bl_pool *pool, bl_statics *statics, bl_cache_key body, bl_log *log, bl_solution *solution,
                          bl_error *err);

#endif
