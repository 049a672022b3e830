#include "assessment/overload.h"

static const double NOTABLE_YIELD = 0.005; /* of the volume */

/* The area average; infinite if part of the section has no data. */
static double yield_strength(const bl_body *body, const bl_station *station, bl_index points, const bl_state *state)
{
    double sum = 0.0;
    for (bl_index c = 0; c < station->slice.count; c++) {
        const bl_cut *cut = &station->slice.at[c];
        const bl_curve *yield = &bl_body_solid(body, cut->element)->material->yield;
        sum += yield->count
                   ? cut->area * bl_curve_at(yield, bl_blend_points(state, station->cut_temperature + c * points,
                                                                    body->stress_free))
                   : HUGE_VAL;
    }
    return sum / station->area;
}

/* Returns whether it is the worst so far. */
static bool weigh_section(const bl_station *station, const bl_model *model, bl_overload *overload)
{
    const bl_load_sequence *sequence = &model->steady.sequence;
    const double before = overload->ratio;
    for (bl_index s = 0; s < sequence->states && station->area > 0.0; s++) {
        const bl_state *state = &model->steady.states.at[s];
        if (!sequence->turning[s] && sequence->dwell[s] == 0.0)
            continue;
        const double stress = bl_blend_points(state, station->primary, 0.0);
        const double ratio = stress / yield_strength(&model->body, station, model->job->points.count, state);
        if (ratio > bl_max(overload->ratio, 1.0))
            *overload = (bl_overload){ratio, stress, state->point, station->centre, .yielded = overload->yielded};
    }
    return overload->ratio > before;
}

static void weigh_loads(const bl_stations *stations, const bl_model *model, bl_overload *overload)
{
    for (bl_index i = 0; i < stations->count; i++)
        weigh_section(&stations->at[i], model, overload);
}

static void weigh_root(const bl_root *root, const bl_model *model, bl_overload *overload)
{
    for (bl_index l = 0; l < root->lobes.count; l++)
        for (int side = 0; side < 2; side++)
            weigh_section(&root->lobes.at[l].side[side].neck, model, overload);
    for (bl_index i = 0; i < root->hoops.count; i++)
        if (weigh_section(&root->hoops.at[i], model, overload))
            overload->hoop = true;
}

/* Pieces that only touch carry no load for one another, so each is cut on its own. */
static bl_status weigh_pieces(bl_pool *pool, const bl_solution *solution, bl_vec along, bl_overload *overload,
                              bl_error *err)
{
    const bl_body *body = &solution->model->body;
    const bool touch = body->joints.points.count > 0;
    for (bl_index b = 0; b < (touch ? body->mesh->bodies : 1); b++) {
        const bool *among = NULL;
        bl_stations across = {0};
        if (touch && body->joints.piece[b] != b)
            continue;
        if (touch)
            BL_TRY(bl_piece_of(pool, body, b, &among, err));
        BL_TRY(bl_cut_sections(pool, solution, along, among, &across, err));
        weigh_loads(&across, solution->model, overload);
    }
    return BL_OK;
}

/* The share of the volume whose elastic stress is past yield at a point. */
static double yielded_share(const bl_solution *solution, bl_index p)
{
    const bl_body *body = &solution->model->body;
    const bl_point_result *point = &solution->point[p];
    double past = 0.0, whole = 0.0;
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_curve *yield = &bl_body_solid(body, e)->material->yield;
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++) {
            const bl_index ip = body->integration.first[e] + q;
            const bl_tensor stress = bl_tensor_widen(&point->elastic.at_ips[ip]);
            const double kelvin = bl_value_at_ip(&body->integration, e, q, point->thermal.temperature);
            if (yield->count && bl_von_mises(&stress) > bl_curve_at(yield, kelvin))
                past += body->integration.frame[ip].volume;
            whole += body->integration.frame[ip].volume;
        }
    }
    return past / whole;
}

/* Sections across the span are cut only where enough metal yields for one of them to. Returns how many directions. */
static int further_directions(const bl_model *model, double yielded, bl_vec direction[3])
{
    if (!model->has_span) {
        for (int axis = 0; axis < 3; axis++)
            direction[axis] = bl_axis(axis);
        return 3;
    }
    direction[0] = model->body.rotor.axis;
    direction[1] = bl_cross(model->span, model->body.rotor.axis);
    return yielded > NOTABLE_YIELD ? 2 : 0;
}

bl_status bl_find_overload(bl_pool *pool, const bl_solution *solution, const bl_stations *stations, const bl_root *root,
                           bl_overload *overload, bl_error *err)
{
    const bl_model *model = solution->model;
    *overload = (bl_overload){0};
    weigh_loads(stations, model, overload);
    if (!model->needs[BL_PROPERTY_TENSILE])
        return BL_OK;
    weigh_root(root, model, overload);
    if (model->has_span && model->body.is_blade)
        BL_TRY(weigh_pieces(pool, solution, model->span, overload, err));
    double yielded = 0.0;
#pragma omp parallel for reduction(max : yielded) schedule(dynamic)
    for (bl_index p = 0; p < model->job->points.count; p++)
        if (bl_spectrum_dwells_at(&model->steady, p))
            yielded = bl_max(yielded, yielded_share(solution, p));
    overload->yielded = yielded;

    bl_vec direction[3];
    const int directions = further_directions(model, overload->yielded, direction);
    for (int i = 0; i < directions; i++)
        BL_TRY(weigh_pieces(pool, solution, direction[i], overload, err));
    return BL_OK;
}
