/* What a user should know about the sets of a mesh. */
#ifndef BL_MESH_SET_CHECKS_H
#define BL_MESH_SET_CHECKS_H

#include "base/log.h"
#include "mesh/mesh.h"

typedef enum { BL_AS_NODES, BL_AS_FACES, BL_AS_ELEMENTS } bl_set_role;

/** A set that the case names. What is unsure about a set is reported only if it is used. */
typedef struct {
    const char *name;
    bl_origin at;
    bl_set_role role;
    bool area_stated; /* so that the wrong faces would be noticed */
} bl_set_use;

typedef BL_LIST(bl_set_use) bl_set_uses;

void bl_note_unread_sets(const bl_mesh *mesh, bl_log *log);

/** Reports what is unsure about the sets that are used. */
void bl_check_set_uses(const bl_mesh *mesh, const bl_set_uses *uses, bl_log *log);

#endif
