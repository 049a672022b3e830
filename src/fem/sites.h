/* Places where stress is recovered: one for each node and each region that touches it, so that no average crosses
 * from one region into another. Site n is at node n; those of further regions follow the nodes. */
#ifndef BL_FEM_SITES_H
#define BL_FEM_SITES_H

#include "fem/space.h"

typedef struct {
    bl_index node;
    int region;
    int elements;
    bl_index next; /* at the same node, or BL_NONE */
} bl_site;

typedef struct {
    const int *region; /* of each element */
    BL_LIST(bl_site) list;
} bl_sites;

bl_status bl_sites_new(bl_pool *pool, const bl_mesh *mesh, const int *region, bl_sites *sites, bl_error *err);

/** The site of node `i` of element `e`. */
bl_index bl_site_of(const bl_sites *sites, const bl_mesh *mesh, bl_index e, int i);

bl_tensor bl_sites_interpolate(const bl_sites *sites, const bl_mesh *mesh, bl_index e, const bl_sample *sample,
                               const bl_tensor *at_sites);

#endif
