#include "fem/connectivity.h"

/* The nodes of each element, and then the rows of `further`. */
static bl_status list_groups(bl_pool *pool, const bl_mesh *mesh, const bl_graph *further, bl_graph *groups,
                             bl_error *err)
{
    const bl_index elements = mesh->elements.count;
    *groups = (bl_graph){.nodes = elements + further->nodes};
    BL_NEW(pool, groups->start, groups->nodes + 1, err);
    for (bl_index e = 0; e < elements; e++)
        groups->start[e + 1] = groups->start[e] + mesh->elements.at[e].nodes;
    for (bl_index g = 1; g <= further->nodes; g++)
        groups->start[elements + g] = groups->start[elements] + further->start[g];
    BL_NEW(pool, groups->column, groups->start[groups->nodes], err);
    for (bl_index e = 0; e < elements; e++)
        for (int i = 0; i < mesh->elements.at[e].nodes; i++)
            groups->column[groups->start[e] + i] = (int32_t)mesh->elements.at[e].node[i];
    for (bl_index k = groups->start[elements]; k < groups->start[groups->nodes]; k++)
        groups->column[k] = further->column[k - groups->start[elements]];
    return BL_OK;
}

/* The groups that each node is in. */
static bl_status transpose(bl_pool *pool, const bl_graph *groups, bl_index nodes, bl_graph *groups_of, bl_error *err)
{
    *groups_of = (bl_graph){.nodes = nodes};
    BL_NEW(pool, groups_of->start, nodes + 2, err);
    BL_NEW(pool, groups_of->column, groups->start[groups->nodes], err);
    for (bl_index k = 0; k < groups->start[groups->nodes]; k++)
        groups_of->start[groups->column[k] + 2]++;
    for (bl_index n = 0; n < nodes; n++)
        groups_of->start[n + 2] += groups_of->start[n + 1];
    for (bl_index g = 0; g < groups->nodes; g++)
        for (bl_index k = groups->start[g]; k < groups->start[g + 1]; k++)
            groups_of->column[groups_of->start[groups->column[k] + 1]++] = (int32_t)g;
    return BL_OK;
}

/* Visits every pair of neighbours, by rising column. Counts them if there is no room for columns yet. */
static void visit_pairs(const bl_graph *groups, const bl_graph *groups_of, bl_index *last, bl_index *next,
                        int32_t *column)
{
    for (bl_index n = 0; n < groups_of->nodes; n++)
        last[n] = BL_NONE;
    for (bl_index n = 0; n < groups_of->nodes; n++) {
        for (bl_index k = groups_of->start[n]; k < groups_of->start[n + 1]; k++) {
            const bl_index group = groups_of->column[k];
            for (bl_index i = groups->start[group]; i < groups->start[group + 1]; i++) {
                const bl_index row = groups->column[i];
                if (last[row] == n)
                    continue;
                last[row] = n;
                if (column)
                    column[next[row]] = (int32_t)n;
                next[row]++;
            }
        }
    }
}

static bl_status graph_new(bl_pool *pool, const bl_mesh *mesh, const bl_graph *coupled, bl_graph **graph, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_graph groups, groups_of, *made = NULL;
    bl_index *last = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(list_groups(scratch, mesh, coupled, &groups, err));
    BL_TRY(transpose(scratch, &groups, mesh->nodes.count, &groups_of, err));
    BL_NEW(pool, made, 1, err);
    made->nodes = mesh->nodes.count;
    BL_NEW(pool, made->start, made->nodes + 2, err);
    BL_NEW(scratch, last, made->nodes, err);
    visit_pairs(&groups, &groups_of, last, made->start + 2, NULL);
    for (bl_index n = 0; n < made->nodes; n++)
        made->start[n + 2] += made->start[n + 1];
    BL_NEW(pool, made->column, made->start[made->nodes + 1], err);
    visit_pairs(&groups, &groups_of, last, made->start + 1, made->column);
    bl_pool_free(scratch);
    *graph = made;
    return BL_OK;
}

/* Beside a refined element, a node is one element's corner and another's midside node. It counts as a corner. */
static void find_ends(const bl_mesh *mesh, bl_ends *ends)
{
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        const bl_topology *topology = &BL_TOPOLOGY[element->shape];
        for (int i = topology->corners; i < element->nodes; i++) {
            const int *edge = topology->edge[i - topology->corners];
            ends[element->node[i]] = (bl_ends){{element->node[edge[0]], element->node[edge[1]]}};
        }
    }
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        for (int i = 0; i < BL_TOPOLOGY[element->shape].corners; i++)
            ends[element->node[i]] = (bl_ends){{element->node[i], element->node[i]}};
    }
}

bl_status bl_tie_relations(bl_pool *pool, const bl_mesh *mesh, bl_relations *relations, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_index *last = NULL; /* the diagonal of a split face may be a linear edge too, and then its later tie holds */
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, last, mesh->nodes.count, err);
    for (bl_index t = 0; t < mesh->ties.count; t++)
        last[mesh->ties.at[t].node] = t;
    *relations = (bl_relations){0};
    for (bl_index t = 0; t < mesh->ties.count; t++) {
        const bl_tie *tie = &mesh->ties.at[t];
        if (last[tie->node] != t)
            continue;
        BL_TRY(bl_relations_begin(pool, relations, tie->node, true, err));
        for (int i = 0; i < tie->masters; i++) {
            bl_mat weight = {0};
            for (int axis = 0; axis < 3; axis++)
                weight.row[axis].at[axis] = tie->weight[i];
            BL_TRY(bl_relations_add(pool, relations, tie->master[i], &weight, err));
        }
    }
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_coupled_ordering_new(bl_pool *pool, const bl_mesh *mesh, const bl_graph *coupled,
                                  const bl_relations *relations, bl_ordering *ordering, bl_error *err)
{
    bl_graph *graph = NULL;
    bl_ends *ends = NULL;
    BL_TRY(graph_new(pool, mesh, coupled, &graph, err));
    BL_NEW(pool, ends, mesh->nodes.count, err);
    find_ends(mesh, ends);
    return bl_ordering_find(pool, &(bl_node_layout){graph, mesh->nodes.at, ends}, relations, ordering, err);
}

bl_status bl_ordering_new(bl_pool *pool, const bl_mesh *mesh, bl_ordering *ordering, bl_error *err)
{
    bl_relations ties;
    BL_TRY(bl_tie_relations(pool, mesh, &ties, err));
    return bl_coupled_ordering_new(pool, mesh, &(bl_graph){0}, &ties, ordering, err);
}

bl_status bl_element_patches(bl_pool *pool, const bl_mesh *mesh, bl_patches *patches, bl_error *err)
{
    bl_pool *scratch = NULL;
    bl_vec *centre = NULL;
    bl_graph nodes_of;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, centre, mesh->elements.count, err);
    BL_TRY(list_groups(scratch, mesh, &(bl_graph){0}, &nodes_of, err));
    for (bl_index e = 0; e < mesh->elements.count; e++)
        centre[e] = bl_element_centre(mesh, &mesh->elements.at[e]);
    BL_TRY(bl_patches_of_groups(pool, &nodes_of, mesh->nodes.count, centre, patches, err));
    bl_pool_free(scratch);
    return BL_OK;
}
