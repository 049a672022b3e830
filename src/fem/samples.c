#include "fem/samples.h"

static bl_status sort_faces(bl_pool *pool, bl_samples *samples, bl_error *err)
{
    const bl_mesh *mesh = samples->space->mesh;
    const bl_patches *patches = &samples->patches;
    bl_index *patch_of = NULL;
    BL_NEW(pool, patch_of, mesh->elements.count, err);
    BL_NEW(pool, samples->face, mesh->faces.count, err);
    BL_NEW(pool, samples->face_start, patches->count + 2, err);
    for (bl_index p = 0; p < patches->count; p++)
        for (bl_index k = patches->start[p]; k < patches->start[p + 1]; k++)
            patch_of[patches->item[k]] = p;
    for (bl_index f = 0; f < mesh->faces.count; f++)
        samples->face_start[patch_of[mesh->faces.at[f].element] + 2]++;
    for (bl_index p = 0; p < patches->count; p++)
        samples->face_start[p + 2] += samples->face_start[p + 1];
    for (bl_index f = 0; f < mesh->faces.count; f++)
        samples->face[samples->face_start[patch_of[mesh->faces.at[f].element] + 1]++] = f;
    return BL_OK;
}

static void measure(const bl_samples *samples)
{
    const bl_mesh *mesh = samples->space->mesh;
#pragma omp parallel for
    for (bl_index k = 0; k < mesh->elements.count; k++) {
        const bl_index e = samples->patches.item[k];
        const bl_element *element = &mesh->elements.at[e];
        const bl_rule *rule = bl_samples_rule(samples, e);
        for (int q = 0; q < rule->count; q++) {
            const bl_mat jacobian = bl_jacobian(mesh, element->node, element->nodes, &rule->at[q]);
            samples->frame[samples->first[e] + q] =
                (bl_sample_frame){bl_dual(&jacobian), rule->at[q].weight * bl_determinant(&jacobian)};
        }
    }
#pragma omp parallel for
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const bl_rule *rule = bl_face_rule(samples->space, &mesh->faces.at[f]);
        for (int q = 0; q < rule->count; q++)
            samples->area[f * BL_FACE_SAMPLES + q] = bl_face_point_at(mesh, &mesh->faces.at[f], &rule->at[q]).area;
    }
}

bl_status bl_samples_new(bl_pool *pool, const bl_space *space, bl_samples *samples, bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    *samples = (bl_samples){.space = space};
    BL_TRY(bl_patches_new(pool, mesh, NULL, &samples->patches, err));
    BL_TRY(sort_faces(pool, samples, err));
    BL_NEW(pool, samples->first, mesh->elements.count, err);
    for (bl_index k = 0; k < mesh->elements.count; k++) {
        samples->first[samples->patches.item[k]] = samples->count;
        samples->count += bl_samples_rule(samples, samples->patches.item[k])->count;
    }
    BL_NEW(pool, samples->frame, samples->count, err);
    BL_NEW(pool, samples->area, mesh->faces.count * BL_FACE_SAMPLES, err);
    measure(samples);
    return BL_OK;
}

double bl_samples_value(const bl_samples *samples, bl_index e, int q, const double *at_nodes)
{
    const bl_element *element = &samples->space->mesh->elements.at[e];
    return bl_interpolate(at_nodes, element->node, element->nodes, &bl_samples_rule(samples, e)->at[q]);
}
