/* Several meshes as one. */
#ifndef BL_MESH_MERGE_H
#define BL_MESH_MERGE_H

#include "mesh/read.h"

/** Turns the mesh about the origin, and then shifts it. */
void bl_mesh_place(bl_mesh *mesh, const bl_placement *placement);

/** The point of the file that the placement brings to `placed`. */
bl_vec bl_before_placement(const bl_placement *placement, bl_vec placed);

/** `meshes` has one for each source; they must belong to `pool`, and are used up. They share no node afterwards. The
 *  sets and parts of a source with a name begin with that name, which is also a set of all that it holds. */
bl_status bl_mesh_merge(bl_pool *pool, const bl_mesh_sources *sources, bl_mesh *const *meshes, bl_mesh **merged,
                        bl_error *err);

#endif
