#include "stress/residual.h"

#include <string.h>

bl_status bl_balancer_new(bl_pool *pool, bl_statics *statics, const double *temperature, bl_balancer *balancer,
                          bl_error *err)
{
    const bl_body *body = bl_statics_body(statics);
    const bl_integration *integration = &body->integration;
    *balancer = (bl_balancer){.body = body, .statics = statics};
    BL_NEW(pool, balancer->moduli, integration->count, err);
    BL_NEW(pool, balancer->force, body->mesh->nodes.count, err);
    BL_NEW(pool, balancer->shift, body->mesh->nodes.count, err);
#pragma omp parallel for
    for (bl_index e = 0; e < body->mesh->elements.count; e++)
        for (int q = 0; q < bl_integration_rule(integration, e)->count; q++)
            balancer->moduli[integration->first[e] + q] = bl_moduli_at(&bl_body_solid(body, e)->material->elasticity,
                                                                       bl_value_at_ip(integration, e, q, temperature));
    bl_statics_refer(statics, temperature);
    return BL_OK;
}

typedef struct {
    bl_patch_job job;
    const bl_balancer *balancer;
    bl_creep_point *point;
} sweep;

BL_KERNEL static void find_forces(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_body *body = work->balancer->body;
    const bl_integration *integration = &body->integration;
    for (bl_index k = integration->patches.start[patch]; k < integration->patches.start[patch + 1]; k++) {
        const bl_index e = integration->patches.item[k];
        for (int q = 0; q < bl_integration_rule(integration, e)->count; q++) {
            const bl_tensor stress =
                bl_solid_model_stress(bl_body_solid(body, e), &work->point[integration->first[e] + q].stress);
            bl_add_ip_force(integration, e, q, &stress, work->balancer->force);
        }
    }
}

BL_KERNEL static void spring_back(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_body *body = work->balancer->body;
    const bl_integration *integration = &body->integration;
    for (bl_index k = integration->patches.start[patch]; k < integration->patches.start[patch + 1]; k++) {
        const bl_index e = integration->patches.item[k];
        for (int q = 0; q < bl_integration_rule(integration, e)->count; q++) {
            const bl_tensor strain = bl_strain_at_ip(integration, e, q, work->balancer->shift);
            const bl_tensor own = bl_tensor_apply(&bl_body_solid(body, e)->to_strain, &strain);
            const bl_tensor stress = bl_elastic_stress(&work->balancer->moduli[integration->first[e] + q], &own);
            bl_tensor_add(&work->point[integration->first[e] + q].stress, -1.0, &stress);
        }
    }
}

bl_status bl_balance(const bl_balancer *balancer, bl_creep_field *field, bl_error *err)
{
    const bl_body *body = balancer->body;
    memset(balancer->force, 0, (size_t)body->mesh->nodes.count * sizeof *balancer->force);
    bl_patches_run(&body->integration.patches, BL_BY_COLOUR, &(sweep){{find_forces}, balancer, field->point}.job);
    bl_statics_add_contact(balancer->statics, field->displacement, balancer->force);
    BL_TRY(bl_statics_displace(balancer->statics, balancer->force, balancer->shift, err));
    bl_patches_run(&body->integration.patches, BL_ANY_ORDER, &(sweep){{spring_back}, balancer, field->point}.job);
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        field->displacement[n] = bl_sub(field->displacement[n], balancer->shift[n]);
    return BL_OK;
}
