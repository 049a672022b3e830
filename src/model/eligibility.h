/* Which metal may set the life, and which of that has a life that settles as the mesh is refined. */
#ifndef BL_MODEL_ELIGIBILITY_H
#define BL_MODEL_ELIGIBILITY_H

#include "base/log.h"
#include "case/case.h"
#include "model/singularities.h"
#include "model/zones.h"

/** Why metal is left out of the life. */
typedef enum {
    BL_NOT_LEFT_OUT,
    BL_AT_SUPPORT,     /* in the layer of elements that touch a support */
    BL_IGNORED,        /* by the case */
    BL_AT_SINGULARITY, /* within its reach, in a case that refines its mesh or has contact */
} bl_exclusion;

/** Each array is of the material nodes, unless it says otherwise. */
typedef struct {
    bool *mnode, *ip; /* whether each material node, and each integration point, may set the life */
    bl_exclusion *exclusion;
    bool *sound, *sound_ip; /* eligible, and beyond every singularity's field: all that is eligible, if none is */
    double *clearance;      /* how far it lies outside what is left out by distance; negative inside */
    double *core_depth, *field_depth; /* how far inside a singularity's reach, and its field; negative outside */
    bl_index *singular_node;          /* the one in whose field or elements it lies, or BL_NONE */
    bool *hole_ignored;               /* of each hole */
    bl_singularity *singular;         /* of each node */
    double reach[BL_SINGULARITIES];
    bool by_distance; /* singular metal is left out by its distance, and not as a layer of elements at supports */
} bl_eligibility;

/** `span` is NULL if the body has none. */
bl_status bl_eligibility_new(bl_pool *pool, const bl_case *job, const bl_body *body, const bl_vec *span,
                             const bool *supported, bl_log *log, bl_eligibility *eligible, bl_error *err);

/** Within its reach the stress is all a singularity's own. Its field goes so many times further, and there it is still
 *  felt, but a peak of the part's own can stand out. */
#define BL_SINGULAR_FIELD 3.0

#endif
