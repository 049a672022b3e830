/* Linear relations among the values at nodes: ties, hanging nodes, cyclic pairs, stuck contact.
 *
 *     u(node) = v(node) + sum over its masters of W u(master)
 *
 * v is the motion that the node's own freedom allows. Over all nodes this is u = C v. A relation with a constant term,
 * such as a gap, is met by starting from any field that satisfies it. */
#ifndef BL_LINALG_RELATIONS_H
#define BL_LINALG_RELATIONS_H

#include "base/lanes.h"
#include "base/vec.h"

typedef struct {
    bl_index node;
    bl_mat weight; /* W; a scalar field uses its first entry alone */
} bl_master;

typedef struct {
    bl_index node;
    bool whole;          /* v is 0, whatever the node's freedom. If not, W should move it across its own directions */
    bl_index first, end; /* in `masters` */
} bl_relation;

/** Zero-initialise. A node has one relation at most, which comes before any that has it as a master. */
typedef struct {
    BL_LIST(bl_relation) list;
    BL_LIST(bl_master) masters;
} bl_relations;

/** Starts a relation with no masters. */
bl_status bl_relations_begin(bl_pool *pool, bl_relations *relations, bl_index node, bool whole, bl_error *err);

/** Adds a master to the latest relation. */
bl_status bl_relations_add(bl_pool *pool, bl_relations *relations, bl_index master, const bl_mat *weight,
                           bl_error *err);

/** Puts relations that were listed in any order into one that is allowed. `circling` gets a node of each circle that
 *  prevents it. */
bl_status bl_relations_sort(bl_pool *pool, bl_index nodes, bl_relations *relations, bl_indices *circling,
                            bl_error *err);

/** Whether they join the same nodes, whatever the weights. */
bool bl_relations_alike(const bl_relations *a, const bl_relations *b);

/** Turns v into u = C v, for `block` values at each node. */
void bl_relations_impose(const bl_relations *relations, int block, double *values);
void bl_relations_impose_lanes(const bl_relations *relations, int block, bl_lanes *values);

/** Hands forces or heat flows on to the masters: f becomes C' f. */
void bl_relations_collect(const bl_relations *relations, int block, double *flows);
void bl_relations_collect_lanes(const bl_relations *relations, int block, bl_lanes *flows);

#endif
