/* Forces, pulls and displacements that a case states, at the nodes; and the force of each support. */
#include "stress/restraints.h"

static bl_status select_loaded(bl_pool *pool, const bl_body *body, const bl_names *on, bl_origin at, bl_set *set,
                               double *area, bl_error *err)
{
    BL_TRY(bl_mesh_select_surface(pool, body->mesh, on, at, set, err));
    *area = 0.0;
    for (bl_index k = 0; k < set->faces.count; k++)
        *area += bl_face_area(body->space, &body->mesh->faces.at[set->faces.at[k]]);
    return BL_OK;
}

/* A traction that is `uniform`, and `outwards` from the rotor's axis. */
static void add_traction(const bl_body *body, const bl_set *set, bl_vec uniform, double outwards, bl_vec *nodal)
{
    for (bl_index k = 0; k < set->faces.count; k++) {
        const bl_face *face = &body->mesh->faces.at[set->faces.at[k]];
        const bl_rule *rule = bl_face_rule(body->space, face);
        for (int q = 0; q < rule->count; q++) {
            const bl_face_point point = bl_face_point_at(body->mesh, face, &rule->at[q]);
            const bl_vec traction =
                bl_step(uniform, outwards, bl_unit_vec(bl_rotor_radius(&body->rotor, point.position)));
            for (int i = 0; i < face->nodes; i++)
                nodal[face->node[i]] = bl_step(nodal[face->node[i]], point.area * rule->at[q].n[i], traction);
        }
    }
}

bl_status bl_add_stated_forces(bl_pool *pool, const bl_body *body, const bl_forces *forces, bl_vec *nodal,
                               bl_error *err)
{
    for (const bl_force *force = forces->at; force < forces->at + forces->count; force++) {
        bl_set set;
        double area = 0.0;
        BL_TRY(select_loaded(pool, body, &force->on, force->at, &set, &area, err));
        add_traction(body, &set, bl_scale(1.0 / area, force->total), 0.0, nodal);
    }
    return BL_OK;
}

bl_status bl_restraints_add_pulls(bl_pool *pool, const bl_pulls *pulls, bl_restraints *restraints, bl_error *err)
{
    const bl_body *body = restraints->body;
    if (pulls->count == 0 || !restraints->spin)
        return BL_OK;
    BL_NEW(pool, restraints->pull, body->mesh->nodes.count, err);
    for (const bl_pull *pull = pulls->at; pull < pulls->at + pulls->count; pull++) {
        bl_set set;
        double area = 0.0;
        BL_TRY(select_loaded(pool, body, &pull->on, pull->at, &set, &area, err));
        add_traction(body, &set, bl_vec_of(0, 0, 0), pull->mass * pull->radius / area, restraints->pull);
    }
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        restraints->spin[n] = bl_add(restraints->spin[n], restraints->pull[n]);
    return BL_OK;
}

/** The restraints of a node that hold different directions. */
typedef struct {
    int count;
    const bl_restraint *restraint[3];
    bl_vec basis[3]; /* orthonormal */
} held_node;

/* The part of a restraint's direction that is not held yet: none if it is within 6 degrees of what is. */
static bl_vec hold_further(held_node *node, const bl_restraint *restraint)
{
    bl_vec fresh = restraint->direction;
    for (int i = 0; i < node->count; i++)
        fresh = bl_across(fresh, node->basis[i]);
    if (bl_length(fresh) < 0.1)
        return bl_vec_of(0, 0, 0);
    node->restraint[node->count] = restraint;
    node->basis[node->count++] = bl_unit_vec(fresh);
    return fresh;
}

static double value_of(const bl_support_list *supports, const bl_displacements *moves, const bl_restraint *restraint)
{
    for (const bl_displacement *move = moves->at; move < moves->at + moves->count; move++)
        for (int axis = 0; axis < 3; axis++)
            if (move->given[axis] && &supports->at[move->support[axis]] == restraint->support)
                return move->value.at[axis];
    return 0.0;
}

bl_status bl_imposed_displacement(bl_pool *pool, const bl_restraints *restraints, const bl_support_list *supports,
                                  const bl_displacements *moves, bl_vec *displacement, bl_error *err)
{
    const bl_mesh *mesh = restraints->body->mesh;
    bl_pool *scratch = NULL;
    held_node *held = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, held, mesh->nodes.count, err);
    for (const bl_restraint *r = restraints->nodal.at; r < restraints->nodal.at + restraints->nodal.count; r++) {
        if (!r->support)
            continue;
        const double value = value_of(supports, moves, r),
                     missing = value - bl_dot(displacement[r->node], r->direction);
        const bl_vec fresh = hold_further(&held[r->node], r);
        if (bl_length(fresh) > 0.0)
            displacement[r->node] = bl_step(displacement[r->node], missing / bl_dot(fresh, fresh), fresh);
        else if (fabs(missing) > 1e-6 * fabs(value))
            return bl_reject(
                err, r->support->at,
                "this <displacement> moves the node at " BL_POSITION
                " along a direction that a support or another displacement holds elsewhere; keep their sets apart",
                BL_POSITION_OF(mesh->nodes.at[r->node]));
    }
    bl_relations_impose(&restraints->freedoms.relations, 3, (double *)displacement);
    bl_pool_free(scratch);
    return BL_OK;
}

/* The basis was made from the directions in order, so the last one's force is found first. */
static void share_reaction(const held_node *node, bl_vec reaction, const bl_support *first, bl_vec *force)
{
    for (int i = node->count - 1; i >= 0; i--) {
        const bl_restraint *restraint = node->restraint[i];
        const bl_vec own = bl_scale(bl_dot(reaction, node->basis[i]) / bl_dot(restraint->direction, node->basis[i]),
                                    restraint->direction);
        force[restraint->support - first] = bl_add(force[restraint->support - first], own);
        reaction = bl_sub(reaction, own);
    }
}

bl_status bl_support_forces(bl_pool *pool, const bl_restraints *restraints, const bl_support_list *supports,
                            const bl_vec *reaction, bl_vec *force, bl_error *err)
{
    const bl_index nodes = restraints->body->mesh->nodes.count;
    bl_pool *scratch = NULL;
    held_node *held = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, held, nodes, err);
    for (const bl_restraint *r = restraints->nodal.at; r < restraints->nodal.at + restraints->nodal.count; r++)
        if (r->support)
            hold_further(&held[r->node], r);
    for (bl_index n = 0; n < nodes; n++)
        if (restraints->supported[n])
            share_reaction(&held[n], reaction[n], supports->at, force);
    bl_pool_free(scratch);
    return BL_OK;
}
