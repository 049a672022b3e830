/* The steps of a transient are laid out before its contacts are followed, and so name points as reached from rest. */
#ifndef BL_SOLUTION_VISITED_HISTORY_H
#define BL_SOLUTION_VISITED_HISTORY_H

#include "solution/solution.h"

/** Gives the steps, and the time between instants, the visits that the spectrum has in place of points and of rest. */
void bl_put_visits_in_history(bl_solution *solution);

#endif
