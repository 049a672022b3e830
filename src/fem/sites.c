#include "fem/sites.h"

bl_index bl_site_of(const bl_sites *sites, const bl_mesh *mesh, bl_index e, int i)
{
    bl_index site = mesh->elements.at[e].node[i];
    while (site != BL_NONE && sites->list.at[site].region != sites->region[e])
        site = sites->list.at[site].next;
    return site;
}

bl_status bl_sites_new(bl_pool *pool, const bl_mesh *mesh, const int *region, bl_sites *sites, bl_error *err)
{
    *sites = (bl_sites){.region = region, .list = {.count = mesh->nodes.count, .capacity = mesh->nodes.count}};
    BL_NEW(pool, sites->list.at, mesh->nodes.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        for (int i = 0; i < mesh->elements.at[e].nodes; i++) {
            const bl_index node = mesh->elements.at[e].node[i];
            if (sites->list.at[node].elements == 0)
                sites->list.at[node] = (bl_site){node, region[e], 0, BL_NONE};
            if (bl_site_of(sites, mesh, e, i) == BL_NONE) {
                const bl_site added = {node, region[e], 0, sites->list.at[node].next};
                sites->list.at[node].next = sites->list.count;
                BL_PUSH(pool, sites->list, added, err);
            }
            sites->list.at[bl_site_of(sites, mesh, e, i)].elements++;
        }
    }
    return BL_OK;
}

bl_tensor bl_sites_interpolate(const bl_sites *sites, const bl_mesh *mesh, bl_index e, const bl_sample *sample,
                               const bl_tensor *at_sites)
{
    bl_tensor sum = {{0}};
    for (int i = 0; i < mesh->elements.at[e].nodes; i++)
        bl_tensor_add(&sum, sample->n[i], &at_sites[bl_site_of(sites, mesh, e, i)]);
    return sum;
}
