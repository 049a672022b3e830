#include "assessment/creep_states.h"

/* A load on a single node makes the metal there flow without end, which sets the pace of every step and means nothing.
 * A case that leaves that metal out of the life keeps it elastic. */
static bool is_at_pin(const bl_model *model, const bl_element *element)
{
    const bl_eligibility *eligible = &model->eligible;
    for (int i = 0; eligible->by_distance && i < element->nodes; i++) {
        const bl_index node = element->node[i], singular = eligible->singular_node[node];
        const bool in_reach = singular != BL_NONE && eligible->core_depth[node] >= 0.0;
        if (eligible->singular[in_reach ? singular : node] == BL_PIN)
            return true;
    }
    return false;
}

bl_status bl_gather_dwells(bl_pool *pool, const bl_exposure *exposure, const bl_creeping_states *states,
                           bl_dwells *dwells, bl_error *err)
{
    const bl_body *body = &exposure->model->body;
    BL_TRY(bl_dwells_new(pool, body, bl_inelastic_law_of, states->count, dwells, err));
#pragma omp parallel for
    for (bl_index k = 0; k < body->mesh->elements.count; k++) {
        const bl_index e = body->integration.patches.item[k];
        if (is_at_pin(exposure->model, &body->mesh->elements.at[e]))
            continue;
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++) {
            for (bl_index s = 0; s < states->count; s++) {
                const bl_index state = states->at[s].state;
                const bl_point_dwell dwell = {bl_stress_at_ip(exposure, state, body->integration.first[e] + q),
                                              bl_temperature_at_ip(exposure, state, e, q), states->at[s].dwell};
                bl_dwells_set(dwells, e, q, s, &dwell);
            }
        }
    }
    return BL_OK;
}
