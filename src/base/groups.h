/* Items that join into groups (union-find). A group is known by its first item. */
#ifndef BL_BASE_GROUPS_H
#define BL_BASE_GROUPS_H

#include "base/pool.h"

static inline bl_status bl_groups_new(bl_pool *pool, bl_index count, bl_index **parent, bl_error *err)
{
    BL_NEW(pool, *parent, count, err);
    for (bl_index i = 0; i < count; i++)
        (*parent)[i] = i;
    return BL_OK;
}

static inline bl_index bl_groups_first(bl_index *parent, bl_index item)
{
    while (parent[item] != item)
        item = parent[item] = parent[parent[item]];
    return item;
}

static inline void bl_groups_join(bl_index *parent, bl_index a, bl_index b)
{
    a = bl_groups_first(parent, a);
    b = bl_groups_first(parent, b);
    parent[a < b ? b : a] = a < b ? a : b;
}

#endif
