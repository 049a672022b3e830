/* Supports as the case states them, and as restraints on single nodes. */
#ifndef BL_STRESS_SUPPORT_H
#define BL_STRESS_SUPPORT_H

#include "base/log.h"
#include "loads/body.h"

typedef struct {
    bool axis[3], normal;
    bool tangential; /* round the rotor's axis */
} bl_directions;

typedef struct {
    bl_origin at;
    const char *name; /* or NULL */
    bl_names on;
    bool at_point; /* the node nearest to `point`, in place of `on` */
    bl_vec point;
    bl_directions fix, planar;
    bool rigid;
    bool expands; /* with the metal that it holds, as a disc does */
    bool mirror;  /* a plane of symmetry: frictionless, and true to the whole part */
    bool governs; /* its metal may set the life */
    bool driven;  /* it stands for a <displacement> */
} bl_support;

typedef BL_LIST(bl_support) bl_support_list;

/** The direction that a support drives, if it stands for a <displacement>; else NULL. */
static inline const char *bl_driven_axis(const bl_support *support)
{
    if (!support->driven)
        return NULL;
    return support->fix.axis[0] ? "x" : support->fix.axis[1] ? "y" : "z";
}

/* At one node they take effect in this order. */
typedef enum { BL_HOLD_AXIS, BL_HOLD_NORMAL, BL_HOLD_PIN, BL_HOLD_PLANAR } bl_hold;

typedef struct {
    bl_index node;
    bl_hold hold;
    bl_vec direction;
    bl_index group;            /* planar: those that move alike. Normal: the set it comes from */
    const bl_support *support; /* NULL for a pin */
} bl_restraint;

typedef BL_LIST(bl_restraint) bl_nodal_restraints;

/** Restraints of one group follow one another. */
bl_status bl_nodal_restraints_new(bl_pool *pool, const bl_body *body, const bl_support_list *supports,
                                  bl_nodal_restraints *nodal, bl_error *err);

/** How each node may move under the restraints. Fills `freedom` and `groups` of `freedoms`. */
bl_status bl_nodal_restraints_resolve(bl_pool *pool, const bl_nodal_restraints *nodal, bl_freedoms *freedoms,
                                      bl_error *err);

#endif
