/* The samples of a whole mesh, numbered patch by patch, with their geometry worked out once. */
#ifndef BL_FEM_SAMPLES_H
#define BL_FEM_SAMPLES_H

#include "base/lanes.h"
#include "fem/patches.h"
#include "fem/space.h"

typedef struct {
    bl_mat dual; /* row i is the gradient of xi_i */
    double volume;
} bl_sample_frame;

typedef struct {
    const bl_space *space;
    bl_patches patches;
    bl_index count;  /* of stiffness samples */
    bl_index *first; /* sample of each element */
    bl_sample_frame *frame;
    bl_index *face, *face_start; /* the outer faces, patch by patch */
    double *area;                /* at sample q of face f: [f * BL_FACE_SAMPLES + q] */
} bl_samples;

bl_status bl_samples_new(bl_pool *pool, const bl_space *space, bl_samples *samples, bl_error *err);

static inline const bl_rule *bl_samples_rule(const bl_samples *samples, bl_index e)
{
    return &samples->space->reference[samples->space->mesh->elements.at[e].shape].stiffness;
}

/** At sample q of element e. */
double bl_samples_value(const bl_samples *samples, bl_index e, int q, const double *at_nodes);

BL_INLINE bl_tensor bl_samples_strain(const bl_samples *samples, bl_index e, int q, const bl_vec *displacement)
{
    const bl_element *element = &samples->space->mesh->elements.at[e];
    const bl_vec *gradient = bl_samples_rule(samples, e)->at[q].gradient;
    bl_mat along = {0}; /* row d is du/dxi_d */
    for (int i = 0; i < element->nodes; i++)
        for (int d = 0; d < 3; d++)
            along.row[d] = bl_step(along.row[d], gradient[i].at[d], displacement[element->node[i]]);
    bl_tensor strain = {{0}};
    for (int d = 0; d < 3; d++) {
        const bl_tensor part = bl_strain_of(along.row[d], samples->frame[samples->first[e] + q].dual.row[d]);
        bl_tensor_add(&strain, 1.0, &part);
    }
    return strain;
}

/** Adds the nodal forces that hold this stress at the sample. */
BL_INLINE void bl_samples_add_force(const bl_samples *samples, bl_index e, int q, const bl_tensor *stress,
                                    bl_vec *force)
{
    const bl_element *element = &samples->space->mesh->elements.at[e];
    const bl_vec *gradient = bl_samples_rule(samples, e)->at[q].gradient;
    const bl_sample_frame *frame = &samples->frame[samples->first[e] + q];
    bl_mat traction;
    for (int d = 0; d < 3; d++)
        traction.row[d] = bl_traction(stress, bl_scale(frame->volume, frame->dual.row[d]));
    for (int i = 0; i < element->nodes; i++)
        force[element->node[i]] = bl_add(force[element->node[i]], bl_apply_transposed(&traction, gradient[i]));
}

/** Half a field of lanes at a sample, from its values at the nodes of an element or a face. */
BL_INLINE bl_half bl_lanes_at(const bl_lanes *field, int half, const bl_index *node, int nodes, const bl_sample *sample)
{
    const bl_half first = BL_HALF(field[node[0]], half);
    bl_half sum = {0};
    for (int i = 1; i < nodes; i++)
        sum += sample->n[i] * (BL_HALF(field[node[i]], half) - first); /* so a uniform field comes through exactly */
    return first + sum;
}

#endif
