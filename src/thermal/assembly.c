/* One matrix for the slopes of all the lanes. */
#include "thermal/conductance.h"

#include <string.h>

typedef struct {
    bl_patch_job job;
    const bl_conductance *conductance;
    bl_matrix *matrix;
} assembler;

static double mean_of(const bl_small_lanes *values, int lanes)
{
    double sum = 0.0;
    for (int lane = 0; lane < lanes; lane++)
        sum += (double)(*values)[lane];
    return sum / lanes;
}

static inline void add_product(double factor, const bl_shape_values *ip, int nodes, double *matrix)
{
    for (int i = 0; i < nodes; i++)
        for (int j = 0; j < nodes; j++)
            matrix[i * nodes + j] += factor * ip->n[i] * ip->n[j];
}

static void add_element(const assembler *work, bl_index e)
{
    const bl_conductance *state = work->conductance;
    const bl_integration *integration = &state->body->integration;
    const bl_element *element = &state->body->mesh->elements.at[e];
    const bl_reference *reference = &state->body->space->reference[element->shape];
    double matrix[BL_MOST_NODES * BL_MOST_NODES];
    memset(matrix, 0, (size_t)(element->nodes * element->nodes) * sizeof *matrix);
    for (int q = 0; q < reference->stiffness.count; q++) {
        const double k = mean_of(&state->conductivity[integration->first[e] + q], state->lanes);
        bl_vec gradient[BL_MOST_NODES];
        for (int i = 0; i < element->nodes; i++)
            gradient[i] = bl_apply_transposed(&integration->frame[integration->first[e] + q].dual,
                                              reference->stiffness.at[q].gradient[i]);
        for (int i = 0; i < element->nodes; i++)
            for (int j = 0; j < element->nodes; j++)
                matrix[i * element->nodes + j] += k * bl_dot(gradient[i], gradient[j]);
    }
    if (state->storage)
        for (int q = 0; q < reference->fine.count; q++)
            add_product(state->storage->rate * state->storage->capacity[state->storage->first[e] + q],
                        &reference->fine.at[q], element->nodes, matrix);
    bl_matrix_add(work->matrix, element->node, element->nodes, matrix);
}

static void add_face(const assembler *work, bl_index f)
{
    const bl_conductance *state = work->conductance;
    const bl_face *face = &state->body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(state->body->space, face);
    double matrix[BL_MOST_FACE_NODES * BL_MOST_FACE_NODES] = {0};
    for (int q = 0; q < rule->count; q++)
        add_product(mean_of(&state->film[f * BL_FACE_IPS + q], state->lanes), &rule->at[q], face->nodes, matrix);
    bl_matrix_add(work->matrix, face->node, face->nodes, matrix);
}

static void add_patch(const bl_patch_job *job, bl_index patch)
{
    const assembler *work = (const assembler *)job;
    const bl_integration *integration = &work->conductance->body->integration;
    for (bl_index k = integration->patches.start[patch]; k < integration->patches.start[patch + 1]; k++)
        add_element(work, integration->patches.item[k]);
    for (bl_index k = integration->face_start[patch]; k < integration->face_start[patch + 1]; k++)
        add_face(work, integration->face[k]);
}

static void add_sink(const bl_conductance *state, bl_index s, bl_matrix *whole)
{
    const bl_sink *sink = &state->body->holes.sinks.at[s];
    const bl_element *element = &state->body->mesh->elements.at[sink->element];
    bl_shape_values point;
    double matrix[BL_MOST_NODES * BL_MOST_NODES] = {0};
    memcpy(point.n, sink->n, sizeof point.n);
    add_product(mean_of(&state->bore_film[s], state->lanes), &point, element->nodes, matrix);
    bl_matrix_add(whole, element->node, element->nodes, matrix);
}

void bl_conductance_assemble(const bl_problem *problem, bl_matrix *matrix)
{
    const bl_conductance *conductance = (const bl_conductance *)problem;
    bl_patches_run(&conductance->body->integration.patches, BL_BY_COLOUR,
                   &(assembler){{add_patch}, conductance, matrix}.job);
    for (bl_index s = 0; s < conductance->body->holes.sinks.count; s++)
        add_sink(conductance, s, matrix);
    const bl_joints *joints = &conductance->body->joints;
    for (const bl_contact_point *point = joints->points.at; point < joints->points.at + joints->points.count; point++)
        bl_add_contact_spring(joints, point, &(double){bl_contact_conductance(point)}, matrix);
}
