/* Constraints, as a sparse map from the unknowns of a solve to the values at the nodes: u = T q. */
#ifndef BL_LINALG_UNKNOWNS_H
#define BL_LINALG_UNKNOWNS_H

#include "linalg/condense.h"
#include "linalg/ordering.h"

typedef struct {
    bl_index index;
    double weight;
} bl_weighted_unknown;

/** Row r is term[start[r]] up to term[start[r + 1]]. */
typedef struct {
    bl_index *start;
    bl_weighted_unknown *term;
} bl_sparse_rows;

typedef struct {
    bl_index values, count;
    bl_sparse_rows of_value;   /* T */
    bl_sparse_rows of_unknown; /* its transpose */
} bl_unknowns;

/** How one node may move: along `own` directions by unknowns of its own, and along others with shared unknowns.
 *  A scalar field uses x alone. */
typedef struct {
    int own, shared;
    bl_vec direction[3]; /* the own ones first, which are orthonormal */
    bl_index group[3];   /* which shared unknown, for each of the directions after those */
} bl_freedom;

/** What is left of a vector without its parts along a node's own directions. */
static inline bl_vec bl_held_part(const bl_freedom *freedom, bl_vec whole)
{
    for (int i = 0; i < freedom->own; i++)
        whole = bl_across(whole, freedom->direction[i]);
    return whole;
}

/** All the constraints of a problem. */
typedef struct {
    bl_index nodes;
    int block;                 /* values at a node: 1 or 3 */
    const bl_freedom *freedom; /* of each node; ignored where a whole relation decides it */
    bl_index groups;           /* shared unknowns; each must be used */
    bl_relations relations;
} bl_freedoms;

typedef enum {
    BL_ALL_NODES,   /* T gives the motion u */
    BL_CORNER_NODES /* midside nodes follow their ends as they may, and T gives the v of the relations */
} bl_level;

/** `dependence` is NULL if there are no relations. A node that one decides wholly must have no freedom here. */
bl_status bl_unknowns_new(bl_pool *pool, const bl_freedoms *freedoms, const bl_dependence *dependence,
                          const bl_ordering *ordering, bl_level level, bl_unknowns **unknowns, bl_error *err);

/** y = M x for the first `count` rows. */
void bl_sparse_apply(const bl_sparse_rows *rows, bl_index count, const double *x, double *y);

#endif
