/* Rigid motions that the supports leave free. They are found from geometry, since round-off lets a singular matrix
 * through a factorisation. */
#ifndef BL_STRESS_RIGID_H
#define BL_STRESS_RIGID_H

#include "stress/support.h"

enum { BL_RIGID_MOTIONS = 6 };

/** Each free motion is a translation and a turn, scaled by `size`, for every body. */
typedef struct {
    const bl_mesh *mesh;
    const bl_joints *joints;
    bl_vec *centre; /* of each body */
    double *size;
    bl_index *body; /* of each node */
    double *volume; /* that each node stands for */
    int count, width;
    double *motion; /* count rows of width = 6 x bodies */
} bl_rigid;

bl_status bl_rigid_find(bl_pool *pool, const bl_body *body, const bl_nodal_restraints *nodal, bl_rigid *rigid,
                        bl_error *err);

/** The error for a body that is not held, naming its free motions. */
bl_status bl_rigid_reject(bl_pool *pool, const bl_rigid *rigid, bl_origin at, bl_error *err);

/** Adds just enough pins to stop the free motions, and makes those orthonormal over the volume. */
bl_status bl_rigid_pin(bl_pool *pool, bl_rigid *rigid, bl_nodal_restraints *nodal, bl_error *err);

/** The displacement of a node in free motion `m`. */
bl_vec bl_rigid_move(const bl_rigid *rigid, int m, bl_index node);

/** Spreads over the volume whatever part of the load would drive a free motion, so that the pins carry nothing.
 *  Returns that part as a fraction of the whole load. */
double bl_rigid_balance(const bl_rigid *rigid, bl_vec *load);

/** Takes the free motions out of a displacement, so that it does not depend on where the pins are. */
void bl_rigid_remove(const bl_rigid *rigid, bl_vec *displacement);

#endif
