#include "analysis/places.h"

static const double APART = 0.05; /* of the body's diagonal */

double bl_place_total(const bl_place_damage *place)
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += place->damage[mode];
    return sum;
}

bl_mode bl_place_mode(const bl_place_damage *place)
{
    bl_mode worst = 0;
    for (bl_mode mode = 1; mode < BL_MODES; mode++)
        worst = place->damage[mode] > place->damage[worst] ? mode : worst;
    return worst;
}

double bl_segment_share(const bl_place_damage *place, bl_index row)
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += place->ledger[mode].by_row[row];
    return sum > 0.0 ? sum / bl_place_total(place) : 0.0;
}

const bl_snapshot *bl_half_life(const bl_creep_course *course, const bl_place_damage *place)
{
    return &course->snapshots.at[bl_moment_of(course, 0.5 * place->missions).before + 1];
}

static bl_spot spot_of(const bl_assessment *assessment, const bl_place_damage *place)
{
    const bl_creep_course *course = assessment->course;
    return bl_worst_spot(assessment->exposure.model,
                         &course->snapshots.at[bl_moment_of(course, place->missions).before + 1], place->site);
}

/* The part of the life that snapshot k stands for, by the trapezoidal rule. */
static double weight_of(const bl_creep_course *course, bl_index k, double life)
{
    const bl_snapshot *now = &course->snapshots.at[k];
    const double from = k ? 0.5 * (now[-1].missions + now->missions) : 0.0;
    const double to = k + 1 < course->snapshots.count ? 0.5 * (now->missions + now[1].missions) : HUGE_VAL;
    return isfinite(life) ? (bl_min(to, life) - bl_min(from, life)) / life : 0.0;
}

/* The rules are asked again along the course, and their shares are scaled to the damage that was found. */
static void enter_course(const bl_assessment *assessment, bl_mode mode, bl_history *history, bl_place_damage *place)
{
    const bl_model *model = assessment->exposure.model;
    const bl_creep_course *course = assessment->course;
    const bl_spot spot = spot_of(assessment, place);
    if (mode == BL_CREEP)
        bl_history_at_spot(&assessment->exposure, spot, history);
    else
        bl_history_at_site(&assessment->exposure, place->site, true, history);
    double sum = 0.0;
    for (int entering = 0; entering < 2; entering++) {
        for (bl_index k = 0; k < course->snapshots.count; k++) {
            const bl_snapshot *snapshot = &course->snapshots.at[k];
            const double weight = weight_of(course, k, place->missions);
            history->residual =
                mode == BL_CREEP
                    ? bl_tensor_widen(&snapshot->at[model->body.samples.first[spot.element] + spot.q].stress)
                    : bl_residual_at_site(model, snapshot, place->site);
            place->ledger[mode].weight = sum > 0.0 ? weight * place->damage[mode] / sum : 0.0;
            const double damage = BL_RULES[mode].damage(history, entering ? &place->ledger[mode] : NULL);
            sum += entering ? 0.0 : weight * damage;
        }
    }
}

static bl_index sample_of(const bl_assessment *assessment, const bl_place_damage *place)
{
    const bl_spot spot = spot_of(assessment, place);
    return assessment->exposure.model->body.samples.first[spot.element] + spot.q;
}

bl_tensor bl_relaxed_at_place(const bl_assessment *assessment, const bl_place_damage *place, bl_index state,
                              double missions)
{
    const bl_index sample = sample_of(assessment, place);
    const bl_creep_point crept = bl_creep_at(assessment->course, bl_moment_of(assessment->course, missions), sample);
    return bl_tensor_step(bl_stress_at_sample(&assessment->exposure, state, sample), 1.0, &crept.stress);
}

double bl_creep_damage_after(const bl_assessment *assessment, const bl_place_damage *place, double missions)
{
    return bl_creep_at(assessment->course, bl_moment_of(assessment->course, missions), sample_of(assessment, place))
        .damage;
}

static bl_condition condition_of(const bl_assessment *assessment, const bl_place_damage *place, bl_index state)
{
    const bl_exposure *exposure = &assessment->exposure;
    const bl_body *body = &exposure->model->body;
    const bl_tensor elastic = bl_stress_at_site(exposure, state, place->site);
    bl_condition condition = {bl_temperature_at_node(exposure, state, body->sites.list.at[place->site].node),
                              bl_von_mises(&elastic), (double)NAN};
    if (assessment->course) {
        const bl_tensor relaxed = bl_relaxed_at_place(assessment, place, state, 0.5 * place->missions);
        condition.relaxed = bl_von_mises(&relaxed);
    }
    return condition;
}

/* The state of a row that does most to the place: for creep the one of most damage, else the most stressed. */
static bl_index telling_state(const bl_history *history, bl_mode mode, bl_index row, bl_index best)
{
    const bl_duty *duty = history->duty;
    double most = -1.0;
    const bl_stays *stays = mode == BL_CREEP ? &duty->spells : &duty->turns;
    for (const bl_stay *stay = stays->at; stay < stays->at + stays->count; stay++) {
        if (stay->row != row)
            continue;
        const double stress = bl_von_mises(&history->stress[stay->state]);
        const double value = mode != BL_CREEP ? stress
                                              : stay->duration / bl_rupture_time(&history->material->rupture, stress,
                                                                                 history->temperature[stay->state]);
        best = value > most ? stay->state : best;
        most = bl_max(most, value);
    }
    return best;
}

bl_status bl_account_for(bl_pool *pool, const bl_assessment *assessment, const bl_site_life *life, bl_index site,
                         bl_place_damage *place, bl_error *err)
{
    const bl_regime *regime = assessment->exposure.regime;
    *place = (bl_place_damage){.site = site, .missions = HUGE_VAL};
    if (site == BL_NONE)
        return BL_OK;
    bl_pool *scratch = NULL;
    bl_history history;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_history_new(scratch, &regime->duty, assessment->options, &history, err));
    BL_NEW(pool, place->condition, regime->rows.count, err);
    place->missions = life[site].missions;
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        BL_NEW(pool, place->ledger[mode].by_row, regime->rows.count, err);
        place->damage[mode] = life[site].damage[mode];
        place->ledger[mode].weight = 1.0;
        bl_history_at_site(&assessment->exposure, site, true, &history);
        if (assessment->course)
            enter_course(assessment, mode, &history, place);
        else
            BL_RULES[mode].damage(&history, &place->ledger[mode]);
    }
    for (bl_index row = 0; row < regime->rows.count; row++) {
        place->condition[row] = condition_of(assessment, place, regime->rows.at[row].state);
        place->worst_row =
            bl_segment_share(place, row) > bl_segment_share(place, place->worst_row) ? row : place->worst_row;
    }
    bl_history_at_site(&assessment->exposure, site, true, &history);
    place->worst_state =
        telling_state(&history, bl_place_mode(place), place->worst_row, regime->rows.at[place->worst_row].state);
    place->condition[place->worst_row] = condition_of(assessment, place, place->worst_state);
    bl_pool_free(scratch);
    return BL_OK;
}

static bool is_lowest_nearby(const bl_model *model, const bl_site_life *life, bl_index site)
{
    const bl_ground *ground = &model->ground;
    const bl_mesh *mesh = model->body.mesh;
    for (const bl_neighbour *link = ground->link + ground->start[site]; link < ground->link + ground->start[site + 1];
         link++)
        for (int i = 0; i < mesh->elements.at[link->element].nodes && ground->clear[link->element]; i++)
            if (life[bl_site_of(&model->body.sites, mesh, link->element, i)].missions < life[site].missions)
                return false;
    return true;
}

int bl_distinct_sites(const bl_model *model, const bl_site_life *life, bl_index site[BL_WORST_PLACES])
{
    const bl_body *body = &model->body;
    const bl_box box = bl_mesh_box(body->mesh);
    const double apart = APART * bl_box_diagonal(&box);
    for (int found = 0; found < BL_WORST_PLACES; found++) {
        double shortest = HUGE_VAL;
        for (bl_index s = 0; s < body->sites.list.count; s++) {
            bool worse = model->ground.governs[s] && life[s].missions < shortest;
            for (int i = 0; i < found && worse; i++)
                worse = bl_distance(bl_site_position(body, s), bl_site_position(body, site[i])) > apart;
            if (worse && is_lowest_nearby(model, life, s)) {
                shortest = life[s].missions;
                site[found] = s;
            }
        }
        if (!isfinite(shortest))
            return found;
    }
    return BL_WORST_PLACES;
}
