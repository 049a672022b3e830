#include "output/report/page_details.h"

#include "assessment/hot_spot_history.h"
#include "fem/validity.h"
#include "model/flow_summary.h"

enum { MOST_ROWS = 3000, CURVE_POINTS = 40, MOST_CYCLES = 200, MOST_POINTS = 10 };

static json_t *row_json(const double *values, int count)
{
    json_t *row = json_array();
    for (int i = 0; i < count; i++)
        bl_json_append(&row, bl_json_number(values[i]));
    return row;
}

#define ROW(...) row_json((const double[]){__VA_ARGS__}, BL_COUNT(((const double[]){__VA_ARGS__})))

/* Of a long one, the slowest and the fastest of each stretch. */
static json_t *hot_spot_states_json(const bl_hot_spot_states *list)
{
    const bl_index stretch = list->count > MOST_ROWS ? 2 * list->count / MOST_ROWS + 1 : 1;
    json_t *rows = json_array();
    for (bl_index first = 0; first < list->count; first += stretch) {
        const bl_hot_spot_state *slow = &list->at[first], *fast = slow,
                                *end = list->at + (first + stretch < list->count ? first + stretch : list->count);
        for (const bl_hot_spot_state *own = slow; own < end; own++) {
            slow = own->speed < slow->speed || isnan(slow->speed) ? own : slow;
            fast = own->speed > fast->speed || isnan(fast->speed) ? own : fast;
        }
        for (const bl_hot_spot_state *own = &list->at[first]; own < end; own++)
            if (own == slow || own == fast || isnan(own->time))
                bl_json_append(&rows, ROW(own->time, own->speed, own->temperature, own->von_mises, own->spanwise));
    }
    return rows;
}

/* From a third of the data's least stress to half as much again as their most. */
static json_t *rupture_json(const bl_results *results, const bl_material *card, const bl_hot_spot_history *hot_spot)
{
    const bl_rupture *rupture = &card->rupture;
    const bl_location *location = &results->assessment->life->governing;
    const bl_exposure *exposure = &location->basis.exposure;
    json_t *curve = json_array(), *points = json_array();
    for (int i = 0; i <= CURVE_POINTS; i++) {
        const double stress = rupture->stresses.low / 3.0 *
                              pow(4.5 * rupture->stresses.high / rupture->stresses.low, (double)i / CURVE_POINTS);
        bl_json_append(&curve, ROW(bl_curve_extended(&rupture->parameter, log10(stress)), stress));
    }
    for (bl_index i = 0; i < results->solution->spectrum.rows.count && i < MOST_ROWS; i++) {
        const bl_row *row = &results->solution->spectrum.rows.at[i];
        const double hours =
            location->missions * results->model->job->missions.at[row->mission].weight * row->duration / BL_HOUR;
        const double temperature =
            bl_temperature_at_node(exposure, row->state, exposure->model->body.mnodes.list.at[location->target].node);
        bl_json_append(&points, ROW(temperature * (rupture->constant + log10(hours)), hot_spot->creep_stress[i]));
    }
    return json_pack("{sfsososo}", "constant", rupture->constant, "data",
                     ROW(rupture->stresses.low, rupture->stresses.high), "curve", curve, "points", points);
}

/* The curve is that at the temperature of the most damaging cycle. Of very many cycles, the slight ones are left out.
 */
static json_t *fatigue_json(const bl_material *card, const bl_hot_spot_history *hot_spot)
{
    const bl_counted_cycle *worst = hot_spot->cycle, *end = hot_spot->cycle + hot_spot->cycles;
    if (!hot_spot->cycles)
        return json_null();
    json_t *curve = json_array(), *cycles = json_array();
    for (const bl_counted_cycle *own = hot_spot->cycle; own < end; own++)
        worst = own->damage > worst->damage ? own : worst;
    for (const bl_counted_cycle *own = hot_spot->cycle; own < end; own++)
        if (hot_spot->cycles <= MOST_CYCLES || own->damage > 1e-4 * worst->damage)
            bl_json_append(&cycles, ROW(own->range, own->temperature, own->count, own->damage));
    const bl_range data = bl_fatigue_strains(&card->fatigue, worst->temperature);
    const double low = 0.7 * bl_max(bl_min(data.low, worst->range), 1e-5), high = 1.2 * bl_max(data.high, worst->range);
    for (int i = 0; i <= CURVE_POINTS; i++) {
        const double range = low * pow(high / low, (double)i / CURVE_POINTS);
        bl_json_append(&curve, ROW(bl_fatigue_cycles(&card->fatigue, range, worst->temperature), range));
    }
    return json_pack("{sfsososo}", "temperature", worst->temperature, "data", ROW(data.low, data.high), "curve", curve,
                     "cycles", cycles);
}

static json_t *relaxation_json(const bl_results *results)
{
    const bl_life *life = results->assessment->life;
    json_t *rows = json_array();
    if (!life->basis.creep)
        return rows;
    for (bl_index k = 0; k < life->creep.snapshots.count; k++) {
        const bl_snapshot *snapshot = &life->creep.snapshots.at[k];
        const bl_tensor stress = bl_relaxed_at_location(&life->governing, life->leading, snapshot->missions);
        bl_json_append(&rows, ROW(snapshot->missions, bl_von_mises(&stress),
                                  results->model->has_span ? snapshot->most[BL_GAUGE_GROWTH] : (double)NAN));
    }
    return rows;
}

static json_t *hot_spot_json(bl_pool *pool, const bl_results *results)
{
    bl_hot_spot_history hot_spot;
    if (!bl_has_life(results) || !isfinite(results->assessment->life->governing.missions))
        return json_null();
    if (bl_hot_spot_history_of(pool, results, &hot_spot, &(bl_error){""}) != BL_OK)
        return NULL;
    const bl_material *card = bl_location_material(&results->assessment->life->governing);
    return json_pack("{sososososo}", "timeline", hot_spot_states_json(&hot_spot.timeline), "turns",
                     hot_spot_states_json(&hot_spot.turns), "rupture", rupture_json(results, card, &hot_spot),
                     "fatigue", fatigue_json(card, &hot_spot), "relaxation", relaxation_json(results));
}

static json_t *span_json(const bl_results *results)
{
    json_t *stations = json_array();
    const int points = (int)bl_min((double)results->model->job->points.count, MOST_POINTS);
    for (bl_index i = 0; i < results->assessment->stations.count; i++) {
        const bl_station *own = &results->assessment->stations.at[i];
        json_t *lives = bl_has_life(results) ? ROW(bl_missions(own->creep_damage), bl_missions(own->mean_creep_damage))
                                             : ROW((double)NAN, (double)NAN);
        bl_json_append(&stations, json_pack("{sfsososo}", "fraction", own->fraction, "temperature",
                                            row_json(own->temperature, points), "stress", row_json(own->stress, points),
                                            "life", lives));
    }
    return stations;
}

/* At the point with most coolant. */
static json_t *coolant_json(const bl_model *model)
{
    const bl_cooled_point *most = bl_most_cooled(model->job, &model->cooled);
    if (!most)
        return json_null();
    const bl_network *network = &most->network;
    json_t *passages = json_array();
    for (bl_index p = 0; p < model->job->scheme.parts.count; p++) {
        const bl_laid_part *laid = &network->layout->part[p];
        if (model->job->scheme.parts.at[p].kind != BL_PASSAGE)
            continue;
        json_t *rows = json_array();
        for (bl_index l = laid->first; l < laid->first + laid->count; l++) {
            const bl_link *link = &network->layout->links.at[l];
            const bl_link_state *state = &network->link[l];
            const double temperature = state->stagnant ? (double)NAN : 0.5 * (state->inlet + state->outlet);
            const double htc = state->stagnant ? (double)NAN : state->mean_htc;
            bl_json_append(&rows, ROW(link->along + 0.5 * link->length, temperature,
                                      0.5 * (bl_link_pressure(network, l, 0) + bl_link_pressure(network, l, 1)), htc,
                                      state->flow));
        }
        bl_json_append(&passages,
                       json_pack("{soso}", "name", bl_json_text(model->job->scheme.parts.at[p].name), "rows", rows));
    }
    return json_pack("{soso}", "point", bl_json_text(network->point), "passages", passages);
}

static bl_vec nodal_sum(const bl_mesh *mesh, const bl_vec *force)
{
    bl_vec sum = {{0}};
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        sum = bl_add(sum, force[n]);
    return sum;
}

/* Spin, pressure, and what <force> and <pull> state. */
static json_t *applied_forces_json(const bl_model *model)
{
    json_t *applied = json_array();
    if (!model->stressed)
        return applied;
    for (bl_index p = 0; p < model->job->points.count; p++)
        bl_json_append(&applied, bl_json_vec(nodal_sum(model->body.mesh, model->force[p])));
    return applied;
}

/* What the rest of the wheel puts on a sector. The forces of ties and contacts cancel in the sum. */
static json_t *cut_forces_json(const bl_solution *solution)
{
    const bl_model *model = solution->model;
    json_t *forces = json_array();
    if (!model->stressed || !bl_joint_of_kind(&model->body.joints, BL_CYCLIC))
        return forces;
    for (bl_index p = 0; p < model->job->points.count; p++)
        bl_json_append(&forces, bl_json_vec(nodal_sum(model->body.mesh, solution->point[p].elastic.joint_force)));
    return forces;
}

static json_t *checks_json(const bl_solution *solution)
{
    const bl_model *model = solution->model;
    const bl_mesh *mesh = model->body.mesh;
    double jacobian = HUGE_VAL, aspect = 0.0;
#pragma omp parallel for reduction(min : jacobian) reduction(max : aspect)
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        jacobian = bl_min(jacobian, bl_jacobian_ratio(model->body.space, &mesh->elements.at[e]));
        aspect = bl_max(aspect, bl_aspect_ratio(model->body.space, &mesh->elements.at[e]));
    }
    return json_pack("{sisosososo}", "order", mesh->order, "jacobian", bl_json_number(jacobian), "aspect",
                     bl_json_number(aspect), "applied", applied_forces_json(model), "on_cuts",
                     cut_forces_json(solution));
}

json_t *bl_details_json(bl_pool *pool, const bl_results *results)
{
    return json_pack("{sosososo}", "hot_spot", hot_spot_json(pool, results), "span", span_json(results), "coolant",
                     coolant_json(results->model), "checks", checks_json(results->solution));
}
