/* How the body is held, and the forces of spin and pressure on it. Nothing here needs a solve. */
#ifndef BL_STRESS_RESTRAINTS_H
#define BL_STRESS_RESTRAINTS_H

#include "loads/applied.h"
#include "loads/body.h"
#include "loads/boundary.h"
#include "stress/rigid.h"

typedef struct {
    const bl_body *body;
    bl_freedoms freedoms;      /* with the relations of all ties */
    const bl_freedom *allowed; /* to each node by the supports alone */
    bl_nodal_restraints nodal;
    bl_rigid rigid;           /* what fix="rigid" removes */
    bool *supported;          /* for each node; the pins of fix="rigid" do not count */
    bl_indices expanding;     /* nodes whose supports expand with them */
    bl_vec *growth;           /* of each of those, for a unit of strain */
    const bl_support *jammed; /* a frictionless support that resists even uniform expansion, or NULL */
    bl_vec *spin;             /* nodal forces at 1 rad/s; NULL if nothing spins */
    bl_vec *pull;             /* the part of those that stands for what is cut away; NULL if there is none */
} bl_restraints;

/** An error, blamed on `at`, if a rigid motion is left free. */
bl_status bl_restraints_new(bl_pool *pool, const bl_body *body, const bl_support_list *supports, bool spins,
                            bl_origin at, bl_restraints *restraints, bl_error *err);

/** Adds to `spin`, if anything spins. */
bl_status bl_restraints_add_pulls(bl_pool *pool, const bl_pulls *pulls, bl_restraints *restraints, bl_error *err);

/** The share of a load that fix="rigid" may balance by inertia; more needs a real support. */
#define BL_MOST_UNBALANCED 2e-3

/** Adds the nodal forces of spin and pressure. Returns the share of the sum that drives a motion which no support
 * holds. */
double bl_nodal_forces(const bl_restraints *restraints, const bl_boundary *boundary, double speed, bl_vec *force);

/** The forces of spin at 1 rad/s. False if the supports cannot hold them without the pressures. */
bool bl_spin_alone(const bl_restraints *restraints, bl_vec *force);

/** Adds stated forces, each spread by area. */
bl_status bl_add_stated_forces(bl_pool *pool, const bl_body *body, const bl_forces *forces, bl_vec *nodal,
                               bl_error *err);

/** Where stated displacements put the nodes. `supports` are those that the restraints were made from. */
bl_status bl_imposed_displacement(bl_pool *pool, const bl_restraints *restraints, const bl_support_list *supports,
                                  const bl_displacements *moves, bl_vec *displacement, bl_error *err);

/** The force of each support on the body. Where several hold a node along one direction, the first gets its force. */
bl_status bl_support_forces(bl_pool *pool, const bl_restraints *restraints, const bl_support_list *supports,
                            const bl_vec *reaction, bl_vec *force, bl_error *err);

/** A step of bl_restraints_new, before any pin is added. */
bl_status bl_find_growth(bl_pool *pool, const bl_nodal_restraints *nodal, bl_restraints *restraints, bl_error *err);

/** The expanding supports grow by their mean thermal strain. */
double bl_restraints_strain(const bl_restraints *restraints, const double *temperature);

/** Where that puts their nodes. Others get 0. */
void bl_restraints_growth(const bl_restraints *restraints, const double *temperature, bl_vec *displacement);

/** Adds the centrifugal forces at 1 rad/s on the element's own nodes. */
void bl_element_spin(const bl_body *body, bl_index e, bl_vec *force);

/** The same for the coatings of a face, on its nodes. */
void bl_coating_spin(const bl_body *body, bl_index f, bl_vec *force);

#endif
