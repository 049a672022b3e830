/* Linear thermo-elasticity: stress = C(T) (strain - thermal strain). */
#ifndef BL_STRESS_ELASTICITY_H
#define BL_STRESS_ELASTICITY_H

#include "linalg/solver.h"
#include "stress/contact.h"
#include "stress/restraints.h"

typedef struct {
    bl_vec *displacement, *reaction; /* at each node */
    bl_tensor *stress;               /* at each material node */
    bl_small_tensor *at_ips;         /* at each integration point, in the material's axes */
    bl_vec *joint_force;             /* that ties and contacts put on each node; NULL if there are none */
    bl_contact_state *contact;       /* at each contact point */
} bl_elastic;

/** The stresses come from `pool`, and what is at the nodes from `nodal_pool`. */
bl_status bl_elastic_new(bl_pool *pool, bl_pool *nodal_pool, const bl_body *body, bl_elastic *elastic, bl_error *err);

/** Keeps its factor from one solve to the next. */
typedef struct bl_statics bl_statics;

bl_status bl_statics_new(bl_pool *pool, const bl_restraints *restraints, const bl_solver_options *options,
                         bl_solver_record *record, bl_statics **statics, bl_error *err);

typedef struct {
    int count;
    const double *temperature[BL_LANES];
    const bl_vec *force[BL_LANES]; /* from bl_nodal_forces */
    bl_elastic *result[BL_LANES];
    const bl_vec *imposed[BL_LANES]; /* from bl_imposed_displacement, or NULL */
} bl_static_batch;

/** For a body with neither contact nor stiffening; see stress/load_path.h for the others. The first batch sets the
 * reference temperatures, as its mean. */
bl_status bl_statics_solve(bl_statics *statics, const bl_static_batch *batch, bl_error *err);

/** The same, for displacements and reactions that are known already. */
bl_status bl_statics_recover(bl_statics *statics, const bl_static_batch *batch, bl_error *err);

/** Sets the reference temperatures. */
void bl_statics_refer(bl_statics *statics, const double *temperature);

/** Keeps the contacts as they are in this state, for the solves below. */
void bl_statics_freeze(bl_statics *statics, const bl_contact_state *contact);

/** Adds the nodal forces that hold the frozen contacts at this displacement. */
void bl_statics_add_contact(const bl_statics *statics, const bl_vec *displacement, bl_vec *force);

/** How much stiffening would change a linear solution: the root of the ratio of strain energies, roughly. */
bl_status bl_statics_try_stiffening(bl_statics *statics, const double *temperature, double speed,
                                    const bl_elastic *linear, double *share, bl_error *err);

/** Frees the factor, until the next solve. */
void bl_statics_rest(bl_statics *statics);

/* What a force alone does at the reference temperatures, to within a fraction of a percent. */
bl_status bl_statics_displace(bl_statics *statics, const bl_vec *force, bl_vec *displacement, bl_error *err);
bl_status bl_statics_respond(bl_statics *statics, const bl_vec *force, bl_elastic *result, bl_error *err);

const bl_body *bl_statics_body(const bl_statics *statics);

#endif
