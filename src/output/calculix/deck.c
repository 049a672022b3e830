/* What the decks hold beyond the model: the nodes that they add, and the relations of each node. */
#include "output/calculix/deck.h"

static bl_status find_relations(bl_deck *deck, bl_error *err)
{
    const bl_relations *relations = &deck->model->restraints.freedoms.relations;
    BL_NEW(deck->pool, deck->relation, deck->model->body.mesh->nodes.count, err);
    for (bl_index r = 0; r < relations->list.count; r++)
        deck->relation[relations->list.at[r].node] = &relations->list.at[r];
    return BL_OK;
}

static bl_status number_spare_nodes(bl_deck *deck, bl_error *err)
{
    const bl_restraints *restraints = &deck->model->restraints;
    const bl_index nodes = deck->model->body.mesh->nodes.count;
    deck->spare_node = nodes + deck->centres.count + 1;
    deck->end_node = deck->spare_node + 1 + restraints->freedoms.groups;
    BL_NEW(deck->pool, deck->driver, nodes, err);
    for (const bl_restraint *r = restraints->nodal.at; r < restraints->nodal.at + restraints->nodal.count; r++)
        if (r->support && r->support->driven && !deck->driver[r->node])
            deck->driver[r->node] = deck->end_node++;
    return BL_OK;
}

/* bl_calculix_check has made sure that one point speaks for all. */
static bl_status find_heat_ties(bl_deck *deck, bl_error *err)
{
    const bl_body *body = &deck->model->body;
    const bl_boundary *boundary = deck->model->boundary;
    while (!bl_boundary_conducts(boundary))
        boundary++;
    bl_freedom *freedom = NULL;
    BL_NEW(deck->pool, freedom, body->mesh->nodes.count, err);
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        freedom[n] =
            (bl_freedom){.own = !bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n), .direction = {bl_axis(0)}};
    const bl_freedoms allowed = {body->mesh->nodes.count, 1, freedom};
    bl_freedoms left;
    BL_TRY(bl_joint_relations(deck->pool, body->mesh, &body->joints, &allowed, &left, err));
    deck->heat_ties = left.relations;
    BL_NEW(deck->pool, deck->heat_tied, body->mesh->nodes.count, err);
    for (bl_index r = 0; r < left.relations.list.count; r++)
        deck->heat_tied[left.relations.list.at[r].node] = true;
    return BL_OK;
}

bl_status bl_deck_new(bl_pool *pool, const bl_solution *solved, bl_deck *deck, bl_error *err)
{
    const bl_index nodes = solved->model->body.mesh->nodes.count;
    *deck = (bl_deck){.pool = pool, .model = solved->model, .solved = solved};
    BL_NEW(pool, deck->scalar, nodes, err);
    BL_NEW(pool, deck->vector, nodes, err);
    BL_TRY(bl_deck_split_pyramids(deck, err));
    BL_TRY(number_spare_nodes(deck, err));
    BL_TRY(find_relations(deck, err));
    return solved->model->conducts ? find_heat_ties(deck, err) : BL_OK;
}
