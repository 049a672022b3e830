#include "joints/steps.h"

#include <stdlib.h>

static int compare_terms(const void *left, const void *right)
{
    const bl_row_term *a = left, *b = right;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->turned != b->turned)
        return a->turned - b->turned;
    return (a->value > b->value) - (a->value < b->value); /* so that any sort gives the same sums */
}

void bl_row_terms_merge(bl_row_terms *terms)
{
    const bl_index count = terms->count;
    if (count == 0)
        return;
    qsort(terms->at, (size_t)count, sizeof *terms->at, compare_terms);
    terms->count = 1;
    for (const bl_row_term *term = terms->at + 1; term < terms->at + count; term++) {
        bl_row_term *last = &terms->at[terms->count - 1];
        if (term->row == last->row && term->node == last->node && term->turned == last->turned)
            last->value += term->value;
        else
            terms->at[terms->count++] = *term;
    }
}

bl_status bl_add_opposite_terms(bl_pool *pool, const bl_mesh *mesh, const bl_overlap *overlap, const double *test,
                                bl_row_term like, bl_row_terms *terms, bl_error *err)
{
    const bl_overlap_point *point = overlap->points.at;
    for (bl_index first = 0, end = 0; first < overlap->points.count; first = end) {
        const bl_face *other = &mesh->faces.at[point[first].other];
        while (end < overlap->points.count && point[end].other == point[first].other)
            end++;
        for (int i = 0; i < other->nodes; i++) {
            bl_row_term term = {like.row, other->node[i], like.turned};
            for (bl_index k = first; k < end; k++)
                term.value += like.value * point[k].area * test[k] * point[k].other_n[i];
            BL_PUSH(pool, *terms, term, err);
        }
    }
    return BL_OK;
}
