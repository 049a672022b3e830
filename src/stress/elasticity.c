#include "stress/elasticity.h"

#include "linalg/gmres.h"
#include "stress/internal_force.h"
#include "stress/statics.h"

#include <assert.h>
#include <string.h>

static const double ROUGH = 3e-3;
/* With no force, stress below this fraction of the fully restrained thermal stress is what the solve leaves of zero. */
static const double DIRECT_NOISE = 1e-6, TWO_LEVEL_NOISE = 1e-4;

bl_status bl_statics_new(bl_pool *pool, const bl_restraints *restraints, const bl_solver_options *options,
                         bl_solver_record *record, bl_statics **statics, bl_error *err)
{
    bl_statics *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_statics){pool, restraints, restraints->body, record};
    BL_TRY(bl_stiffness_new(pool, made->body, &made->stiffness, err));
    BL_TRY(bl_solver_new(pool, &made->stiffness.problem, &restraints->freedoms, options, record, &made->solver, err));
    *statics = made;
    return BL_OK;
}

bl_status bl_elastic_new(bl_pool *pool, bl_pool *nodal_pool, const bl_body *body, bl_elastic *elastic, bl_error *err)
{
    BL_NEW(nodal_pool, elastic->displacement, body->mesh->nodes.count, err);
    BL_NEW(nodal_pool, elastic->reaction, body->mesh->nodes.count, err);
    elastic->joint_force = NULL;
    if (body->joints.list.count)
        BL_NEW(nodal_pool, elastic->joint_force, body->mesh->nodes.count, err);
    BL_NEW(pool, elastic->contact, body->joints.points.count, err);
    BL_NEW(pool, elastic->stress, body->mnodes.list.count, err);
    BL_NEW(pool, elastic->at_ips, body->integration.count, err);
    return BL_OK;
}

const bl_body *bl_statics_body(const bl_statics *statics)
{
    return statics->body;
}

void bl_statics_refer(bl_statics *statics, const double *temperature)
{
    memcpy(statics->stiffness.reference, temperature, (size_t)statics->body->mesh->nodes.count * sizeof *temperature);
    statics->referred = true;
    bl_solver_renew(statics->solver);
}

void bl_statics_rest(bl_statics *statics)
{
    bl_solver_renew(statics->solver);
}

void bl_statics_freeze(bl_statics *statics, const bl_contact_state *contact)
{
    const bl_joints *joints = &statics->body->joints;
    for (bl_index p = 0; p < joints->points.count; p++)
        statics->stiffness.contact[p] = bl_contact_frozen(statics->body, &joints->points.at[p], contact[p].status);
    if (joints->points.count)
        bl_solver_renew(statics->solver);
}

void bl_statics_add_contact(const bl_statics *statics, const bl_vec *displacement, bl_vec *force)
{
    const bl_joints *joints = &statics->body->joints;
    for (bl_index p = 0; p < joints->points.count; p++) {
        const bl_vec motion = bl_relative_motion(joints, &joints->points.at[p], displacement);
        bl_add_contact_force(joints, &joints->points.at[p], bl_apply(&statics->stiffness.contact[p].spring, motion),
                             force);
    }
}

static void refer_to_mean(bl_statics *statics, const bl_static_batch *batch)
{
    if (statics->referred)
        return;
    for (int lane = 0; lane < batch->count; lane++)
        for (bl_index n = 0; n < statics->body->mesh->nodes.count; n++)
            statics->stiffness.reference[n] += batch->temperature[lane][n] / batch->count;
    statics->referred = true;
}

static void gather_displacements(const bl_statics *statics, const bl_static_batch *batch, bl_lanes *lanes)
{
#pragma omp parallel for
    for (bl_index i = 0; i < 3 * statics->body->mesh->nodes.count; i++)
        for (int lane = 0; lane < batch->count; lane++)
            lanes[i][lane] = ((const double *)batch->result[lane]->displacement)[i];
}

static void clear_noise(const bl_statics *statics, int lane, const bl_vec *force, bl_elastic *result)
{
    const bl_body *body = statics->body;
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        if (bl_dot(force[n], force[n]) > 0.0)
            return;
    double locked = 0.0;
    for (bl_index i = 0; i < body->integration.count; i++) {
        const bl_small_lanes *normal = statics->stiffness.moduli[i].normal;
        locked = bl_max(locked, fabs(statics->stiffness.thermal[i][lane]) *
                                    (double)(normal[BL_XX] + normal[BL_XY] + normal[BL_XZ])[lane]);
    }
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        for (int i = 0; i < BL_VOIGT; i++)
            if (!(fabs(result->stress[s].at[i]) < (statics->record->direct ? DIRECT_NOISE : TWO_LEVEL_NOISE) * locked))
                return;
    memset(result->stress, 0, (size_t)body->mnodes.list.count * sizeof *result->stress);
    memset(result->at_ips, 0, (size_t)body->integration.count * sizeof *result->at_ips);
}

static bl_status find_stresses(bl_pool *scratch, bl_statics *statics, const bl_static_batch *batch, bl_error *err)
{
    const bl_body *body = statics->body;
    bl_lanes *displacement = NULL;
    bl_recovery recovery = {0};
    BL_NEW_ALIGNED(scratch, displacement, 3 * body->mesh->nodes.count, err);
    BL_NEW_ALIGNED(scratch, recovery.at_mnodes, BL_VOIGT * body->mnodes.list.count, err);
    for (int lane = 0; lane < batch->count; lane++)
        recovery.at_ips[lane] = batch->result[lane]->at_ips;
    gather_displacements(statics, batch, displacement);
    bl_stiffness_recover(&statics->stiffness, displacement, &recovery);
#pragma omp parallel for
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        for (int lane = 0; lane < batch->count; lane++)
            for (int c = 0; c < BL_VOIGT; c++)
                batch->result[lane]->stress[s].at[c] = recovery.at_mnodes[s * BL_VOIGT + c][lane];
    for (int lane = 0; lane < batch->count; lane++)
        clear_noise(statics, lane, batch->force[lane], batch->result[lane]);
    return BL_OK;
}

/* Starts from what is imposed, and from the growth of the supports that expand. */
static void find_loads(const bl_statics *statics, const bl_static_batch *batch, bl_lanes *growth, bl_lanes *load)
{
    for (int lane = 0; lane < batch->count; lane++) {
        bl_vec *start = batch->result[lane]->displacement;
        bl_restraints_growth(statics->restraints, batch->temperature[lane], start);
        if (batch->imposed[lane])
            bl_vectors_add(statics->body->mesh->nodes.count, start, 1.0, batch->imposed[lane]);
    }
    gather_displacements(statics, batch, growth);
    bl_stiffness_forces(&statics->stiffness, growth, load);
#pragma omp parallel for
    for (bl_index i = 0; i < 3 * statics->body->mesh->nodes.count; i++)
        for (int lane = 0; lane < batch->count; lane++)
            load[i][lane] = ((const double *)batch->force[lane])[i] - load[i][lane];
}

void bl_split_reactions(const bl_restraints *restraints, bl_elastic *result)
{
    const bl_body *body = restraints->body;
    const bl_index nodes = body->mesh->nodes.count;
    if (result->joint_force)
        memcpy(result->joint_force, result->reaction, (size_t)nodes * sizeof *result->reaction);
    bl_relations_collect(&restraints->freedoms.relations, 3, (double *)result->reaction);
    for (bl_index n = 0; n < nodes; n++) {
        if (!restraints->supported[n])
            result->reaction[n] = bl_vec_of(0, 0, 0);
        if (bl_follows_joint(&body->joints, n))
            result->reaction[n] = bl_held_part(&restraints->allowed[n], result->reaction[n]);
        if (result->joint_force)
            result->joint_force[n] =
                bl_scale(body->joints.on_joint[n], bl_sub(result->joint_force[n], result->reaction[n]));
    }
}

static bl_status find_displacements(bl_pool *scratch, bl_statics *statics, const bl_static_batch *batch, bl_error *err)
{
    const bl_mesh *mesh = statics->body->mesh;
    bl_lanes *load = NULL;
    bl_solve solve = {batch->count};
    BL_NEW_ALIGNED(scratch, load, 3 * mesh->nodes.count, err);
    BL_NEW_ALIGNED(scratch, solve.solution, 3 * mesh->nodes.count, err);
    BL_NEW_ALIGNED(scratch, solve.left, 3 * mesh->nodes.count, err);
    find_loads(statics, batch, solve.solution, load);
    solve.load = load;
    BL_TRY(bl_solver_solve(statics->solver, &solve, err));
#pragma omp parallel for
    for (bl_index i = 0; i < 3 * mesh->nodes.count; i++) {
        for (int lane = 0; lane < batch->count; lane++) {
            ((double *)batch->result[lane]->displacement)[i] += solve.solution[i][lane];
            ((double *)batch->result[lane]->reaction)[i] = -solve.left[i][lane];
        }
    }
    for (int lane = 0; lane < batch->count; lane++) {
        bl_split_reactions(statics->restraints, batch->result[lane]);
        bl_rigid_remove(&statics->restraints->rigid, batch->result[lane]->displacement);
    }
    return BL_OK;
}

typedef enum { SOLVE, RECOVER, RECOVER_UNHEATED } task;

static bl_status run_batch(bl_statics *statics, const bl_static_batch *batch, task wanted, bl_error *err)
{
    assert(batch->count >= 1 && batch->count <= BL_LANES);
    bl_pool *scratch = NULL, *solving = NULL;
    refer_to_mean(statics, batch);
    if (wanted == SOLVE) /* first, so that its peak of memory is over before the lanes need theirs */
        BL_TRY(bl_solver_prepare(statics->solver, err));
    BL_TRY(bl_pool_new(statics->pool, &scratch, err));
    BL_TRY(bl_stiffness_heat(scratch, &statics->stiffness, batch->count, batch->temperature, wanted != RECOVER_UNHEATED,
                             err));
    if (wanted == SOLVE) {
        BL_TRY(bl_pool_new(scratch, &solving, err));
        BL_TRY(find_displacements(solving, statics, batch, err));
        bl_pool_free(solving);
    }
    BL_TRY(find_stresses(scratch, statics, batch, err));
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_statics_solve(bl_statics *statics, const bl_static_batch *batch, bl_error *err)
{
    return run_batch(statics, batch, SOLVE, err);
}

bl_status bl_statics_recover(bl_statics *statics, const bl_static_batch *batch, bl_error *err)
{
    return run_batch(statics, batch, RECOVER, err);
}

bl_status bl_statics_displace(bl_statics *statics, const bl_vec *force, bl_vec *displacement, bl_error *err)
{
    BL_TRY(bl_solver_correct(statics->solver, force, ROUGH, displacement, err));
    bl_rigid_remove(&statics->restraints->rigid, displacement);
    return BL_OK;
}

bl_status bl_statics_respond(bl_statics *statics, const bl_vec *force, bl_elastic *result, bl_error *err)
{
    BL_TRY(bl_statics_displace(statics, force, result->displacement, err));
    return run_batch(statics, &(bl_static_batch){1, {statics->stiffness.reference}, {force}, {result}},
                     RECOVER_UNHEATED, err);
}

/* About twice the strain energy. */
static double energy_of(const bl_statics *statics, const double *temperature, const bl_elastic *elastic)
{
    const bl_body *body = statics->body;
    double energy = 0.0;
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_moduli moduli = bl_moduli_at(&bl_body_solid(body, e)->material->elasticity,
                                              temperature[body->mesh->elements.at[e].node[0]]);
        const double young = bl_young(&moduli);
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++) {
            const bl_index ip = body->integration.first[e] + q;
            const bl_tensor stress = bl_tensor_widen(&elastic->at_ips[ip]);
            energy += body->integration.frame[ip].volume * pow(bl_von_mises(&stress), 2) / young;
        }
    }
    return energy;
}

bl_status bl_statics_try_stiffening(bl_statics *statics, const double *temperature, double speed,
                                    const bl_elastic *linear, double *share, bl_error *err)
{
    const double rough = 0.2;
    const bl_index nodes = statics->body->mesh->nodes.count;
    bl_pool *scratch = NULL;
    bl_vec *force = NULL;
    bl_lanes *load = NULL;
    bl_solve solve = {1, rough};
    BL_TRY(bl_pool_new(statics->pool, &scratch, err));
    BL_NEW(scratch, force, nodes, err);
    BL_NEW_ALIGNED(scratch, load, 3 * nodes, err);
    BL_NEW_ALIGNED(scratch, solve.solution, 3 * nodes, err);
    BL_NEW_ALIGNED(scratch, solve.left, 3 * nodes, err);
    bl_stiffening_force(statics->restraints, speed, linear->displacement, linear->at_ips, force);
    bl_rigid_balance(&statics->restraints->rigid, force);
    for (bl_index i = 0; i < 3 * nodes; i++)
        load[i][0] = ((const double *)force)[i];
    solve.load = load;
    BL_TRY(bl_stiffness_heat(scratch, &statics->stiffness, 1, &temperature, false, err));
    BL_TRY(bl_solver_solve(statics->solver, &solve, err));
    double work = 0.0;
    for (bl_index i = 0; i < 3 * nodes; i++)
        work += load[i][0] * solve.solution[i][0];
    const double energy = energy_of(statics, temperature, linear);
    *share = energy > 0.0 ? sqrt(bl_max(work, 0.0) / energy) : 0.0;
    bl_pool_free(scratch);
    return BL_OK;
}
