/* Warnings about results that the data or the model do not fully support. */
#include "analysis/results.h"

#include "base/units.h"

static const double MATTERS = 0.05;  /* share of the governing damage */
static const double MOLTEN = 2000.0; /* K */
static const double LARGE_STRAIN = 0.05;

static bool is_weak(const bl_provenance *about)
{
    return about->basis == BL_BORROWED || about->basis == BL_ESTIMATED;
}

static void doubt_point(const bl_results *results, bl_index p, bl_log *log)
{
    const bl_model *model = results->model;
    const bl_point *point = &model->job->points.at[p];
    const bl_point_result *found = &results->point[p];
    const double coldest = found->thermal.temperature[found->coldest],
                 hottest = found->thermal.temperature[found->hottest];
    const bl_range driving = bl_driving_range(&model->body, &model->boundary[p]);
    const double beyond = bl_max(driving.low - coldest, hottest - driving.high);
    if (bl_boundary_conducts(&model->boundary[p]) && !model->boundary[p].owner[BL_FLUX] && beyond > 1.0)
        bl_warn(log, point->at,
                "at '%s' the metal goes %.3g K beyond every temperature that drives it, near " BL_PLACE
                "; refine the mesh there",
                point->name, beyond,
                BL_PLACE_OF(
                    model->body.mesh->nodes.at[beyond == hottest - driving.high ? found->hottest : found->coldest]));
    if (hottest > MOLTEN)
        bl_warn(log, point->at,
                "at '%s' the metal reaches %.0f K, above the melting point of any blade alloy; check the heat loads",
                point->name, hottest);
    const bl_box box = bl_mesh_box(model->body.mesh);
    if (found->displacement_max > LARGE_STRAIN * bl_box_diagonal(&box))
        bl_warn(log, point->at,
                "at '%s' the body moves by %.3g mm, too far for a linear solve; check the units and the supports",
                point->name, found->displacement_max / BL_MM);
}

static bool point_matters(const bl_results *results, bl_index p)
{
    const bl_mission *mission = &results->model->job->mission;
    double share = 0.0;
    for (bl_index i = 0; results->life && i < mission->segments.count; i++)
        share += mission->segments.at[i].point == p ? bl_segment_share(&results->life->governing, i) : 0.0;
    return !results->life || share > MATTERS;
}

/* With a life, only the points that do the damage count, and cold metal only where the life is set. */
static bl_range temperatures_met(const bl_results *results, int solid)
{
    const bl_sites *sites = &results->model->body.sites;
    bl_range met = {HUGE_VAL, -HUGE_VAL};
    for (bl_index p = 0; p < results->model->job->points.count; p++) {
        for (bl_index s = 0, end = point_matters(results, p) ? sites->list.count : 0; s < end; s++) {
            const double temperature = results->point[p].thermal.temperature[sites->list.at[s].node];
            if (sites->list.at[s].region != solid)
                continue;
            met.high = bl_max(met.high, temperature);
            if (!results->life || s == results->life->governing.site)
                met.low = bl_min(met.low, temperature);
        }
    }
    return met;
}

/* Beyond its rows a property holds its end value. A few kelvin, as from 20 to 25 C, change nothing. */
static void doubt_tables(const bl_results *results, int solid, bl_log *log)
{
    static const bl_property SOLVED[] = {BL_PROPERTY_CONDUCTIVITY, BL_PROPERTY_ELASTIC, BL_PROPERTY_EXPANSION};
    const double margin = 10.0;
    const bl_material *material = results->model->body.solids.at[solid].material;
    const bl_range met = temperatures_met(results, solid);
    for (int i = 0; i < BL_COUNT(SOLVED); i++) {
        const bl_provenance *about = &material->about[SOLVED[i]];
        const bool hot = met.high > about->temperatures.high + margin;
        if (results->model->needs[SOLVED[i]] && (hot || met.low < about->temperatures.low - margin))
            bl_warn(log, about->at,
                    "the metal reaches %.0f K, %.0f K beyond the data for <%s> of '%s'; the end value is used there",
                    hot ? met.high : met.low,
                    hot ? met.high - about->temperatures.high : about->temperatures.low - met.low,
                    BL_PROPERTY_NAMES[SOLVED[i]], material->name);
    }
}

static void doubt_rule(const bl_place_damage *place, const bl_material *material, bl_mode mode, bl_log *log)
{
    const bl_damage_rule *rule = &BL_RULES[mode];
    const bl_provenance *about = &material->about[rule->property];
    const char *property = BL_PROPERTY_NAMES[rule->property];
    const bl_beyond *load = &place->ledger[mode].load, *heat = &place->ledger[mode].temperature;
    const double total = bl_place_total(place), unit = rule->load_scale;
    if (is_weak(about) && place->damage[mode] > MATTERS * total)
        bl_warn(log, bl_in_file(NULL), "%.0f%% of the governing damage rests on <%s> of '%s', which is %s",
                100.0 * place->damage[mode] / total, property, material->name, BL_GROUNDS_NAMES[about->basis]);
    if (load->damage > MATTERS * total)
        bl_warn(log, bl_in_file(NULL),
                "%.0f%% of the governing damage is extrapolated: the %s is %.3g%s, and the data for <%s> of '%s' run "
                "from %.3g to %.3g%s",
                100.0 * load->damage / total, rule->load_name, load->value / unit, rule->load_unit, property,
                material->name, load->data.low / unit, load->data.high / unit, rule->load_unit);
    if (heat->damage > MATTERS * total)
        bl_warn(log, bl_in_file(NULL),
                "%.0f%% of the governing damage is extrapolated: the metal is at %.0f K, and the data for <%s> of '%s' "
                "run from %.0f to %.0f K",
                100.0 * heat->damage / total, heat->value, property, material->name, heat->data.low, heat->data.high);
}

/* What the temperature and the stress were solved with. */
static void doubt_inputs(const bl_model *model, const bl_material *material, bl_log *log)
{
    bl_error weak = {""};
    for (bl_property property = 0; property < BL_PROPERTY_RUPTURE; property++)
        if (model->needs[property] && is_weak(&material->about[property]))
            bl_error_append(&weak, "%s%s <%s>", *weak.message ? ", " : "",
                            BL_GROUNDS_NAMES[material->about[property].basis], BL_PROPERTY_NAMES[property]);
    if (*weak.message)
        bl_warn(log, bl_in_file(NULL), "the temperature and stress behind this life rest on weak data of '%s': %s",
                material->name, weak.message);
}

static void doubt_yield(const bl_results *results, bl_log *log)
{
    const bl_life *life = results->life;
    const bl_body *body = &results->model->body;
    const bl_index site = life->governing.site;
    const bl_material *material = bl_site_solid(body, site)->material;
    double worst = 1.0;
    bl_index at = BL_NONE;
    for (bl_index s = 1; s < life->schedule.states && material->yield.count; s++) {
        const bl_point_result *point = &results->point[life->point_of_state[s]];
        const double yield = bl_curve_at(&material->yield, point->thermal.temperature[body->sites.list.at[site].node]);
        if (bl_von_mises(&point->elastic.stress[site]) > worst * yield) {
            worst = bl_von_mises(&point->elastic.stress[site]) / yield;
            at = life->point_of_state[s];
        }
    }
    if (at != BL_NONE)
        bl_warn(log, bl_in_file(NULL),
                "at '%s' the elastic stress at the governing place is %.2f times the yield strength; yielding is not "
                "modelled, so the real strain range is larger",
                results->model->job->points.at[at].name, worst);
}

static void doubt_life(const bl_results *results, bl_log *log)
{
    const bl_life *life = results->life;
    const bl_body *body = &results->model->body;
    const bl_material *material = bl_site_solid(body, life->governing.site)->material;
    const double total = bl_place_total(&life->governing);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        doubt_rule(&life->governing, material, mode, log);
    if (total > 0.0)
        doubt_inputs(results->model, material, log);
    doubt_yield(results, log);
    if (life->at_supports.site != BL_NONE && bl_place_total(&life->at_supports) > 1.001 * total)
        bl_warn(log, bl_in_file(NULL),
                "elements that touch a support last only %.4g missions, at " BL_PLACE
                "; they do not set the life, because their stress is partly the support's",
                bl_missions(bl_place_total(&life->at_supports)),
                BL_PLACE_OF(bl_site_position(body, life->at_supports.site)));
    if (total > 1.0)
        bl_warn(log, bl_in_file(NULL), "the life is under one mission");
}

void bl_warn_of_doubts(const bl_results *results, bl_log *log)
{
    for (bl_index p = 0; p < results->model->job->points.count; p++)
        doubt_point(results, p, log);
    for (int solid = 0; solid < results->model->body.solids.count; solid++)
        doubt_tables(results, solid, log);
    if (results->life)
        doubt_life(results, log);
}
