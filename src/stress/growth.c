/* Supports that expand with the metal that they hold. */
#include "stress/restraints.h"

#include "linalg/dense.h"

#include <string.h>

static const double SLACK = 1e-3; /* of the body's diagonal: how far from the centre a cold support's plane may pass */

typedef struct {
    bool expands;
    bl_vec growth;
    int held;
    bl_vec basis[3]; /* orthonormal, spanning the directions whose growth is settled */
} growing_node;

/* The mean of the nodes, moved onto the planes of any other supports that share them, such as a stop. */
static bl_vec find_centre(const bl_restraints *restraints, const bl_nodal_restraints *nodal, const growing_node *node)
{
    const bl_vec *position = restraints->body->mesh->nodes.at;
    bl_vec centre = {{0}}, shift = {{0}};
    double normals[9] = {1e-6, 0, 0, 0, 1e-6, 0, 0, 0, 1e-6};
    for (bl_index i = 0; i < restraints->expanding.count; i++)
        centre = bl_step(centre, 1.0 / (double)restraints->expanding.count, position[restraints->expanding.at[i]]);
    for (const bl_restraint *r = nodal->at; r < nodal->at + nodal->count; r++) {
        if (r->support->expands || !node[r->node].expands)
            continue;
        for (int i = 0; i < 9; i++)
            normals[i] += r->direction.at[i / 3] * r->direction.at[i % 3];
        shift = bl_step(shift, bl_dot(r->direction, bl_sub(position[r->node], centre)), r->direction);
    }
    bl_dense_solve(3, normals, 1, shift.at);
    centre = bl_add(centre, shift);
    if (bl_joint_of_kind(&restraints->body->joints, BL_CYCLIC)) /* the support goes all the way round */
        return bl_sub(centre, bl_rotor_radius(&restraints->body->rotor, centre));
    return centre;
}

/* A support that does not expand takes the growth out of its direction. False if that is settled otherwise. */
static bool settle(const bl_restraint *restraint, double slack, growing_node *node)
{
    const double excess = restraint->support->expands ? 0.0 : bl_dot(node->growth, restraint->direction);
    bl_vec fresh = restraint->direction;
    for (int i = 0; i < node->held; i++)
        fresh = bl_across(fresh, node->basis[i]);
    if (bl_length(fresh) < 0.1)
        return fabs(excess) <= slack;
    node->growth = bl_step(node->growth, -excess / bl_dot(fresh, fresh), fresh);
    node->basis[node->held++] = bl_unit_vec(fresh);
    return true;
}

bl_status bl_find_growth(bl_pool *pool, const bl_nodal_restraints *nodal, bl_restraints *restraints, bl_error *err)
{
    const bl_mesh *mesh = restraints->body->mesh;
    const bl_indices *nodes = &restraints->expanding;
    const bl_box box = bl_mesh_box(mesh);
    bl_pool *scratch = NULL;
    growing_node *node = NULL;
    BL_NEW(pool, restraints->growth, nodes->count, err);
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, node, mesh->nodes.count, err);
    for (bl_index i = 0; i < nodes->count; i++)
        node[nodes->at[i]].expands = true;
    const bl_vec centre = find_centre(restraints, nodal, node);
    for (bl_index i = 0; i < nodes->count; i++)
        node[nodes->at[i]].growth = bl_sub(mesh->nodes.at[nodes->at[i]], centre);
    for (int expanding = 1; expanding >= 0; expanding--)
        for (const bl_restraint *r = nodal->at; r < nodal->at + nodal->count; r++)
            if (node[r->node].expands && r->support->expands == expanding &&
                !settle(r, SLACK * bl_box_diagonal(&box), &node[r->node]))
                return bl_reject(err, r->support->at,
                                 "this support and one that expands move the node at " BL_POSITION
                                 " differently; give it expands=\"yes\" too, or keep their sets apart",
                                 BL_POSITION_OF(mesh->nodes.at[r->node]));
    for (bl_index i = 0; i < nodes->count; i++)
        restraints->growth[i] = node[nodes->at[i]].growth;
    bl_pool_free(scratch);
    return BL_OK;
}

double bl_restraints_strain(const bl_restraints *restraints, const double *temperature)
{
    const bl_body *body = restraints->body;
    const bl_indices *nodes = &restraints->expanding;
    double strain = 0.0;
    for (bl_index i = 0; i < nodes->count; i++)
        strain += bl_thermal_strain(&bl_mnode_solid(body, nodes->at[i])->material->expansion, body->stress_free,
                                    temperature[nodes->at[i]]) /
                  (double)nodes->count;
    return strain;
}

void bl_restraints_growth(const bl_restraints *restraints, const double *temperature, bl_vec *displacement)
{
    const bl_mesh *mesh = restraints->body->mesh;
    const double strain = bl_restraints_strain(restraints, temperature);
    memset(displacement, 0, (size_t)mesh->nodes.count * sizeof *displacement);
    for (bl_index i = 0; i < restraints->expanding.count; i++) {
        const bl_index node = restraints->expanding.at[i];
        displacement[node] = bl_scale(strain, restraints->growth[i]);
        if (bl_follows_joint(&restraints->body->joints, node)) /* the joint moves it along its own directions */
            displacement[node] = bl_held_part(&restraints->allowed[node], displacement[node]);
    }
    bl_relations_impose(&restraints->freedoms.relations, 3, (double *)displacement);
}
