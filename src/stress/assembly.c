/* The stiffness matrix at the reference temperatures. */
#include "stress/stiffness.h"

#include <string.h>

typedef struct {
    bl_patch_job job;
    const bl_stiffness *stiffness;
    bl_matrix *matrix;
} assembler;

/* The force on each node when one moves along one axis is the traction of that strain's stress. Blocks on and above
 * the diagonal. */
BL_INLINE void add_ip(const bl_tensor_map *stiffness, const bl_vec *gradient, double volume, int nodes, double *blocks)
{
    for (int j = 0; j < nodes; j++) {
        double traction[3][9]; /* for a gradient along each axis */
        for (int b = 0; b < 3; b++) {
            const bl_tensor strain = bl_strain_of(bl_scale(volume, bl_axis(b)), gradient[j]);
            const bl_tensor stress = bl_tensor_apply(stiffness, &strain);
            for (int k = 0; k < 3; k++)
                for (int a = 0; a < 3; a++)
                    traction[k][3 * a + b] = stress.at[a == k ? a : BL_VOIGT - a - k];
        }
        for (int i = 0; i <= j; i++)
            for (int k = 0; k < 9; k++)
                blocks[(i * nodes + j) * 9 + k] +=
                    gradient[i].x * traction[0][k] + gradient[i].y * traction[1][k] + gradient[i].z * traction[2][k];
    }
}

BL_INLINE void add_element(const assembler *work, bl_index e)
{
    const bl_body *body = work->stiffness->body;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = bl_integration_rule(&body->integration, e);
    const int nodes = element->nodes;
    double blocks[BL_MOST_NODES * BL_MOST_NODES * 9];
    memset(blocks, 0, (size_t)(nodes * nodes * 9) * sizeof *blocks);
    for (int q = 0; q < rule->count; q++) {
        const bl_ip_frame *frame = &body->integration.frame[body->integration.first[e] + q];
        const bl_tensor_map stiffness = bl_solid_stiffness(
            bl_body_solid(body, e), bl_value_at_ip(&body->integration, e, q, work->stiffness->reference));
        bl_vec gradient[BL_MOST_NODES];
        for (int i = 0; i < nodes; i++)
            gradient[i] = bl_apply_transposed(&frame->dual, rule->at[q].gradient[i]);
        add_ip(&stiffness, gradient, frame->volume, nodes, blocks);
    }
    for (int i = 0; i < nodes; i++)
        for (int j = 0; j < i; j++)
            for (int k = 0; k < 9; k++)
                blocks[(i * nodes + j) * 9 + k] = blocks[(j * nodes + i) * 9 + k % 3 * 3 + k / 3];
    bl_matrix_add(work->matrix, element->node, nodes, blocks);
}

BL_KERNEL static void add_patch(const bl_patch_job *job, bl_index patch)
{
    const assembler *work = (const assembler *)job;
    const bl_patches *patches = &work->stiffness->body->integration.patches;
    for (bl_index k = patches->start[patch]; k < patches->start[patch + 1]; k++)
        add_element(work, patches->item[k]);
}

void bl_stiffness_assemble(const bl_problem *problem, bl_matrix *matrix)
{
    const bl_stiffness *stiffness = (const bl_stiffness *)problem;
    bl_patches_run(&stiffness->body->integration.patches, BL_BY_COLOUR,
                   &(assembler){{add_patch}, stiffness, matrix}.job);
    const bl_joints *joints = &stiffness->body->joints;
    for (bl_index p = 0; p < joints->points.count; p++)
        bl_add_contact_spring(joints, &joints->points.at[p], (const double *)&stiffness->contact[p].guiding, matrix);
}
