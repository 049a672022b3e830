#include "stress/residual.h"

#include <string.h>

bl_status bl_balancer_new(bl_pool *pool, bl_statics *statics, const double *temperature, bl_balancer *balancer,
                          bl_error *err)
{
    const bl_body *body = bl_statics_body(statics);
    const bl_samples *samples = &body->samples;
    *balancer = (bl_balancer){.body = body, .statics = statics};
    BL_NEW(pool, balancer->moduli, samples->count, err);
    BL_NEW(pool, balancer->force, body->mesh->nodes.count, err);
    BL_NEW(pool, balancer->shift, body->mesh->nodes.count, err);
#pragma omp parallel for
    for (bl_index e = 0; e < body->mesh->elements.count; e++)
        for (int q = 0; q < bl_samples_rule(samples, e)->count; q++)
            balancer->moduli[samples->first[e] + q] = bl_moduli_at(&bl_body_solid(body, e)->material->elasticity,
                                                                   bl_samples_value(samples, e, q, temperature));
    return bl_statics_prepare(statics, temperature, err);
}

static void find_forces(const bl_balancer *balancer, const bl_creep_point *point)
{
    const bl_samples *samples = &balancer->body->samples;
    memset(balancer->force, 0, (size_t)balancer->body->mesh->nodes.count * sizeof *balancer->force);
    for (int colour = 0; colour < samples->colours; colour++) {
#pragma omp parallel for schedule(dynamic)
        for (bl_index patch = samples->colour_start[colour]; patch < samples->colour_start[colour + 1]; patch++) {
            for (bl_index k = samples->patch_start[patch]; k < samples->patch_start[patch + 1]; k++) {
                const bl_index e = samples->element[k];
                for (int q = 0; q < bl_samples_rule(samples, e)->count; q++) {
                    const bl_tensor stress =
                        bl_solid_model_stress(bl_body_solid(balancer->body, e), &point[samples->first[e] + q].stress);
                    bl_samples_add_force(samples, e, q, &stress, balancer->force);
                }
            }
        }
    }
}

bl_status bl_balance(const bl_balancer *balancer, bl_creep_field *field, bl_error *err)
{
    const bl_body *body = balancer->body;
    const bl_samples *samples = &body->samples;
    find_forces(balancer, field->point);
    BL_TRY(bl_statics_displace(balancer->statics, balancer->force, balancer->shift, err));
#pragma omp parallel for
    for (bl_index k = 0; k < body->mesh->elements.count; k++) {
        const bl_index e = samples->element[k];
        for (int q = 0; q < bl_samples_rule(samples, e)->count; q++) {
            const bl_tensor strain = bl_samples_strain(samples, e, q, balancer->shift);
            const bl_tensor own = bl_tensor_apply(&bl_body_solid(body, e)->to_strain, &strain);
            const bl_tensor stress = bl_elastic_stress(&balancer->moduli[samples->first[e] + q], &own);
            bl_tensor_add(&field->point[samples->first[e] + q].stress, -1.0, &stress);
        }
    }
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        field->displacement[n] = bl_sub(field->displacement[n], balancer->shift[n]);
    return BL_OK;
}
