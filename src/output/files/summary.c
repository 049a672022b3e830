#include "output/files/summary.h"

#include "output/files/joints_json.h"
#include "output/files/life_json.h"
#include "output/files/names.h"
#include "output/files/probes_json.h"
#include "output/files/seal.h"
#include "output/terminal/cooling_report.h"

static const char SUMMARY[] = "summary.json";
enum { SUMMARY_VERSION = 1 };

static json_t *coatings_json(const bl_model *model, const bl_coating_heat *of_layer)
{
    json_t *list = json_array();
    for (bl_index i = 0; i < model->body.layers.count; i++) {
        const bl_coating *coating = model->body.layers.at[i].coating;
        const bl_coating_heat *heat = &of_layer[i];
        const bool covers = heat->interface > 0.0; /* any metal */
        json_t *object = json_pack("{soso}", "material", bl_json_text(coating->material->name), "on",
                                   bl_json_texts(&coating->load.on));
        bl_json_set(&object, "surface_max_K", covers ? bl_json_number(heat->surface) : json_null());
        bl_json_set(&object, "interface_max_K", covers ? bl_json_number(heat->interface) : json_null());
        bl_json_set(&object, "interface_max_location_m", covers ? bl_json_vec(heat->where) : json_null());
        bl_json_set(&object, "margin_K", covers ? bl_json_number(coating->limit - heat->interface) : json_null());
        bl_json_append(&list, object);
    }
    return list;
}

static json_t *point_json(const bl_results *results, bl_field_reader *reader, bl_index p)
{
    const bl_model *model = results->model;
    const bl_point_result *point = &results->solution->point[p];
    char file[BL_POINT_FILE_SIZE];
    bl_point_file("point", model->job, p, "vtu", file);
    json_t *object = json_object();
    bl_json_set(&object, "name", bl_json_text(model->job->points.at[p].name));
    bl_json_set(&object, "file", bl_json_text(file));
    bl_json_set(&object, "speed_rad_s", bl_json_number(model->job->points.at[p].speed));
    bl_json_set(&object, "temperature_min_K", bl_json_number(point->thermal.temperature[point->coldest]));
    bl_json_set(&object, "temperature_max_K", bl_json_number(point->thermal.temperature[point->hottest]));
    bl_json_set(&object, "temperature_max_location_m", bl_json_vec(model->body.mesh->nodes.at[point->hottest]));
    bl_json_set(&object, "temperature_max_node", bl_json_tag(bl_node_tag(model->body.mesh, point->hottest)));
    bl_json_set(&object, "heat_in_W", bl_json_number(point->thermal.heat_in));
    bl_json_set(&object, "heat_out_W", bl_json_number(point->thermal.heat_out));
    if (model->stressed) {
        bl_json_set(&object, "von_mises_max_Pa",
                    bl_json_number(bl_von_mises(&point->elastic.stress[point->most_stressed])));
        bl_json_set(&object, "von_mises_max_location_m",
                    bl_json_vec(bl_mnode_position(&model->body, point->most_stressed)));
        bl_json_set(&object, "von_mises_max_node",
                    bl_json_tag(bl_node_tag(model->body.mesh, model->body.mnodes.list.at[point->most_stressed].node)));
        bl_json_set(&object, "displacement_max_m", bl_json_number(point->displacement_max));
        bl_json_set(&object, "reaction_N", bl_json_vec(point->reaction));
        bl_json_add_joints(&object, results, p);
    }
    if (model->body.layers.count)
        bl_json_set(&object, "coatings", coatings_json(model, results->assessment->peaks.coating[p]));
    bl_json_add_cooling(&object, &model->cooled.point[p]);
    bl_json_set(&object, "probes", bl_probes_json(results, reader, p));
    return object;
}

static json_t *points_json(const bl_results *results)
{
    bl_pool *pool = NULL;
    bl_field_reader *reader = NULL;
    bl_error unused;
    if (bl_pool_new(NULL, &pool, &unused) != BL_OK)
        return NULL;
    json_t *points = NULL;
    if (bl_field_reader_new(pool, results, &reader, &unused) == BL_OK) {
        points = json_array();
        for (bl_index p = 0; p < results->model->job->points.count; p++)
            bl_json_append(&points, point_json(results, reader, p));
    }
    bl_pool_free(pool);
    return points;
}

static double least_interface_margin(const bl_results *results)
{
    const bl_body *body = &results->model->body;
    double least = HUGE_VAL;
    for (bl_index i = 0; i < body->layers.count; i++)
        if (results->assessment->peaks.interface[i].temperature > 0.0)
            least =
                bl_min(least, body->layers.at[i].coating->limit - results->assessment->peaks.interface[i].temperature);
    return least;
}

static json_t *audit_json(const bl_audit *audit)
{
    json_t *columns = json_object();
    for (bl_field field = 0; field < BL_FIELDS; field++)
        if (audit->column[field])
            bl_json_set(&columns, BL_FIELD_FACTS[field].name,
                        json_pack("{sos[ff]s[ff]}", "column", bl_json_text(audit->column[field]), "source",
                                  audit->source[field].low, audit->source[field].high, "mapped",
                                  audit->mapped[field].low, audit->mapped[field].high));
    return json_pack("{sosIsosfsfso}", "file", bl_json_text(audit->file), "line", (json_int_t)audit->load->at.line,
                     "on", bl_json_texts(&audit->load->on), "covered", audit->coverage.covered, "largest_gap_m",
                     audit->coverage.largest_gap, "fields", columns);
}

static json_t *record_json(const bl_solver_record *record)
{
    if (!record->factorisations)
        return json_null();
    return json_pack("{sssisIso}", "method", BL_SOLVER_NAMES[record->direct ? BL_SOLVER_DIRECT : BL_SOLVER_TWO_LEVEL],
                     "factorisations", record->factorisations, "iterations", (json_int_t)record->iterations, "error",
                     record->error > 0.0 ? json_real(record->error) : json_null());
}

static json_t *solver_json(const bl_results *results)
{
    const bl_transient_history *transient = &results->solution->transient;
    json_int_t solved = 0;
    for (bl_index p = 0; p < results->model->job->points.count; p++)
        solved += results->solution->point[p].solved;
    return json_pack("{sIsIsIsIsoso}", "points_solved", solved, "transient_steps", (json_int_t)transient->steps,
                     "instants", (json_int_t)(transient->instants.count - transient->visits), "visits",
                     (json_int_t)transient->visits, "conduction", record_json(&results->solvers.thermal), "elasticity",
                     record_json(&results->solvers.elastic));
}

static json_t *inputs_json(const bl_file_ledger *files)
{
    json_t *list = json_array();
    for (const bl_input *input = files->inputs.at; input < files->inputs.at + files->inputs.count; input++)
        bl_json_append(&list, json_pack("{soso}", "file", bl_json_text(input->path), "xxh128",
                                        bl_json_text(*input->digest.text ? input->digest.text : NULL)));
    return list;
}

json_t *bl_summary_json(const bl_results *results, const bl_log *log, const bl_names *files)
{
    const bl_model *model = results->model;
    const bl_mesh *mesh = model->body.mesh;
    json_t *root = json_pack("{siss}", "version", SUMMARY_VERSION, "program_version", BL_VERSION);
    json_t *materials = json_array(), *parameters = json_object();
    bl_json_set(&root, "name", bl_json_text(model->job->name));
    for (bl_index i = 0; i < model->job->mesh.parameters.count; i++)
        bl_json_set(&parameters, model->job->mesh.parameters.at[i].name,
                    bl_json_text(model->job->mesh.parameters.at[i].value));
    bl_json_set(&root, "parameters", parameters);
    bl_json_set(&root, "settings", bl_json_texts(&model->job->settings));
    bl_json_set(&root, "inputs", inputs_json(model->job->files));
    bl_json_set(&root, "mesh",
                json_pack("{sIsIsf}", "nodes", (json_int_t)mesh->nodes.count, "elements",
                          (json_int_t)mesh->elements.count, "volume_m3", model->extent.volume));
    for (bl_index s = 0; s < model->body.solids.count; s++)
        bl_json_append(&materials, bl_json_card(model->body.solids.at[s].material, model->needs));
    const bool of_coating[BL_PROPERTIES] = {
        [BL_PROPERTY_DENSITY] = true, [BL_PROPERTY_CONDUCTIVITY] = true, [BL_PROPERTY_OXIDATION] = true};
    for (bl_index i = 0; i < model->body.layers.count; i++)
        bl_json_append(&materials, bl_json_card(model->body.layers.at[i].coating->material, of_coating));
    bl_json_set(&root, "materials", materials);
    if (model->cooled.audit.used.count)
        bl_json_set(&root, "correlations", bl_correlations_json(&model->cooled.audit));
    json_t *mappings = json_array();
    for (bl_index i = 0; i < model->audits.count; i++)
        bl_json_append(&mappings, audit_json(&model->audits.at[i]));
    bl_json_set(&root, "mappings", mappings);
    if (model->body.joints.list.count)
        bl_json_set(&root, "joints", bl_joints_json(model));
    bl_json_set(&root, "points", points_json(results));
    bl_json_set(&root, "temperature_max_K", bl_json_number(results->assessment->peaks.hottest.temperature));
    bl_json_set(&root, "interface_margin_K", bl_json_number(least_interface_margin(results)));
    if (results->assessment->life)
        bl_json_set(&root, "life", bl_life_json(results));
    bl_json_set(&root, "solver", solver_json(results));
    bl_json_set_diagnostics(&root, log);
    bl_json_set(&root, "notes", bl_json_notes(log));
    bl_json_set(&root, "files", bl_json_texts(files));
    return root;
}

bl_status bl_write_summary(json_t *summary, bl_staging *staging, bl_error *err)
{
    return bl_write_sealed(summary, SUMMARY, staging, err);
}

/* `key` picks the text out of each item of the list; NULL if the items are texts. */
static bl_status copy_texts(bl_pool *pool, const json_t *list, const char *key, bl_names *texts, bl_error *err)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        const char *text = json_string_value(key ? json_object_get(item, key) : item);
        if (!text)
            continue;
        BL_TRY(bl_pool_format(pool, &text, err, "%s", text));
        BL_PUSH(pool, *texts, text, err);
    }
    return BL_OK;
}

static bl_status read_stored_list(bl_pool *pool, const char *folder, const char *list, const char *key, bl_names *texts,
                                  bl_error *err)
{
    const char *path = NULL;
    BL_TRY(bl_pool_format(pool, &path, err, "%s/%s", folder, SUMMARY));
    json_t *root = json_load_file(path, 0, NULL);
    const bool ours = json_object_get(root, "program_version") && json_object_get(root, "points");
    const bl_status status = ours ? copy_texts(pool, json_object_get(root, list), key, texts, err) : BL_OK;
    json_decref(root);
    return status;
}

bl_status bl_summary_files(bl_pool *pool, const char *folder, bl_names *files, bl_error *err)
{
    return read_stored_list(pool, folder, "files", NULL, files, err);
}

bl_status bl_summary_codes(bl_pool *pool, const char *folder, bl_names *codes, bl_error *err)
{
    return read_stored_list(pool, folder, "diagnostics", "code", codes, err);
}
