/* What the solver needs to know of a mesh: which nodes are neighbours, which are corners, and which are tied. */
#ifndef BL_FEM_CONNECTIVITY_H
#define BL_FEM_CONNECTIVITY_H

#include "linalg/ordering.h"
#include "mesh/mesh.h"

/** For the mesh with its ties. A solver with further relations finds its own order from this one's layout. */
bl_status bl_ordering_new(bl_pool *pool, const bl_mesh *mesh, bl_ordering *ordering, bl_error *err);

/** With these relations, and with the nodes of each row of `coupled` as neighbours. A row holds whole faces. */
bl_status bl_coupled_ordering_new(bl_pool *pool, const bl_mesh *mesh, const bl_graph *coupled,
                                  const bl_relations *relations, bl_ordering *ordering, bl_error *err);

/** The mesh's ties, which hold for temperature and displacement alike. */
bl_status bl_tie_relations(bl_pool *pool, const bl_mesh *mesh, bl_relations *relations, bl_error *err);

bl_status bl_element_patches(bl_pool *pool, const bl_mesh *mesh, bl_patches *patches, bl_error *err);

#endif
