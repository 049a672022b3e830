#include "model/model.h"

#include "base/codes/model.h"
#include "model/computed_loads.h"
#include "model/load_ownership.h"
#include "model/steps.h"
#include "thermal/conduction.h"

static const double PROBE_REACH = 0.25; /* of the nearest element's shortest edge */

static bl_vec blade_centroid(const bl_model *model)
{
    const bl_body *body = &model->body;
    bl_vec moment = {{0}};
    double volume = 0.0;
    if (!body->is_blade)
        return model->extent.centroid;
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_element *element = &body->mesh->elements.at[e];
        const bl_rule *rule = bl_integration_rule(&body->integration, e);
        for (int q = 0; q < rule->count && bl_in_blade(body, element); q++) {
            const double own = body->integration.frame[body->integration.first[e] + q].volume;
            moment = bl_step(moment, own,
                             bl_interpolate_vec(body->mesh->nodes.at, element->node, element->nodes, &rule->at[q]));
            volume += own;
        }
    }
    return bl_scale(1.0 / volume, moment);
}

/* A body round its axis, such as a disc, has no span. */
static void find_span(bl_model *model)
{
    const bl_box box = bl_mesh_box(model->body.mesh);
    const bl_vec radius = bl_rotor_radius(&model->body.rotor, blade_centroid(model));
    model->has_span = model->body.rotor.given && bl_length(radius) > 0.01 * bl_box_diagonal(&box);
    model->span = bl_unit_vec(radius);
}

static bl_status locate_probes(bl_pool *pool, bl_model *model, bl_error *err)
{
    const bl_case *job = model->job;
    BL_NEW(pool, model->probe, job->probes.count, err);
    bl_pool *scratch = NULL;
    bl_locator locator;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    if (job->probes.count)
        BL_TRY(bl_locator_new(scratch, model->body.space, &locator, err));
    for (bl_index i = 0; i < job->probes.count; i++) {
        const bl_probe *probe = &job->probes.at[i];
        model->probe[i] = bl_locate(&locator, probe->position);
        if (model->probe[i].outside > PROBE_REACH * model->probe[i].element_size)
            return bl_reject(err, probe->at,
                             "the probe '%s' at " BL_POSITION
                             " is %g mm outside the mesh; move it into the metal, or check its unit",
                             probe->name, BL_POSITION_OF(probe->position),
                             bl_rounded(model->probe[i].outside / BL_MM, 3));
    }
    bl_pool_free(scratch);
    return BL_OK;
}

static bool spins(const bl_case *job)
{
    for (bl_index p = 0; p < job->points.count; p++)
        if (job->points.at[p].speed != 0.0)
            return true;
    return false;
}

static bl_status load_point(bl_pool *pool, const bl_loading *loading, bl_model *model, bl_index p, bool *done,
                            bl_error *err)
{
    const bl_point *point = &model->job->points.at[p];
    if (done[p])
        return BL_OK;
    done[p] = true;
    if (point->like != BL_NONE)
        BL_TRY(load_point(pool, loading, model, point->like, done, err));
    BL_TRY(bl_assign_loads(pool, loading, model->job, p, &model->cooled, err));
    model->boundary[p] = model->cooled.point[p].stated;
    bool only_scaled = point->like != BL_NONE; /* then it is held as its parent is */
    for (bl_index i = 0; i < point->loads.count; i++) {
        const bl_load *load = &point->loads.at[i];
        only_scaled &= load->kind == BL_SCALE && (!load->given[BL_FIELD_HTC] || load->value[BL_FIELD_HTC] > 0.0);
    }
    if (only_scaled)
        return BL_OK;
    return bl_conduction_check(pool, &model->body, &model->boundary[p], point->at, err);
}

static bl_status load_points(bl_pool *pool, const bl_units *units, bl_model *model, bl_log *log, bl_error *err)
{
    const bl_index points = model->job->points.count;
    bl_importer importer = {
        .pool = pool, .space = model->body.space, .units = units, .log = log, .rotates = spins(model->job)};
    const bl_loading loading = {model->body.space, &importer, log, &model->body.holes};
    bool *done = NULL;
    BL_TRY(bl_pool_new(pool, &importer.scratch, err));
    BL_NEW(importer.scratch, done, points, err);
    BL_NEW(pool, model->boundary, points, err);
    BL_NEW(pool, model->cooled.point, points, err);
    for (bl_index p = 0; p < points; p++) {
        BL_TRY(bl_progress(log, "mapping loads", p, points, err));
        BL_TRY(load_point(pool, &loading, model, p, done, err));
    }
    for (bl_index i = 0; i < model->job->coatings.count; i++) {
        bl_layer layer;
        BL_TRY(bl_layer_new(pool, &loading, &model->job->coatings.at[i], &layer, err));
        BL_PUSH(pool, model->body.layers, layer, err);
    }
    BL_TRY(bl_importer_finish(&importer, err));
    model->audits = importer.audits;
    bl_pool_free(importer.scratch);
    return BL_OK;
}

static bl_status lay_stated_loads(bl_pool *pool, bl_model *model, bl_error *err)
{
    const bl_case *job = model->job;
    const bl_index nodes = model->body.mesh->nodes.count;
    BL_NEW(pool, model->applied, job->points.count, err);
    BL_NEW(pool, model->imposed, job->points.count, err);
    for (bl_index p = 0; p < job->points.count; p++) {
        const bl_point *point = &job->points.at[p];
        if (point->forces.count) {
            BL_NEW(pool, model->applied[p], nodes, err);
            BL_TRY(bl_add_stated_forces(pool, &model->body, &point->forces, model->applied[p], err));
        }
        if (point->displacements.count) {
            BL_NEW(pool, model->imposed[p], nodes, err);
            BL_TRY(bl_imposed_displacement(pool, &model->restraints, &job->supports, &point->displacements,
                                           model->imposed[p], err));
        }
    }
    return BL_OK;
}

static bl_status restrain(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err)
{
    const bl_case *job = model->job;
    BL_TRY(bl_restraints_new(pool, &model->body, &job->supports, spins(job), job->at, &model->restraints, err));
    BL_TRY(bl_restraints_add_pulls(pool, &job->pulls, &model->restraints, err));
    BL_TRY(lay_stated_loads(pool, model, err));
    const bool jams = model->restraints.jammed && model->needs[BL_PROPERTY_EXPANSION];
    if (jams && !model->restraints.jammed->mirror) /* those are checked once they are known to be planes */
        bl_warn(log, &BL_CODE_SUPPORTS_JAM, model->restraints.jammed->at,
                "these frictionless faces stop the metal between them from expanding, which can give a huge false "
                "stress; if they stand for a disc or another hot part, add expands=\"yes\"");
    return BL_OK;
}

static bl_status refuse_if_ignored(const bl_model *model, bl_index region, bl_error *err)
{
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++)
        if (model->region[region].depth[s] >= 0.0 && model->eligible.exclusion[s] != BL_IGNORED)
            return BL_OK;
    const bl_zone *zone = &model->job->regions.at[region];
    return bl_reject(err, zone->at,
                     "all of the region '%s' is left out by <ignore>, so it has no life; widen it, or ignore less",
                     zone->name);
}

static bl_status prepare_life(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err)
{
    const bl_body *body = &model->body;
    const bl_vec *span = model->has_span ? &model->span : NULL;
    BL_TRY(bl_find_life_needs(model, log, err));
    BL_TRY(bl_spectrum_new(pool, model->job, NULL, log, &model->steady, err));
    BL_TRY(bl_node_map_new(pool, body->space, &body->mnodes, &model->node_map, err));
    BL_TRY(bl_eligibility_new(pool, model->job, body, span, model->restraints.supported, log, &model->eligible, err));
    BL_NEW(pool, model->region, model->job->regions.count, err);
    for (bl_index i = 0; i < model->job->regions.count; i++) {
        BL_TRY(bl_lay_zone(pool, body, span, &model->job->regions.at[i], "region", &model->region[i], err));
        BL_TRY(refuse_if_ignored(model, i, err));
    }
    return bl_concentration_map_new(pool, model->job, body, &model->node_map, &model->eligible, log,
                                    &model->concentrations, err);
}

bl_status bl_model_new(bl_pool *pool, const bl_case *job, const bl_space *space, const bl_units *units,
                       bl_solver_choice solver, bl_log *log, const bl_model **model, bl_error *err)
{
    bl_model *made = NULL;
    BL_NEW(pool, made, 1, err);
    made->job = job;
    made->solver = solver;
    made->body = (bl_body){.mesh = space->mesh, .space = space, .rotor = job->rotor, .stress_free = job->stress_free};
    BL_TRY(bl_integration_new(pool, space, &made->body.integration, err));
    made->extent = bl_space_extent(space);
    BL_TRY(bl_add_joints(pool, made, log, err));
    BL_TRY(bl_find_blade(pool, &made->body, err));
    find_span(made);
    BL_TRY(bl_assign_materials(pool, made, log, err));
    BL_TRY(locate_probes(pool, made, err));
    BL_TRY(bl_layout_new(pool, &made->body, made->has_span ? &made->span : NULL, &job->scheme, log,
                         &made->cooled.layout, err));
    BL_TRY(bl_add_holes(pool, made, log, err));
    BL_TRY(load_points(pool, units, made, log, err));
    BL_TRY(bl_find_needs(made, err));
    if (made->stressed)
        BL_TRY(restrain(pool, made, log, err));
    if (job->missions.count)
        BL_TRY(prepare_life(pool, made, log, err));

    bl_load_trial *first_guess = NULL;
    BL_TRY(bl_load_trial_new(pool, made, &first_guess, err));
    return bl_load_trial_close(pool, first_guess, model, err);
}

bool bl_is_held_along(const bl_model *model, bl_index node, bl_vec direction)
{
    const double least = 0.05; /* a frictionless face within 3 degrees of the direction holds nothing */
    return model->restraints.supported[node] &&
           bl_length(bl_held_part(&model->restraints.allowed[node], direction)) > least;
}
