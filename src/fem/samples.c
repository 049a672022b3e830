#include "fem/samples.h"

#include "fem/tree.h"

enum { PATCH = 256 }; /* elements, at most */

/* The tree halves the elements again and again, so its branches are compact. */
static bl_status split(bl_pool *pool, bl_index first, bl_index end, bl_indices *starts, bl_error *err)
{
    if (end - first <= PATCH) {
        BL_PUSH(pool, *starts, first, err);
        return BL_OK;
    }
    BL_TRY(split(pool, first, (first + end) / 2, starts, err));
    return split(pool, (first + end) / 2, end, starts, err);
}

/* Takes the elements' nodes for `colour`, unless another patch of that colour has one of them. */
static bool claim(const bl_mesh *mesh, const bl_index *element, bl_index count, int colour, int *taken)
{
    for (int taking = 0; taking < 2; taking++) {
        for (bl_index k = 0; k < count; k++) {
            const bl_element *own = &mesh->elements.at[element[k]];
            for (int i = 0; i < own->nodes; i++) {
                if (taking)
                    taken[own->node[i]] = colour;
                else if (taken[own->node[i]] == colour)
                    return false;
            }
        }
    }
    return true;
}

static bl_status colour_patches(bl_pool *pool, bl_pool *scratch, const bl_index *sorted, bl_samples *samples,
                                bl_error *err)
{
    const bl_mesh *mesh = samples->space->mesh;
    bl_indices starts = {0};
    BL_TRY(split(scratch, 0, mesh->elements.count, &starts, err));
    const bl_index patches = starts.count;
    BL_PUSH(scratch, starts, mesh->elements.count, err);
    int *taken = NULL;
    bool *placed = NULL;
    BL_NEW(scratch, taken, mesh->nodes.count, err);
    BL_NEW(scratch, placed, patches, err);
    BL_NEW(pool, samples->element, mesh->elements.count, err);
    BL_NEW(pool, samples->patch_start, patches + 1, err);
    BL_NEW(pool, samples->colour_start, patches + 1, err);
    for (bl_index done = 0, next = 0; done < patches; samples->colour_start[samples->colours] = done) {
        samples->colours++;
        for (bl_index p = 0; p < patches; p++) {
            if (placed[p] ||
                !claim(mesh, sorted + starts.at[p], starts.at[p + 1] - starts.at[p], samples->colours, taken))
                continue;
            placed[p] = true;
            for (bl_index k = starts.at[p]; k < starts.at[p + 1]; k++)
                samples->element[next++] = sorted[k];
            samples->patch_start[++done] = next;
        }
    }
    return BL_OK;
}

static bl_status make_patches(bl_pool *pool, bl_samples *samples, bl_error *err)
{
    const bl_mesh *mesh = samples->space->mesh;
    bl_pool *scratch = NULL;
    bl_vec *centre = NULL;
    bl_tree tree;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, centre, mesh->elements.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        centre[e] = bl_element_centre(mesh, &mesh->elements.at[e]);
    BL_TRY(bl_tree_new(scratch, centre, mesh->elements.count, 1, &tree, err));
    BL_TRY(colour_patches(pool, scratch, tree.item, samples, err));
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_samples_new(bl_pool *pool, const bl_space *space, bl_samples *samples, bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    *samples = (bl_samples){.space = space};
    BL_TRY(make_patches(pool, samples, err));
    BL_NEW(pool, samples->first, mesh->elements.count, err);
    for (bl_index k = 0; k < mesh->elements.count; k++) {
        samples->first[samples->element[k]] = samples->count;
        samples->count += bl_samples_rule(samples, samples->element[k])->count;
    }
    BL_NEW(pool, samples->frame, samples->count, err);
#pragma omp parallel for
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        const bl_rule *rule = bl_samples_rule(samples, e);
        for (int q = 0; q < rule->count; q++) {
            const bl_mat jacobian = bl_jacobian(mesh, element->node, element->nodes, &rule->at[q]);
            samples->frame[samples->first[e] + q] =
                (bl_sample_frame){bl_dual(&jacobian), rule->at[q].weight * bl_determinant(&jacobian)};
        }
    }
    return BL_OK;
}

double bl_samples_value(const bl_samples *samples, bl_index e, int q, const double *at_nodes)
{
    const bl_element *element = &samples->space->mesh->elements.at[e];
    return bl_interpolate(at_nodes, element->node, element->nodes, &bl_samples_rule(samples, e)->at[q]);
}

bl_tensor bl_samples_strain(const bl_samples *samples, bl_index e, int q, const bl_vec *displacement)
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

void bl_samples_add_force(const bl_samples *samples, bl_index e, int q, const bl_tensor *stress, bl_vec *force)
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
