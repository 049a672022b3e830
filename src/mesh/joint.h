/* A joint between two surfaces, as a case or a mesh file states it. */
#ifndef BL_MESH_JOINT_H
#define BL_MESH_JOINT_H

#include "base/pool.h"

typedef enum { BL_TIE, BL_CYCLIC, BL_CONTACT, BL_JOINT_KINDS } bl_joint_kind;

typedef struct {
    bl_origin at;
    bl_joint_kind kind;
    const char *name; /* of a contact; else NULL */
    bl_names on, to;  /* surfaces */
    double tolerance; /* the widest gap that a tie or a cyclic pair bridges; 0 for the default */
    int sectors;      /* in the whole wheel */
    double friction;  /* Coulomb's coefficient */
    double conductance;
    bool conductance_given;
    bool gap_given; /* in place of the geometry's */
    double gap;     /* negative for an interference */
} bl_joint;

typedef BL_LIST(bl_joint) bl_joint_list;

static inline const char *bl_joint_element(const bl_joint *joint)
{
    return (const char *const[BL_JOINT_KINDS]){"tie", "cyclic", "contact"}[joint->kind];
}

#endif
