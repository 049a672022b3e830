/* The stiffness samples of a whole mesh, numbered, with their geometry worked out once. */
#ifndef BL_FEM_SAMPLES_H
#define BL_FEM_SAMPLES_H

#include "fem/space.h"

typedef struct {
    bl_mat dual; /* row i is the gradient of xi_i */
    double volume;
} bl_sample_frame;

/** Elements are taken in compact patches. Patches of one colour share no node, so threads can add to nodes at once,
 *  and every sum is made in the same order however many threads there are. */
typedef struct {
    const bl_space *space;
    bl_index count;
    bl_index *first; /* sample of each element */
    bl_sample_frame *frame;
    bl_index *element;      /* patch by patch */
    bl_index *patch_start;  /* in `element` */
    bl_index *colour_start; /* in the patches */
    int colours;
} bl_samples;

bl_status bl_samples_new(bl_pool *pool, const bl_space *space, bl_samples *samples, bl_error *err);

static inline const bl_rule *bl_samples_rule(const bl_samples *samples, bl_index e)
{
    return &samples->space->reference[samples->space->mesh->elements.at[e].shape].stiffness;
}

/** At sample q of element e. */
double bl_samples_value(const bl_samples *samples, bl_index e, int q, const double *at_nodes);
bl_tensor bl_samples_strain(const bl_samples *samples, bl_index e, int q, const bl_vec *displacement);

/** Adds the nodal forces that hold this stress at the sample. */
void bl_samples_add_force(const bl_samples *samples, bl_index e, int q, const bl_tensor *stress, bl_vec *force);

#endif
