/* The mesh of a case, ready to compute on. */
#ifndef BL_MODEL_SPACE_H
#define BL_MODEL_SPACE_H

#include "case/case.h"
#include "geometry/surfaces.h"
#include "mesh/read.h"

/** Reads a mesh, checks its elements and names its surfaces. */
bl_status bl_space_read(bl_pool *pool, const bl_mesh_source *source, const bl_surface_list *surfaces, bl_log *log,
                        bl_space **space, bl_error *err);

/** Likewise for all the meshes of a case, as one. `finer` applies to each, besides its own sizes, and may be NULL. */
bl_status bl_space_of_case(bl_pool *pool, const bl_case *job, const bl_refinements *finer, bl_log *log,
                           bl_space **space, bl_error *err);

#endif
