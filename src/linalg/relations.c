#include "linalg/relations.h"

#include <assert.h>
#include <string.h>

bl_status bl_relations_begin(bl_pool *pool, bl_relations *relations, bl_index node, bool whole, bl_error *err)
{
    const bl_relation relation = {node, whole, relations->masters.count, relations->masters.count};
    BL_PUSH(pool, relations->list, relation, err);
    return BL_OK;
}

bl_status bl_relations_add(bl_pool *pool, bl_relations *relations, bl_index master, const bl_mat *weight, bl_error *err)
{
    assert(relations->list.count > 0);
    BL_PUSH(pool, relations->masters, ((bl_master){master, *weight}), err);
    relations->list.at[relations->list.count - 1].end = relations->masters.count;
    return BL_OK;
}

typedef enum { UNRELATED, WAITING, OPEN, PLACED } progress;

typedef struct {
    bl_pool *pool;
    const bl_relations *from;
    bl_index *relation_of;
    progress *state; /* of each node */
    bl_relations sorted;
    bl_indices *circling;
} sorter;

static bl_status place(sorter *work, bl_index node, bl_error *err)
{
    if (work->state[node] == OPEN)
        BL_PUSH(work->pool, *work->circling, node, err);
    if (work->state[node] != WAITING)
        return BL_OK;
    const bl_relation *relation = &work->from->list.at[work->relation_of[node]];
    const bl_master *master = work->from->masters.at;
    work->state[node] = OPEN;
    for (bl_index m = relation->first; m < relation->end; m++)
        BL_TRY(place(work, master[m].node, err));
    work->state[node] = PLACED;
    BL_TRY(bl_relations_begin(work->pool, &work->sorted, node, relation->whole, err));
    for (bl_index m = relation->first; m < relation->end; m++)
        BL_TRY(bl_relations_add(work->pool, &work->sorted, master[m].node, &master[m].weight, err));
    return BL_OK;
}

bl_status bl_relations_sort(bl_pool *pool, bl_index nodes, bl_relations *relations, bl_indices *circling, bl_error *err)
{
    sorter work = {.pool = pool, .from = relations, .circling = circling};
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, work.relation_of, nodes, err);
    BL_NEW(scratch, work.state, nodes, err);
    for (bl_index r = 0; r < relations->list.count; r++) {
        work.relation_of[relations->list.at[r].node] = r;
        work.state[relations->list.at[r].node] = WAITING;
    }
    for (bl_index r = 0; r < relations->list.count; r++)
        BL_TRY(place(&work, relations->list.at[r].node, err));
    *relations = work.sorted;
    bl_pool_free(scratch);
    return BL_OK;
}

bool bl_relations_alike(const bl_relations *a, const bl_relations *b)
{
    if (a->list.count != b->list.count || a->masters.count != b->masters.count)
        return false;
    for (bl_index r = 0; r < a->list.count; r++) {
        const bl_relation *ours = &a->list.at[r], *theirs = &b->list.at[r];
        if (ours->node != theirs->node || ours->whole != theirs->whole || ours->end != theirs->end)
            return false;
    }
    for (bl_index m = 0; m < a->masters.count; m++)
        if (a->masters.at[m].node != b->masters.at[m].node)
            return false;
    return true;
}

/* to += factor from, for the `width` numbers of one value */
BL_INLINE void add_scaled(int width, double *restrict to, double factor, const double *restrict from)
{
    if (factor == 0.0)
        return;
    for (int lane = 0; lane < width; lane++)
        to[lane] += factor * from[lane];
}

BL_INLINE void impose(const bl_relations *relations, bl_index block, int width, double *values)
{
    for (bl_index r = 0; r < relations->list.count; r++) {
        const bl_relation *relation = &relations->list.at[r];
        double *own = values + relation->node * block * width;
        if (relation->whole)
            memset(own, 0, (size_t)(block * width) * sizeof *own);
        for (bl_index m = relation->first; m < relation->end; m++) {
            const bl_master *master = &relations->masters.at[m];
            for (bl_index i = 0; i < block; i++)
                for (bl_index j = 0; j < block; j++)
                    add_scaled(width, own + i * width, master->weight.row[i].at[j],
                               values + (master->node * block + j) * width);
        }
    }
}

BL_INLINE void collect(const bl_relations *relations, bl_index block, int width, double *flows)
{
    for (bl_index r = relations->list.count - 1; r >= 0; r--) {
        const bl_relation *relation = &relations->list.at[r];
        double *own = flows + relation->node * block * width;
        for (bl_index m = relation->first; m < relation->end; m++) {
            const bl_master *master = &relations->masters.at[m];
            for (bl_index i = 0; i < block; i++)
                for (bl_index j = 0; j < block; j++)
                    add_scaled(width, flows + (master->node * block + j) * width, master->weight.row[i].at[j],
                               own + i * width);
        }
        if (relation->whole)
            memset(own, 0, (size_t)(block * width) * sizeof *own);
    }
}

void bl_relations_impose(const bl_relations *relations, int block, double *values)
{
    impose(relations, block, 1, values);
}

void bl_relations_impose_lanes(const bl_relations *relations, int block, bl_lanes *values)
{
    impose(relations, block, BL_LANES, (double *)values);
}

void bl_relations_collect(const bl_relations *relations, int block, double *flows)
{
    collect(relations, block, 1, flows);
}

void bl_relations_collect_lanes(const bl_relations *relations, int block, bl_lanes *flows)
{
    collect(relations, block, BL_LANES, (double *)flows);
}
