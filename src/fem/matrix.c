#include "fem/matrix.h"

#include <omp.h>
#include <string.h>

enum { ROWS_IN_A_RUN = 64, WORTH_THREADS = 2000 };

/* Visits every pair of neighbours, by rising column. Counts them if there is no room for columns yet. */
static void visit_pairs(const bl_mesh *mesh, const bl_incidence *incidence, bl_index *last, bl_index *next,
                        int32_t *column)
{
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        last[n] = BL_NONE;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        for (bl_index k = incidence->start[n]; k < incidence->start[n + 1]; k++) {
            const bl_element *element = &mesh->elements.at[incidence->element[k]];
            for (int i = 0; i < element->nodes; i++) {
                const bl_index row = element->node[i];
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

bl_status bl_graph_new(bl_pool *pool, const bl_mesh *mesh, bl_graph **graph, bl_error *err)
{
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    bl_incidence incidence;
    BL_TRY(bl_mesh_incidence(scratch, mesh, &incidence, err));
    bl_graph *made = NULL;
    bl_index *last = NULL;
    BL_NEW(pool, made, 1, err);
    made->nodes = mesh->nodes.count;
    BL_NEW(pool, made->start, made->nodes + 2, err);
    BL_NEW(scratch, last, made->nodes, err);
    visit_pairs(mesh, &incidence, last, made->start + 2, NULL);
    for (bl_index n = 0; n < made->nodes; n++)
        made->start[n + 2] += made->start[n + 1];
    BL_NEW(pool, made->column, made->start[made->nodes + 1], err);
    visit_pairs(mesh, &incidence, last, made->start + 1, made->column);
    bl_pool_free(scratch);
    *graph = made;
    return BL_OK;
}

static bl_index block_size(const bl_matrix *matrix)
{
    return (bl_index)matrix->block * matrix->block;
}

static double *slot_of(const bl_matrix *matrix, bl_index e)
{
    return matrix->queued + e % BL_BATCH * BL_MOST_NODES * BL_MOST_NODES * block_size(matrix);
}

bl_status bl_matrix_new(bl_pool *pool, const bl_graph *graph, int block, bl_matrix **matrix, bl_error *err)
{
    bl_matrix *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_matrix){.graph = graph, .block = block};
    BL_NEW(pool, made->value, graph->start[graph->nodes] * block_size(made), err);
    BL_NEW(pool, made->queued, block_size(made) * BL_BATCH * BL_MOST_NODES * BL_MOST_NODES, err);
    *matrix = made;
    return BL_OK;
}

void bl_matrix_clear(bl_matrix *matrix)
{
    memset(matrix->value, 0,
           (size_t)(matrix->graph->start[matrix->graph->nodes] * block_size(matrix)) * sizeof(double));
}

static void add_row(bl_matrix *matrix, bl_index row, const bl_index *node, int nodes, const double *blocks)
{
    const bl_graph *graph = matrix->graph;
    const bl_index size = block_size(matrix);
    for (int j = 0; j < nodes; j++) {
        bl_index place = graph->start[row];
        for (bl_index left = graph->start[row + 1] - place; left > 1; left -= left / 2)
            place += graph->column[place + left / 2] <= node[j] ? left / 2 : 0;
        for (bl_index k = 0; k < size; k++)
            matrix->value[place * size + k] += blocks[j * size + k];
    }
}

void bl_matrix_add(bl_matrix *matrix, const bl_index *node, int nodes, const double *blocks)
{
    for (int i = 0; i < nodes; i++)
        add_row(matrix, node[i], node, nodes, blocks + block_size(matrix) * i * nodes);
}

double *bl_matrix_slot(bl_matrix *matrix, const bl_mesh *mesh, bl_index e)
{
    const int nodes = mesh->elements.at[e].nodes;
    return memset(slot_of(matrix, e), 0, (size_t)(block_size(matrix) * nodes * nodes) * sizeof(double));
}

void bl_matrix_add_batch(bl_matrix *matrix, const bl_mesh *mesh, bl_index first)
{
#pragma omp parallel
    {
        const int threads = omp_get_num_threads(), own = omp_get_thread_num();
        for (bl_index e = first; e < bl_batch_end(mesh, first); e++) {
            const bl_element *element = &mesh->elements.at[e];
            for (int i = 0; i < element->nodes; i++)
                if (element->node[i] / ROWS_IN_A_RUN % threads == own)
                    add_row(matrix, element->node[i], element->node, element->nodes,
                            slot_of(matrix, e) + block_size(matrix) * i * element->nodes);
        }
    }
}

static inline void multiply_row(const bl_matrix *matrix, bl_index block, bl_index row, const double *x, double *y)
{
    const bl_graph *graph = matrix->graph;
    double sum[3] = {0};
    for (bl_index k = graph->start[row]; k < graph->start[row + 1]; k++) {
        const double *a = matrix->value + k * block * block, *b = x + block * graph->column[k];
        for (bl_index i = 0; i < block; i++)
            for (bl_index j = 0; j < block; j++)
                sum[i] += a[i * block + j] * b[j];
    }
    for (bl_index i = 0; i < block; i++)
        y[row * block + i] = sum[i];
}

void bl_matrix_multiply(const bl_matrix *matrix, const double *x, double *y)
{
#pragma omp parallel for schedule(dynamic, 512) if (matrix->graph->nodes > WORTH_THREADS)
    for (bl_index row = 0; row < matrix->graph->nodes; row++) {
        /* A constant block size lets the compiler unroll. */
        if (matrix->block == 3)
            multiply_row(matrix, 3, row, x, y);
        else
            multiply_row(matrix, 1, row, x, y);
    }
}
