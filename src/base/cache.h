/* Results kept between runs under the SHA-256 of what they depend on, in $BLADELIFE_CACHE, or else in
 * $XDG_CACHE_HOME/bladelife or ~/.cache/bladelife. A cache that is missing, full or damaged only costs time. */
#ifndef BL_BASE_CACHE_H
#define BL_BASE_CACHE_H

#include "base/text.h"

typedef struct {
    char hex[65];
} bl_cache_key;

/** The program's version is part of every key. */
bl_cache_key bl_cache_key_of(const bl_bytes *parts, int count);

bool bl_cache_get(bl_pool *pool, const bl_cache_key *key, bl_bytes *content);
void bl_cache_put(const bl_cache_key *key, bl_bytes content);

#endif
