#include "stress/stiffness.h"

/* The Voigt component of each pair of axes. */
static const int PAIR[3][3] = {{BL_XX, BL_XY, BL_XZ}, {BL_XY, BL_YY, BL_YZ}, {BL_XZ, BL_YZ, BL_ZZ}};

typedef struct {
    bl_half at[3];
} lane_vec;

typedef struct {
    bl_patch_job job;
    const bl_stiffness *stiffness;
    const bl_lanes *displacement; /* three at each node, as is the force */
    bl_lanes *force;
    bool thermal;
    const bl_recovery *recovery;
} sweep;

BL_INLINE void turn(const bl_mat *axes, const bl_lanes from[3], int half, lane_vec *to)
{
    for (int c = 0; c < 3; c++)
        to->at[c] = axes->row[c].x * BL_HALF(from[0], half) + axes->row[c].y * BL_HALF(from[1], half) +
                    axes->row[c].z * BL_HALF(from[2], half);
}

/* All in the material's axes. */
BL_INLINE void stress_at(const sweep *work, bl_index ip, const bl_mat *dual, const bl_vec *gradient, int nodes,
                         const lane_vec *u, int half, bl_half stress[BL_VOIGT])
{
    lane_vec along[3] = {0}; /* du/dxi */
    for (int i = 0; i < nodes; i++)
        for (int d = 0; d < 3; d++)
            for (int c = 0; c < 3; c++)
                along[d].at[c] += gradient[i].at[d] * u[i].at[c];
    bl_half strain[BL_VOIGT] = {0};
    for (int d = 0; d < 3; d++)
        for (int c = 0; c < 3; c++)
            for (int k = 0; k < 3; k++)
                strain[PAIR[c][k]] += dual->row[d].at[k] * along[d].at[c];
    if (work->thermal)
        for (int c = 0; c < 3; c++)
            strain[c] -= BL_HALF(work->stiffness->thermal[ip], half);
    const bl_lane_moduli *moduli = &work->stiffness->moduli[ip];
    for (int c = 0; c < 3; c++) {
        stress[c] = bl_widen_half(&moduli->normal[PAIR[c][0]], half) * strain[0] +
                    bl_widen_half(&moduli->normal[PAIR[c][1]], half) * strain[1] +
                    bl_widen_half(&moduli->normal[PAIR[c][2]], half) * strain[2];
        stress[BL_YZ + c] = bl_widen_half(&moduli->shear[c], half) * strain[BL_YZ + c];
    }
}

BL_INLINE bl_mat own_dual(const bl_mat *axes, const bl_ip_frame *frame)
{
    return (bl_mat){
        {bl_apply(axes, frame->dual.row[0]), bl_apply(axes, frame->dual.row[1]), bl_apply(axes, frame->dual.row[2])}};
}

BL_INLINE void element_forces(const sweep *work, bl_index e, int nodes, int half)
{
    const bl_body *body = work->stiffness->body;
    const bl_index *node = body->mesh->elements.at[e].node;
    const bl_rule *rule = bl_integration_rule(&body->integration, e);
    const bl_mat *axes = &bl_body_solid(body, e)->axes;
    lane_vec u[BL_MOST_NODES], traction[BL_MOST_IPS][3];
    for (int i = 0; i < nodes; i++)
        turn(axes, &work->displacement[3 * node[i]], half, &u[i]);
    for (int q = 0; q < rule->count; q++) {
        const bl_ip_frame *frame = &body->integration.frame[body->integration.first[e] + q];
        const bl_mat dual = own_dual(axes, frame);
        bl_half stress[BL_VOIGT];
        stress_at(work, body->integration.first[e] + q, &dual, rule->at[q].gradient, nodes, u, half, stress);
        for (int d = 0; d < 3; d++) {
            const bl_vec normal = bl_scale(frame->volume, dual.row[d]);
            for (int c = 0; c < 3; c++)
                traction[q][d].at[c] =
                    normal.x * stress[PAIR[c][0]] + normal.y * stress[PAIR[c][1]] + normal.z * stress[PAIR[c][2]];
        }
    }
    for (int i = 0; i < nodes; i++) {
        lane_vec own = {0};
        for (int q = 0; q < rule->count; q++)
            for (int d = 0; d < 3; d++)
                for (int c = 0; c < 3; c++)
                    own.at[c] += rule->at[q].gradient[i].at[d] * traction[q][d].at[c];
        for (int c = 0; c < 3; c++)
            BL_HALF(work->force[3 * node[i] + c], half) +=
                axes->row[0].at[c] * own.at[0] + axes->row[1].at[c] * own.at[1] + axes->row[2].at[c] * own.at[2];
    }
}

BL_KERNEL static void patch_forces(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_body *body = work->stiffness->body;
    const bl_patches *patches = &body->integration.patches;
    for (bl_index k = patches->start[patch]; k < patches->start[patch + 1]; k++)
        for (int half = 0; half * BL_HALF_LANES < work->stiffness->lanes; half++)
            element_forces(work, patches->item[k], body->mesh->elements.at[patches->item[k]].nodes, half);
}

static bl_status multiply(const bl_lanes_map *map, const bl_lanes *x, bl_lanes *y, bl_error *err)
{
    const bl_stiffness *stiffness = (const bl_stiffness *)map;
    (void)err;
#pragma omp parallel for
    for (bl_index i = 0; i < 3 * stiffness->body->mesh->nodes.count; i++)
        y[i] = (bl_lanes){0};
    bl_patches_run(&stiffness->body->integration.patches, BL_BY_COLOUR, &(sweep){{patch_forces}, stiffness, x, y}.job);
    const bl_joints *joints = &stiffness->body->joints;
    for (bl_index p = 0; p < joints->points.count; p++)
        bl_apply_contact_spring(joints, &joints->points.at[p], 3, (const double *)&stiffness->contact[p].guiding, x, y);
    return BL_OK;
}

void bl_stiffness_forces(const bl_stiffness *stiffness, const bl_lanes *displacement, bl_lanes *force)
{
    bl_patches_run(&stiffness->body->integration.patches, BL_BY_COLOUR,
                   &(sweep){{patch_forces}, stiffness, displacement, force, true}.job);
}

BL_INLINE void recover_element(const sweep *work, bl_index e, int half)
{
    const bl_body *body = work->stiffness->body;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_reference *reference = &body->space->reference[element->shape];
    const bl_solid *solid = bl_body_solid(body, e);
    lane_vec u[BL_MOST_NODES];
    bl_half stress[BL_MOST_IPS][BL_VOIGT];
    for (int i = 0; i < element->nodes; i++)
        turn(&solid->axes, &work->displacement[3 * element->node[i]], half, &u[i]);
    for (int q = 0; q < reference->stiffness.count; q++) {
        const bl_index ip = body->integration.first[e] + q;
        const bl_mat dual = own_dual(&solid->axes, &body->integration.frame[ip]);
        bl_half own[BL_VOIGT];
        stress_at(work, ip, &dual, reference->stiffness.at[q].gradient, element->nodes, u, half, own);
        for (int c = 0; c < BL_VOIGT; c++) {
            for (int lane = 0; lane < bl_lanes_in_half(work->stiffness->lanes, half); lane++)
                work->recovery->at_ips[half * BL_HALF_LANES + lane][ip].at[c] = (float)own[c][lane];
            stress[q][c] = (bl_half){0};
            for (int k = 0; k < BL_VOIGT; k++)
                stress[q][c] += solid->to_strain.at[k][c] * own[k];
        }
    }
    for (int i = 0; i < element->nodes; i++) {
        const bl_index mnode = bl_mnode_of(&body->mnodes, body->mesh, e, i);
        const double share = 1.0 / body->mnodes.list.at[mnode].elements;
        for (int q = 0; q < reference->stiffness.count; q++)
            for (int c = 0; c < BL_VOIGT; c++)
                BL_HALF(work->recovery->at_mnodes[mnode * BL_VOIGT + c], half) +=
                    share * reference->to_node[i][q] * stress[q][c];
    }
}

BL_KERNEL static void recover_patch(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_patches *patches = &work->stiffness->body->integration.patches;
    for (bl_index k = patches->start[patch]; k < patches->start[patch + 1]; k++)
        for (int half = 0; half * BL_HALF_LANES < work->stiffness->lanes; half++)
            recover_element(work, patches->item[k], half);
}

void bl_stiffness_recover(const bl_stiffness *stiffness, const bl_lanes *displacement, const bl_recovery *recovery)
{
    bl_patches_run(&stiffness->body->integration.patches, BL_BY_COLOUR,
                   &(sweep){{recover_patch}, stiffness, displacement, NULL, true, recovery}.job);
}

bl_status bl_stiffness_new(bl_pool *pool, const bl_body *body, bl_stiffness *stiffness, bl_error *err)
{
    *stiffness = (bl_stiffness){{{multiply}, bl_stiffness_assemble}, body};
    BL_NEW(pool, stiffness->reference, body->mesh->nodes.count, err);
    BL_NEW(pool, stiffness->contact, body->joints.points.count, err);
    return BL_OK;
}

static void heat_ip(const bl_stiffness *stiffness, const bl_material *material, bl_index ip, int lane, double kelvin,
                    bool expands)
{
    const bl_moduli moduli = bl_moduli_at(&material->elasticity, kelvin);
    bl_lane_moduli *kept = &stiffness->moduli[ip];
    for (int i = 0; i < 3; i++) {
        kept->shear[i][lane] = (float)moduli.shear.at[i];
        for (int j = i; j < 3; j++)
            kept->normal[PAIR[i][j]][lane] = (float)moduli.normal.row[i].at[j];
    }
    if (expands)
        stiffness->thermal[ip][lane] = bl_thermal_strain(&material->expansion, stiffness->body->stress_free, kelvin);
}

bl_status bl_stiffness_heat(bl_pool *pool, bl_stiffness *stiffness, int lanes, const double *const *temperature,
                            bool expands, bl_error *err)
{
    const bl_body *body = stiffness->body;
    stiffness->lanes = lanes;
    BL_NEW_ALIGNED(pool, stiffness->moduli, body->integration.count, err);
    BL_NEW_ALIGNED(pool, stiffness->thermal, body->integration.count, err);
#pragma omp parallel for
    for (bl_index k = 0; k < body->mesh->elements.count; k++) {
        const bl_index e = body->integration.patches.item[k];
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++)
            for (int lane = 0; lane < lanes; lane++)
                heat_ip(stiffness, bl_body_solid(body, e)->material, body->integration.first[e] + q, lane,
                        bl_value_at_ip(&body->integration, e, q, temperature[lane]), expands);
    }
    return BL_OK;
}
