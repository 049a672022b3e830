#include "mesh/draft.h"

#include <string.h>

static const double FARTHEST = 1e15; /* keeps products of coordinates finite */

bl_status bl_draft_add_node(bl_draft *draft, int64_t tag, bl_vec position, bl_origin at, bl_error *err)
{
    if (tag <= 0 || !(bl_length(position) < FARTHEST))
        return bl_reject(err, at, "node %" PRId64 " needs a number above 0 and finite coordinates", tag);
    if (draft->nodes.count == BL_MOST_MESH_NODES)
        return bl_reject(err, at, "more than %d nodes; use a coarser mesh", BL_MOST_MESH_NODES);
    const bl_index earlier = bl_map_get(&draft->node_of_tag, tag);
    if (earlier != BL_NONE && bl_distance(draft->nodes.at[earlier], position) > 0.0)
        return bl_reject(err, at, "node %" PRId64 " is given twice, in different places; renumber one", tag);
    if (earlier != BL_NONE)
        return BL_OK;
    BL_TRY(bl_map_put(draft->pool, &draft->node_of_tag, tag, draft->nodes.count, err));
    BL_PUSH(draft->pool, draft->nodes, position, err);
    return BL_OK;
}

bl_status bl_draft_add_solid(bl_draft *draft, const bl_draft_solid *solid, bl_error *err)
{
    BL_PUSH(draft->pool, draft->solids, *solid, err);
    return BL_OK;
}

bl_status bl_draft_set_named(bl_draft *draft, const char *name, bl_draft_set **set, bl_error *err)
{
    for (bl_index i = draft->sets.count; i-- > 0;) {
        *set = draft->sets.at[i];
        if (strcmp((*set)->name, name) == 0)
            return BL_OK;
    }
    if (draft->sets.count == BL_MOST_SETS)
        return bl_reject(err, bl_in_file(draft->file), "more than %d sets; export only those needed", BL_MOST_SETS);
    BL_NEW(draft->pool, *set, 1, err);
    BL_TRY(bl_pool_format(draft->pool, &(*set)->name, err, "%s", name));
    BL_PUSH(draft->pool, draft->sets, *set, err);
    return BL_OK;
}
