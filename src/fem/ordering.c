/* Only the corner nodes, a sixth of all, are dissected. Every neighbour of a midside node is a neighbour of both its
 * ends, so it can go with the earlier end and add no fill. */
#include "fem/ordering.h"

#include "fem/cholesky.h"

typedef struct {
    bl_index *of_node; /* BL_NONE for a midside node */
    bl_index count;
} corner_numbers;

static bl_status number_corners(bl_pool *pool, const bl_mesh *mesh, corner_numbers *corners, bl_error *err)
{
    BL_NEW(pool, corners->of_node, mesh->nodes.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        for (int i = 0; i < BL_TOPOLOGY[mesh->elements.at[e].shape].corners; i++)
            corners->of_node[mesh->elements.at[e].node[i]] = 1;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        corners->of_node[n] = corners->of_node[n] ? corners->count++ : BL_NONE;
    return BL_OK;
}

static bl_status rank_corners(bl_pool *pool, const bl_graph *graph, const corner_numbers *corners, bl_index **rank,
                              bl_error *err)
{
    bl_triangle pattern = {.size = corners->count};
    bl_indices rows = {0};
    BL_NEW(pool, pattern.start, corners->count + 1, err);
    for (bl_index n = 0; n < graph->nodes; n++) {
        if (corners->of_node[n] == BL_NONE)
            continue;
        for (bl_index k = graph->start[n]; k < graph->start[n + 1]; k++)
            if (corners->of_node[graph->column[k]] >= corners->of_node[n])
                BL_PUSH(pool, rows, corners->of_node[graph->column[k]], err);
        pattern.start[corners->of_node[n] + 1] = rows.count;
    }
    pattern.row = rows.at;
    bl_index *order = NULL;
    BL_NEW(pool, order, corners->count, err);
    BL_NEW(pool, *rank, corners->count, err);
    BL_TRY(bl_cholesky_order(pool, &pattern, order, err));
    for (bl_index k = 0; k < corners->count; k++)
        (*rank)[order[k]] = k;
    return BL_OK;
}

/* Twice the rank of the node's corner, and one more for the corner itself, so that it follows its midside nodes. */
static void key_nodes(const bl_mesh *mesh, const corner_numbers *corners, const bl_index *rank, bl_index *key)
{
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        const bl_topology *topology = &BL_TOPOLOGY[element->shape];
        for (int i = 0; i < topology->corners; i++)
            key[element->node[i]] = 2 * rank[corners->of_node[element->node[i]]] + 1;
        for (int i = topology->corners; i < element->nodes; i++) {
            const int *ends = topology->edge[i - topology->corners];
            const bl_index a = key[element->node[ends[0]]], b = key[element->node[ends[1]]];
            key[element->node[i]] = (a < b ? a : b) - 1;
        }
    }
}

bl_status bl_ordering_new(bl_pool *pool, const bl_mesh *mesh, bl_ordering *ordering, bl_error *err)
{
    bl_graph *graph = NULL;
    BL_TRY(bl_graph_new(pool, mesh, &graph, err));
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    corner_numbers corners = {0};
    bl_index *rank = NULL, *key = NULL, *next = NULL, *order = NULL;
    BL_TRY(number_corners(scratch, mesh, &corners, err));
    BL_TRY(rank_corners(scratch, graph, &corners, &rank, err));
    BL_NEW(scratch, key, graph->nodes, err);
    BL_NEW(scratch, next, 2 * corners.count + 1, err);
    BL_NEW(pool, order, graph->nodes, err);
    key_nodes(mesh, &corners, rank, key);
    for (bl_index n = 0; n < graph->nodes; n++)
        next[key[n] + 1]++;
    for (bl_index k = 0; k < 2 * corners.count; k++)
        next[k + 1] += next[k];
    for (bl_index n = 0; n < graph->nodes; n++)
        order[next[key[n]]++] = n;
    bl_pool_free(scratch);
    *ordering = (bl_ordering){graph, order};
    return BL_OK;
}
