/* Several problems on one mesh are worked side by side, one in each lane of the processor's vectors. */
#ifndef BL_BASE_LANES_H
#define BL_BASE_LANES_H

#include "base/pool.h"

enum { BL_LANES = 8 };

/* Pass these by pointer: by value, their calling convention would depend on the instruction set. */
typedef double bl_lanes __attribute__((vector_size(BL_LANES * sizeof(double)), aligned(sizeof(double))));
typedef float bl_small_lanes __attribute__((vector_size(BL_LANES * sizeof(float)), aligned(sizeof(float))));

#define BL_WIDEN(small) __builtin_convertvector(small, bl_lanes)
#define BL_NARROW(lanes) __builtin_convertvector(lanes, bl_small_lanes)

/* A kernel is compiled for each instruction set, and the loader picks one. It must hold no OpenMP region, and what it
 * calls must be inlined. */
#if defined(__x86_64__) && !defined(__clang__) && __GNUC__ >= 12
#define BL_KERNEL __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define BL_KERNEL
#endif
#define BL_INLINE static inline __attribute__((always_inline))

/** As BL_NEW, but starting on a cache line, so that no vector straddles two. */
#define BL_NEW_ALIGNED(pool, pointer, count, err)                                                                      \
    do {                                                                                                               \
        (pointer) = bl_pool_alloc_aligned(pool, count, sizeof *(pointer));                                             \
        if (!(pointer))                                                                                                \
            return bl_no_memory(err);                                                                                  \
    } while (0)

#endif
