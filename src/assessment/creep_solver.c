#include "assessment/creep_solver.h"

/* The stiffness and the contacts are those of the state that creeps most. */
bl_status bl_creep_solver_prepare(bl_creep_solver *solver, const bl_exposure *exposure, bl_error *err)
{
    const bl_index nodes = exposure->model->body.mesh->nodes.count;
    double *temperature = NULL;
    BL_TRY(bl_reduce_states(solver->pool, exposure, &solver->states, err));
    BL_NEW(solver->pool, temperature, nodes, err);
    for (bl_index n = 0; n < nodes; n++)
        temperature[n] = bl_temperature_at_node(exposure, bl_leading_state(solver), n);
    const bl_contact_state *contacts = bl_contacts_in_state(exposure, bl_leading_state(solver));
    if (contacts)
        bl_statics_freeze(solver->statics, contacts);
    return bl_balancer_new(solver->pool, solver->statics, temperature, &solver->balancer, err);
}
