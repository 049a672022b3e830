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
    bl_tensor (*batch_stress)[BL_MOST_SAMPLES];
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
    BL_NEW(pool, made->batch_stress, BL_BATCH, err);
    *statics = made;
    return BL_OK;
}

int bl_statics_factorisations(const bl_statics *statics)
{
    return bl_solver_factorisations(statics->solver);
}

static void evaluate(const bl_body *body, bl_index e, const bl_sample *sample, const double *temperature,
                     material_point *point)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_solid *solid = bl_body_solid(body, e);
    const double kelvin = bl_interpolate(temperature, element->node, element->nodes, sample);
    const double strain = bl_thermal_strain(&solid->material->expansion, body->stress_free, kelvin);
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

static void element_system(const bl_body *body, bl_index e, const double *temperature, double *matrix, bl_vec *force)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].stiffness;
    const int nodes = element->nodes;
    memset(force, 0, (size_t)nodes * sizeof *force);
    for (int q = 0; q < rule->count; q++) {
        material_point point;
        evaluate(body, e, &rule->at[q], temperature, &point);
        add_stiffness(&point, nodes, matrix);
        for (int i = 0; i < nodes; i++)
            force[i] = bl_step(force[i], -point.volume, bl_traction(&point.locked, point.gradient[i]));
    }
    for (int i = 0; i < nodes; i++)
        for (int j = 0; j < i; j++)
            for (int k = 0; k < 9; k++)
                matrix[(i * nodes + j) * 9 + k] = matrix[(j * nodes + i) * 9 + k % 3 * 3 + k / 3];
}

static void assemble(bl_statics *statics, const double *temperature)
{
    const bl_mesh *mesh = statics->body->mesh;
    bl_matrix_clear(statics->matrix);
    for (bl_index first = 0; first < mesh->elements.count; first += BL_BATCH) {
#pragma omp parallel for
        for (bl_index e = first; e < bl_batch_end(mesh, first); e++)
            element_system(statics->body, e, temperature, bl_matrix_slot(statics->matrix, mesh, e),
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
static double element_stress(const bl_body *body, bl_index e, const double *temperature, const bl_vec *displacement,
                             bl_tensor *stress)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].stiffness;
    double locked = 0.0;
    for (int q = 0; q < rule->count; q++) {
        material_point point;
        evaluate(body, e, &rule->at[q], temperature, &point);
        bl_tensor strain = {{0}};
        for (int i = 0; i < element->nodes; i++) {
            const bl_tensor part = bl_strain_of(displacement[element->node[i]], point.gradient[i]);
            bl_tensor_add(&strain, 1.0, &part);
        }
        stress[q] = bl_tensor_apply(&point.stiffness, &strain);
        bl_tensor_add(&stress[q], 1.0, &point.locked);
        locked = bl_max(locked, fabs(point.locked.at[BL_XX]));
    }
    return locked;
}

static void recover(bl_statics *statics, const double *temperature, bl_elastic *result)
{
    const bl_body *body = statics->body;
    memset(result->stress, 0, (size_t)body->sites.list.count * sizeof *result->stress);
    double locked = 0.0;
    for (bl_index first = 0; first < body->mesh->elements.count; first += BL_BATCH) {
#pragma omp parallel for reduction(max : locked)
        for (bl_index e = first; e < bl_batch_end(body->mesh, first); e++)
            locked = bl_max(
                locked, element_stress(body, e, temperature, result->displacement, statics->batch_stress[e - first]));
        for (bl_index e = first; e < bl_batch_end(body->mesh, first); e++)
            bl_sites_gather(&body->sites, body->space, e, statics->batch_stress[e - first], result->stress);
    }
    bool noise = true;
    for (bl_index s = 0; s < body->sites.list.count; s++)
        for (int i = 0; i < BL_VOIGT; i++)
            noise &= fabs(result->stress[s].at[i]) < NOISE * locked;
    if (noise)
        memset(result->stress, 0, (size_t)body->sites.list.count * sizeof *result->stress);
}

/* What the expanding supports impose, and then the rest. `spare` is any array over the nodes. */
static bl_status displace(bl_statics *statics, const double *temperature, bl_vec *spare, bl_vec *displacement,
                          bl_error *err)
{
    const bl_index nodes = statics->body->mesh->nodes.count;
    bl_mounting_growth(statics->mounting, temperature, statics->growth);
    bl_matrix_multiply(statics->matrix, (const double *)statics->growth, (double *)spare);
    for (bl_index n = 0; n < nodes; n++)
        spare[n] = bl_sub(statics->load[n], spare[n]);
    BL_TRY(bl_solver_solve(statics->solver, (const double *)spare, TOLERANCE, (double *)displacement, err));
    for (bl_index n = 0; n < nodes; n++)
        displacement[n] = bl_add(displacement[n], statics->growth[n]);
    return BL_OK;
}

bl_status bl_statics_solve(bl_statics *statics, const double *temperature, const bl_vec *force, bl_elastic *result,
                           bl_error *err)
{
    const bl_mesh *mesh = statics->body->mesh;
    memcpy(statics->load, force, (size_t)mesh->nodes.count * sizeof *force);
    assemble(statics, temperature);
    BL_TRY(displace(statics, temperature, result->reaction, result->displacement, err));
    bl_matrix_multiply(statics->matrix, (const double *)result->displacement, (double *)result->reaction);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        result->reaction[n] = bl_sub(result->reaction[n], statics->load[n]);
    bl_ties_collect(mesh, 3, (double *)result->reaction);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (!statics->mounting->supported[n])
            result->reaction[n] = bl_vec_of(0, 0, 0);
    bl_rigid_remove(&statics->mounting->rigid, result->displacement);
    recover(statics, temperature, result);
    return BL_OK;
}
