/* Where the model's elastic stress has no limit, so that a life there falls with every refinement of the mesh. */
#ifndef BL_MODEL_SINGULARITIES_H
#define BL_MODEL_SINGULARITIES_H

#include "loads/body.h"
#include "stress/support.h"

/** Where two apply, the later one is kept. */
typedef enum {
    BL_REGULAR,
    BL_INNER_CORNER, /* the surface folds inwards sharply, as it is or once it is mirrored */
    BL_BONDED_EDGE,  /* the bond of two materials meets the surface */
    BL_SUPPORT_EDGE, /* a frictionless support ends on a surface that goes on */
    BL_CLAMP,        /* a support keeps a surface from sliding */
    BL_PIN,          /* a support holds single nodes or a line */
    BL_CONTACT_EDGE, /* the surfaces of a contact part */
    BL_SINGULARITIES
} bl_singularity;

typedef struct {
    const char *name;   /* in results */
    const char *words;  /* in messages, after "at" */
    const char *remedy; /* never a finer mesh */
    double reach;       /* of its own stress, as a share of the blade's diagonal, or of a lobe's width */
} bl_singularity_facts;

extern const bl_singularity_facts BL_SINGULARITY_FACTS[BL_SINGULARITIES];

/** An inner corner is a fold of more than this; a smaller one is taken for the facets of a smooth surface. */
#define BL_SHARP_FOLD (35.0 * BL_PI / 180.0)

/** A fold of more than this becomes a peak of stress as the elements beside it are divided. */
#define BL_FACET_FOLD (10.0 * BL_PI / 180.0)

typedef struct {
    bl_singularity *kind; /* of each node */
    bool *holds_back;     /* of each node: whether a support holds it whose metal may not govern */
    double reach[BL_SINGULARITIES];
} bl_singularities;

bl_status bl_find_singularities(bl_pool *pool, const bl_body *body, const bl_support_list *supports,
                                const bool *supported, bl_singularities *found, bl_error *err);

#endif
