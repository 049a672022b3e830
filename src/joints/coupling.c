/* What joints add to the equations of a problem. */
#include "joints/joints.h"

#include "fem/connectivity.h"

#include <string.h>

bl_vec bl_relative_motion(const bl_joints *joints, const bl_contact_point *point, const bl_vec *displacement)
{
    bl_vec sum = {{0}};
    for (const bl_weighted_node *at = joints->weights.at + point->first; at < joints->weights.at + point->end; at++)
        sum = bl_step(sum, at->weight, displacement[at->node]);
    return sum;
}

void bl_add_contact_force(const bl_joints *joints, const bl_contact_point *point, bl_vec force, bl_vec *nodal)
{
    for (const bl_weighted_node *at = joints->weights.at + point->first; at < joints->weights.at + point->end; at++)
        nodal[at->node] = bl_step(nodal[at->node], at->weight, force);
}

void bl_apply_contact_spring(const bl_joints *joints, const bl_contact_point *point, int block, const double *spring,
                             const bl_lanes *x, bl_lanes *y)
{
    const bl_weighted_node *first = joints->weights.at + point->first, *end = joints->weights.at + point->end;
    bl_lanes relative[3] = {0}, force[3] = {0};
    for (const bl_weighted_node *at = first; at < end; at++)
        for (int c = 0; c < block; c++)
            relative[c] += at->weight * x[at->node * block + c];
    for (int k = 0; k < block * block; k++)
        force[k / block] += spring[k] * relative[k % block];
    for (const bl_weighted_node *at = first; at < end; at++)
        for (int c = 0; c < block; c++)
            y[at->node * block + c] += at->weight * force[c];
}

/* The nodes of a point are sorted, as are the neighbours of a node. */
void bl_add_contact_spring(const bl_joints *joints, const bl_contact_point *point, const double *spring,
                           bl_matrix *matrix)
{
    const bl_weighted_node *first = joints->weights.at + point->first, *end = joints->weights.at + point->end;
    const int size = matrix->block * matrix->block;
    for (const bl_weighted_node *row = first; row < end; row++) {
        bl_index entry = matrix->graph->start[row->node];
        for (const bl_weighted_node *column = first; column < end; column++) {
            while (matrix->graph->column[entry] != column->node)
                entry++;
            for (int k = 0; k < size; k++)
                matrix->value[entry * size + k] += row->weight * column->weight * spring[k];
        }
    }
}

bl_status bl_jointed_ordering_new(bl_pool *pool, const bl_mesh *mesh, const bl_joints *joints, bl_ordering *ordering,
                                  bl_error *err)
{
    if (joints->list.count == 0)
        return bl_ordering_new(pool, mesh, ordering, err);
    bl_graph coupled = {.nodes = joints->points.count};
    BL_NEW(pool, coupled.start, joints->points.count + 1, err);
    BL_NEW(pool, coupled.column, joints->weights.count, err);
    for (bl_index p = 0; p < joints->points.count; p++)
        coupled.start[p + 1] = joints->points.at[p].end;
    for (bl_index k = 0; k < joints->weights.count; k++)
        coupled.column[k] = (int32_t)joints->weights.at[k].node;
    return bl_coupled_ordering_new(pool, mesh, &coupled, &joints->force, ordering, err);
}

/* The part of a master's weight that moves a node along its own directions. */
static bl_mat along_own(const bl_freedom *freedom, const bl_mat *weight)
{
    bl_mat kept = {0};
    for (int d = 0; d < freedom->own; d++)
        for (int i = 0; i < 3; i++)
            kept.row[i] =
                bl_step(kept.row[i], freedom->direction[d].at[i], bl_apply_transposed(weight, freedom->direction[d]));
    return kept;
}

static bl_freedom without_own(bl_freedom freedom)
{
    memmove(freedom.direction, freedom.direction + freedom.own, (size_t)freedom.shared * sizeof *freedom.direction);
    freedom.own = 0;
    return freedom;
}

bl_status bl_joint_relations(bl_pool *pool, const bl_mesh *mesh, const bl_joints *joints, const bl_freedoms *allowed,
                             bl_freedoms *left, bl_error *err)
{
    const bl_relations *free = allowed->block == 1 ? &joints->heat : &joints->force;
    *left = *allowed;
    left->relations = (bl_relations){0};
    if (joints->list.count == 0)
        return bl_tie_relations(pool, mesh, &left->relations, err);
    bl_freedom *freedom = NULL;
    BL_NEW(pool, freedom, mesh->nodes.count, err);
    memcpy(freedom, allowed->freedom, (size_t)mesh->nodes.count * sizeof *freedom);
    left->freedom = freedom;
    for (const bl_relation *relation = free->list.at; relation < free->list.at + free->list.count; relation++) {
        const bl_freedom own = freedom[relation->node];
        const bool held = joints->follows[relation->node] && own.own < allowed->block;
        if (held && own.own == 0)
            continue;
        BL_TRY(bl_relations_begin(pool, &left->relations, relation->node, !held, err));
        for (const bl_master *master = free->masters.at + relation->first; master < free->masters.at + relation->end;
             master++) {
            const bl_mat weight = held ? along_own(&own, &master->weight) : master->weight;
            BL_TRY(bl_relations_add(pool, &left->relations, master->node, &weight, err));
        }
        if (held)
            freedom[relation->node] = without_own(own);
    }
    return BL_OK;
}
