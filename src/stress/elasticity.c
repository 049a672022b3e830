#include "stress/elasticity.h"

#include "fem/solver.h"

#include <string.h>

static const double TOLERANCE = 1e-9;
/* Stress below this fraction of the fully restrained thermal stress is what the solve leaves of an exact zero. */
static const double NOISE = 1e-6;

struct bl_statics {
    const bl_mounting *mounting;
    const bl_body *body;
    bl_matrix *matrix;
    bl_solver *solver;
    bl_vec *load, *growth;
    bl_vec (*batch_force)[BL_MOST_NODES];
};

typedef struct {
    bl_vec gradient[BL_MOST_NODES];
    double volume;
    bl_tensor_map stiffness;
    bl_tensor locked; /* the stress if the thermal strain were held back */
} material_point;

bl_status bl_statics_new(bl_pool *pool, const bl_mounting *mounting, const bl_ordering *ordering, bl_statics **statics,
                         bl_error *err)
{
    bl_statics *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_statics){.mounting = mounting, .body = mounting->body};
    bl_freedoms freedoms = mounting->freedoms;
    freedoms.order = ordering->order;
    bl_unknowns *unknowns = NULL;
    BL_TRY(bl_unknowns_new(pool, &freedoms, &unknowns, err));
    BL_TRY(bl_matrix_new(pool, ordering->graph, 3, &made->matrix, err));
    BL_TRY(bl_solver_new(pool, made->matrix, unknowns, &made->solver, err));
    BL_NEW(pool, made->load, freedoms.mesh->nodes.count, err);
    BL_NEW(pool, made->growth, freedoms.mesh->nodes.count, err);
    BL_NEW(pool, made->batch_force, BL_BATCH, err);
    *statics = made;
    return BL_OK;
}

bl_status bl_elastic_new(bl_pool *pool, const bl_body *body, bl_elastic *elastic, bl_error *err)
{
    BL_NEW(pool, elastic->displacement, body->mesh->nodes.count, err);
    BL_NEW(pool, elastic->reaction, body->mesh->nodes.count, err);
    BL_NEW(pool, elastic->stress, body->sites.list.count, err);
    BL_NEW(pool, elastic->sampled, body->samples.count, err);
    return BL_OK;
}

const bl_body *bl_statics_body(const bl_statics *statics)
{
    return statics->body;
}

int bl_statics_factorisations(const bl_statics *statics)
{
    return bl_solver_factorisations(statics->solver);
}

static void evaluate(const bl_body *body, bl_index e, const bl_sample *sample, const bl_static_load *load,
                     material_point *point)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_solid *solid = bl_body_solid(body, e);
    const double kelvin = bl_interpolate(load->temperature, element->node, element->nodes, sample);
    const double strain =
        load->expands ? bl_thermal_strain(&solid->material->expansion, body->stress_free, kelvin) : 0.0;
    point->volume = bl_sample_gradients(body->mesh, element, sample, point->gradient);
    point->stiffness = bl_solid_stiffness(solid, kelvin);
    point->locked = bl_tensor_apply(&point->stiffness, &(bl_tensor){{-strain, -strain, -strain}});
}

/* Blocks on and above the diagonal. */
static void add_stiffness(const material_point *point, int nodes, double *matrix)
{
    for (int j = 0; j < nodes; j++) {
        for (int b = 0; b < 3; b++) {
            const bl_tensor strain = bl_strain_of(bl_scale(point->volume, bl_axis(b)), point->gradient[j]);
            const bl_tensor stress = bl_tensor_apply(&point->stiffness, &strain);
            for (int i = 0; i <= j; i++) {
                const bl_vec force = bl_traction(&stress, point->gradient[i]);
                for (int a = 0; a < 3; a++)
                    matrix[(i * nodes + j) * 9 + 3 * a + b] += force.at[a];
            }
        }
    }
}

static void element_system(const bl_body *body, bl_index e, const bl_static_load *load, double *matrix, bl_vec *force)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].stiffness;
    const int nodes = element->nodes;
    memset(force, 0, (size_t)nodes * sizeof *force);
    for (int q = 0; q < rule->count; q++) {
        material_point point;
        evaluate(body, e, &rule->at[q], load, &point);
        add_stiffness(&point, nodes, matrix);
        for (int i = 0; i < nodes; i++)
            force[i] = bl_step(force[i], -point.volume, bl_traction(&point.locked, point.gradient[i]));
    }
    for (int i = 0; i < nodes; i++)
        for (int j = 0; j < i; j++)
            for (int k = 0; k < 9; k++)
                matrix[(i * nodes + j) * 9 + k] = matrix[(j * nodes + i) * 9 + k % 3 * 3 + k / 3];
}

static void assemble(bl_statics *statics, const bl_static_load *load)
{
    const bl_mesh *mesh = statics->body->mesh;
    bl_matrix_clear(statics->matrix);
    for (bl_index first = 0; first < mesh->elements.count; first += BL_BATCH) {
#pragma omp parallel for
        for (bl_index e = first; e < bl_batch_end(mesh, first); e++)
            element_system(statics->body, e, load, bl_matrix_slot(statics->matrix, mesh, e),
                           statics->batch_force[e - first]);
        bl_matrix_add_batch(statics->matrix, mesh, first);
        for (bl_index e = first; e < bl_batch_end(mesh, first); e++) {
            const bl_element *element = &mesh->elements.at[e];
            for (int i = 0; i < element->nodes; i++)
                statics->load[element->node[i]] =
                    bl_add(statics->load[element->node[i]], statics->batch_force[e - first][i]);
        }
    }
}

/* Returns the largest fully restrained thermal stress. */
static double element_stress(const bl_body *body, bl_index e, const bl_static_load *load, bl_elastic *result)
{
    const bl_solid *solid = bl_body_solid(body, e);
    bl_tensor stress[BL_MOST_SAMPLES];
    double locked = 0.0;
    for (int q = 0; q < bl_samples_rule(&body->samples, e)->count; q++) {
        const double kelvin = bl_samples_value(&body->samples, e, q, load->temperature);
        const double grown =
            load->expands ? bl_thermal_strain(&solid->material->expansion, body->stress_free, kelvin) : 0.0;
        const bl_moduli moduli = bl_moduli_at(&solid->material->elasticity, kelvin);
        const bl_tensor total = bl_samples_strain(&body->samples, e, q, result->displacement);
        const bl_tensor strain =
            bl_tensor_step(bl_tensor_apply(&solid->to_strain, &total), -grown, &(bl_tensor){{1, 1, 1}});
        const bl_tensor own = bl_elastic_stress(&moduli, &strain);
        result->sampled[body->samples.first[e] + q] = bl_tensor_narrow(&own);
        stress[q] = bl_solid_model_stress(solid, &own);
        locked = bl_max(locked, fabs(grown * bl_dot(moduli.normal.row[0], bl_vec_of(1, 1, 1))));
    }
    bl_sites_gather(&body->sites, body->space, e, stress, result->stress);
    return locked;
}

static void recover(const bl_body *body, const bl_static_load *load, bl_elastic *result)
{
    const bl_samples *samples = &body->samples;
    memset(result->stress, 0, (size_t)body->sites.list.count * sizeof *result->stress);
    double locked = 0.0;
    for (int colour = 0; colour < samples->colours; colour++) {
#pragma omp parallel for schedule(dynamic) reduction(max : locked)
        for (bl_index patch = samples->colour_start[colour]; patch < samples->colour_start[colour + 1]; patch++)
            for (bl_index k = samples->patch_start[patch]; k < samples->patch_start[patch + 1]; k++)
                locked = bl_max(locked, element_stress(body, samples->element[k], load, result));
    }
    for (bl_index s = 0; s < body->sites.list.count; s++)
        for (int i = 0; i < BL_VOIGT; i++)
            if (!(fabs(result->stress[s].at[i]) < NOISE * locked))
                return;
    memset(result->stress, 0, (size_t)body->sites.list.count * sizeof *result->stress);
    memset(result->sampled, 0, (size_t)samples->count * sizeof *result->sampled);
}

/* What the expanding supports impose, and then the rest. `spare` is any array over the nodes. */
static bl_status displace(bl_statics *statics, const bl_static_load *load, bl_vec *spare, bl_vec *displacement,
                          bl_error *err)
{
    const bl_index nodes = statics->body->mesh->nodes.count;
    memset(statics->growth, 0, (size_t)nodes * sizeof *statics->growth);
    if (load->expands)
        bl_mounting_growth(statics->mounting, load->temperature, statics->growth);
    bl_matrix_multiply(statics->matrix, (const double *)statics->growth, (double *)spare);
    for (bl_index n = 0; n < nodes; n++)
        spare[n] = bl_sub(statics->load[n], spare[n]);
    BL_TRY(bl_solver_solve(statics->solver, (const double *)spare, TOLERANCE, (double *)displacement, err));
    for (bl_index n = 0; n < nodes; n++)
        displacement[n] = bl_add(displacement[n], statics->growth[n]);
    return BL_OK;
}

bl_status bl_statics_solve(bl_statics *statics, const bl_static_load *load, bl_elastic *result, bl_error *err)
{
    const bl_mesh *mesh = statics->body->mesh;
    memcpy(statics->load, load->force, (size_t)mesh->nodes.count * sizeof *statics->load);
    assemble(statics, load);
    BL_TRY(displace(statics, load, result->reaction, result->displacement, err));
    bl_matrix_multiply(statics->matrix, (const double *)result->displacement, (double *)result->reaction);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        result->reaction[n] = bl_sub(result->reaction[n], statics->load[n]);
    bl_ties_collect(mesh, 3, (double *)result->reaction);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (!statics->mounting->supported[n])
            result->reaction[n] = bl_vec_of(0, 0, 0);
    bl_rigid_remove(&statics->mounting->rigid, result->displacement);
    recover(statics->body, load, result);
    return BL_OK;
}

bl_status bl_statics_prepare(bl_statics *statics, const double *temperature, bl_error *err)
{
    assemble(statics, &(bl_static_load){.temperature = temperature});
    return bl_solver_renew(statics->solver, err);
}

bl_status bl_statics_displace(bl_statics *statics, const bl_vec *force, bl_vec *displacement, bl_error *err)
{
    BL_TRY(bl_solver_direct(statics->solver, (const double *)force, (double *)displacement, err));
    bl_rigid_remove(&statics->mounting->rigid, displacement);
    return BL_OK;
}
