/* The damage rules on their own, with no mesh. */
#ifndef BLADELIFE_ALLOY_H
#define BLADELIFE_ALLOY_H

#include <bladelife/status.h>

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct bl_alloy bl_alloy;

/** `card` is a name of the library, or a file. */
BL_API bl_status bl_alloy_load(const char *card, bl_alloy **alloy, bl_error *err);
BL_API void bl_alloy_free(bl_alloy *alloy); /* accepts NULL */

/** A stay at one elastic stress, which is in the material's axes: xx yy zz xy yz xz. */
typedef struct {
    double seconds, temperature;
    double stress[6];
} bl_dwell;

typedef struct {
    double creep, fatigue; /**< of one pass through the holds */
    double extrapolated;   /**< the part of their sum that lies beyond the card's data */
} bl_damage;

/** Larson-Miller creep and rainflow fatigue of holds that repeat, with no redistribution. Rest is not added: give it as
 * a hold. `notch` and `mean_stress` are as in a case's <life>; NULL is the default there. */
BL_API bl_status bl_alloy_damage(const bl_alloy *alloy, const bl_dwell *holds, size_t count, const char *notch,
                                 const char *mean_stress, bl_damage *damage, bl_error *err);

#ifdef __cplusplus
}
#endif

#endif
