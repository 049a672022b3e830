#include "stress/internal_force.h"

#include <string.h>

typedef enum { WHOLE, CHANGE, STIFFENING_ALONE } wanted_force;

typedef struct {
    bl_patch_job job;
    const bl_loaded_body *loaded;
    wanted_force wanted;
    const bl_vec *displacement;
    bl_vec *force;
    const bl_small_tensor *given; /* stress, for the stiffening alone */
} sweep;

/** Of one element, in its own order. */
typedef struct {
    int nodes;
    bl_half displacement[BL_MOST_NODES], force[BL_MOST_NODES]; /* x, y, z and a spare */
} element_vectors;

BL_INLINE bl_half padded(bl_vec vector)
{
    return (bl_half){vector.x, vector.y, vector.z, 0.0};
}

BL_INLINE bl_vec unpadded(bl_half vector)
{
    return bl_vec_of(vector[0], vector[1], vector[2]);
}

/* Row k is du/dx_k. */
BL_INLINE bl_mat gradient_at(const element_vectors *own, const bl_shape_values *ip, const bl_ip_frame *frame)
{
    const bl_vec *dual = frame->dual.row;
    bl_half along[3] = {0}; /* du/dxi */
    bl_mat gradient;
    for (int i = 0; i < own->nodes; i++)
        for (int d = 0; d < 3; d++)
            along[d] += ip->gradient[i].at[d] * own->displacement[i];
    for (int k = 0; k < 3; k++)
        gradient.row[k] = unpadded(dual[0].at[k] * along[0] + dual[1].at[k] * along[1] + dual[2].at[k] * along[2]);
    return gradient;
}

/* In the model's axes. */
BL_INLINE bl_tensor stress_at(const sweep *work, const bl_solid *solid, bl_index ip, const bl_mat *gradient,
                              bl_energies *energies)
{
    const bl_loaded_body *loaded = work->loaded;
    const bl_vec *g = gradient->row;
    const double thermal = work->wanted == WHOLE ? loaded->thermal[ip] : 0.0;
    const double volume = loaded->body->integration.frame[ip].volume;
    const bl_tensor strain = {
        {g[0].x - thermal, g[1].y - thermal, g[2].z - thermal, g[1].z + g[2].y, g[0].z + g[2].x, g[0].y + g[1].x}};
    const bool isotropic = solid->material->elasticity.symmetry == BL_ISOTROPIC;
    const bl_tensor own_strain = isotropic ? strain : bl_tensor_apply(&solid->to_strain, &strain);
    const bl_tensor own = bl_elastic_stress(&loaded->moduli[ip], &own_strain);
    energies->elastic += volume * bl_tensor_dot(&own, &own_strain);
    energies->locked += volume * thermal * thermal * 3.0 * bl_dot(loaded->moduli[ip].normal.row[0], bl_vec_of(1, 1, 1));
    return isotropic ? own : bl_solid_model_stress(solid, &own);
}

BL_INLINE void add_softening(const sweep *work, double mass, const bl_shape_values *ip, element_vectors *own)
{
    bl_half moved = {0};
    for (int i = 0; i < own->nodes; i++)
        moved += ip->n[i] * own->displacement[i];
    const bl_half pull = work->loaded->speed * work->loaded->speed * mass *
                         padded(bl_across(unpadded(moved), work->loaded->body->rotor.axis));
    for (int i = 0; i < own->nodes; i++)
        own->force[i] -= ip->n[i] * pull;
}

BL_INLINE void add_ip(const sweep *work, const bl_solid *solid, bl_index ip, const bl_shape_values *values,
                      element_vectors *own, bl_energies *energies)
{
    const bl_loaded_body *loaded = work->loaded;
    const bl_ip_frame *frame = &loaded->body->integration.frame[ip];
    const bl_mat gradient = gradient_at(own, values, frame);
    bl_tensor stress = {{0}}, acting = {{0}};
    if (work->wanted == STIFFENING_ALONE) {
        const bl_tensor given = bl_tensor_widen(&work->given[ip]);
        acting = bl_solid_model_stress(solid, &given);
    } else {
        stress = stress_at(work, solid, ip, &gradient, energies);
    }
    if (loaded->stress && work->wanted == WHOLE)
        loaded->stress[ip] = stress;
    if (loaded->stress)
        acting = loaded->stress[ip];
    bl_half traction[3]; /* the force across a surface of constant xi_d */
    for (int d = 0; d < 3; d++) {
        const bl_vec across = bl_scale(frame->volume, frame->dual.row[d]);
        traction[d] = padded(bl_traction(&stress, across));
        if (loaded->stiffens)
            traction[d] += padded(bl_apply_transposed(&gradient, bl_traction(&acting, across)));
    }
    for (int i = 0; i < own->nodes; i++)
        own->force[i] += values->gradient[i].x * traction[0] + values->gradient[i].y * traction[1] +
                         values->gradient[i].z * traction[2];
}

BL_INLINE void add_element(const sweep *work, bl_index e, bl_energies *energies)
{
    const bl_body *body = work->loaded->body;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = bl_integration_rule(&body->integration, e);
    const bl_solid *solid = bl_body_solid(body, e);
    const bl_index first = body->integration.first[e];
    element_vectors own;
    own.nodes = element->nodes;
    for (int i = 0; i < own.nodes; i++) {
        own.displacement[i] = padded(work->displacement[element->node[i]]);
        own.force[i] = (bl_half){0};
    }
    for (int q = 0; q < rule->count; q++)
        add_ip(work, solid, first + q, &rule->at[q], &own, energies);
    if (work->loaded->stiffens && work->loaded->speed != 0.0) {
        const double density = bl_curve_at(&solid->material->density, body->stress_free);
        for (int q = 0; q < rule->count; q++)
            add_softening(work, density * body->integration.frame[first + q].volume, &rule->at[q], &own);
    }
    for (int i = 0; i < own.nodes; i++)
        work->force[element->node[i]] = bl_add(work->force[element->node[i]], unpadded(own.force[i]));
}

BL_KERNEL static void add_patch(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_patches *patches = &work->loaded->body->integration.patches;
    bl_energies energies = {0};
    for (bl_index k = patches->start[patch]; k < patches->start[patch + 1]; k++)
        add_element(work, patches->item[k], &energies);
    if (work->loaded->energies)
        work->loaded->energies[patch] = energies;
}

/* What is cut away moves with the faces that it pulls on. */
static void soften_pulls(const sweep *work)
{
    const bl_loaded_body *loaded = work->loaded;
    const bl_body *body = loaded->body;
    for (bl_index n = 0; n < body->mesh->nodes.count; n++) {
        const bl_vec radius = bl_rotor_radius(&body->rotor, body->mesh->nodes.at[n]);
        const double moment = bl_dot(loaded->restraints->pull[n], radius);
        if (moment != 0.0)
            work->force[n] = bl_step(work->force[n], -loaded->speed * loaded->speed * moment / bl_dot(radius, radius),
                                     bl_across(work->displacement[n], body->rotor.axis));
    }
}

static bl_energies run(const sweep *work)
{
    const bl_loaded_body *loaded = work->loaded;
    const bl_patches *patches = &loaded->body->integration.patches;
    memset(work->force, 0, (size_t)loaded->body->mesh->nodes.count * sizeof *work->force);
    bl_patches_run(patches, BL_BY_COLOUR, &work->job);
    if (loaded->stiffens && loaded->restraints->pull)
        soften_pulls(work);
    bl_energies sum = {0};
    for (bl_index patch = 0; loaded->energies && patch < patches->count; patch++) {
        sum.elastic += loaded->energies[patch].elastic;
        sum.locked += loaded->energies[patch].locked;
    }
    return sum;
}

bl_energies bl_internal_force(const bl_loaded_body *loaded, const bl_vec *displacement, bl_vec *force)
{
    return run(&(sweep){{add_patch}, loaded, WHOLE, displacement, force});
}

double bl_internal_change(const bl_loaded_body *loaded, const bl_vec *change, bl_vec *force)
{
    return run(&(sweep){{add_patch}, loaded, CHANGE, change, force}).elastic;
}

void bl_stiffening_force(const bl_restraints *restraints, double speed, const bl_vec *displacement,
                         const bl_small_tensor *stress, bl_vec *force)
{
    const bl_loaded_body loaded = {restraints, restraints->body, true, speed};
    run(&(sweep){{add_patch}, &loaded, STIFFENING_ALONE, displacement, force, stress});
}

bl_status bl_loaded_body_new(bl_pool *pool, const bl_restraints *restraints, bool stiffens, bl_loaded_body *loaded,
                             bl_error *err)
{
    const bl_integration *integration = &restraints->body->integration;
    *loaded = (bl_loaded_body){restraints, restraints->body, stiffens};
    BL_NEW(pool, loaded->moduli, integration->count, err);
    BL_NEW(pool, loaded->thermal, integration->count, err);
    BL_NEW(pool, loaded->energies, integration->patches.count, err);
    if (stiffens)
        BL_NEW(pool, loaded->stress, integration->count, err);
    return BL_OK;
}

void bl_loaded_body_heat(bl_loaded_body *loaded, const double *temperature, double speed)
{
    const bl_body *body = loaded->body;
    loaded->speed = speed;
#pragma omp parallel for
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_material *material = bl_body_solid(body, e)->material;
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++) {
            const double kelvin = bl_value_at_ip(&body->integration, e, q, temperature);
            loaded->moduli[body->integration.first[e] + q] = bl_moduli_at(&material->elasticity, kelvin);
            loaded->thermal[body->integration.first[e] + q] =
                bl_thermal_strain(&material->expansion, body->stress_free, kelvin);
        }
    }
}
