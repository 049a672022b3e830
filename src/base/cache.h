/* Results kept between runs under a 128-bit hash of what they depend on, in $BLADELIFE_CACHE ("off" for none), or else
 * in $XDG_CACHE_HOME/bladelife or ~/.cache/bladelife. A cache that is missing, full or damaged only costs time. The
 * only module that sees xxHash. */
#ifndef BL_BASE_CACHE_H
#define BL_BASE_CACHE_H

#include "base/text.h"

/** Zero-initialise. The program's version is part of every entry's name. */
typedef struct {
    uint64_t word[2];
} bl_cache_key;

/** The data must have no padding. NULL counts as no bytes. */
void bl_cache_mix(bl_cache_key *key, const void *data, size_t size);

#define BL_MIX(key, items, count) bl_cache_mix(key, items, (size_t)(count) * sizeof *(items))

/** XXH3 with 128 bits, as xxh128sum prints it. */
typedef struct {
    char text[33];
} bl_digest;

bl_digest bl_digest_of(const void *data, size_t size);

bool bl_cache_get(bl_pool *pool, const bl_cache_key *key, bl_bytes *content);

/** Stores the parts one after another, and drops the entries used longest ago once all take over 2 GiB. */
void bl_cache_put(const bl_cache_key *key, const bl_bytes *parts, int count);

/** Fills the parts, if there is an entry of just their size. */
bool bl_cache_fill(bl_pool *pool, const bl_cache_key *key, const bl_bytes *parts, int count);

#endif
