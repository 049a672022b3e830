/* A hash map from 64-bit keys, such as a file's tags, to indices. */
#ifndef BL_BASE_MAP_H
#define BL_BASE_MAP_H

#include "base/pool.h"

typedef struct {
    int64_t key;
    bl_index value_plus_one; /* 0 marks a free slot */
} bl_map_slot;

/** Zero-initialise. */
typedef struct {
    bl_pool *storage;
    bl_map_slot *slot;
    bl_index count, capacity;
} bl_map;

/** BL_NONE if the key is absent. */
bl_index bl_map_get(const bl_map *map, int64_t key);

/** Sets or replaces a value, which is 0 or more. Always pass the same pool. */
bl_status bl_map_put(bl_pool *pool, bl_map *map, int64_t key, bl_index value, bl_error *err);

#endif
