/* The ties and contact pairs that a mesh file states. */
#ifndef BL_MESH_FILE_JOINTS_H
#define BL_MESH_FILE_JOINTS_H

#include "mesh/read.h"

/** Gives the mesh those of the draft's joints that are plain, with a note of each, and warns of the others. */
bl_status bl_take_joints(bl_pool *pool, const bl_mesh_source *source, const bl_draft *draft, bl_log *log, bl_mesh *mesh,
                         bl_error *err);

#endif
