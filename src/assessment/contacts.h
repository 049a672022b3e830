/* What each contact and each support carries at an operating point. */
#ifndef BL_ASSESSMENT_CONTACTS_H
#define BL_ASSESSMENT_CONTACTS_H

#include "solution/solution.h"

typedef struct {
    bl_vec normal_force, friction_force; /* on the surface that `on` names */
    double pressure, slip;               /* the largest */
    double open, sliding;                /* shares of the area */
    double fretting;                     /* the largest of Ruiz's indicator */
    bl_index fretting_mnode;             /* BL_NONE if that is 0 */
} bl_contact_load;

typedef struct {
    bl_contact_load *contact; /* of each joint; zero for one that is no contact */
    bl_vec *support;          /* the force of each on the body */
} bl_point_joints;

/** One for each point. */
bl_status bl_sum_joints(bl_pool *pool, const bl_solution *solution, bl_point_joints **points, bl_error *err);

/** Ruiz's indicator, in Pa^2 m: the tension along the slip, times the shear traction, times the slip. */
double bl_fretting_at(const bl_body *body, const bl_elastic *elastic, bl_index mnode);

#endif
