#include "output/report/page_model.h"

#include "output/fields/reader.h"
#include "output/mesh_names.h"
#include "output/report/packing.h"
#include "output/report/page_bodies.h"
#include "output/report/page_holes.h"
#include "output/report/page_solid.h"

#include <assert.h>
#include <string.h>

enum { MOST_POINTS = 10 };

typedef struct {
    const bl_results *results;
    const bl_body *body;
    bl_field_reader *reader;
    bl_page_solid solid;
} modeller;

static json_t *field_json(const modeller *work, const bl_result_field *field, bl_index state)
{
    assert(field->form == BL_SCALAR && field->location != BL_AT_ELEMENTS);
    const double *value = bl_field_read(work->reader, field, state);
    return field->location == BL_AT_MNODES ? bl_mnode_levels_json(&work->solid, value, field->scale)
                                           : bl_face_levels_json(&work->solid, value, field->scale);
}

static json_t *fields_json(const modeller *work, bl_field_scope scope, bl_index state)
{
    json_t *fields = json_object();
    for (int i = 0; bl_result_field_at(i); i++) {
        const bl_result_field *field = bl_result_field_at(i);
        if (field->in_report && field->scope == scope &&
            bl_field_exists(field, &(bl_field_source){work->results, state}))
            bl_json_set(&fields, field->name, field_json(work, field, state));
    }
    return fields;
}

/* What the page needs to know of each field that it can show. */
static json_t *kinds_json(void)
{
    json_t *kinds = json_object();
    for (int i = 0; bl_result_field_at(i); i++) {
        const bl_result_field *field = bl_result_field_at(i);
        if (field->in_report)
            bl_json_set(&kinds, field->name,
                        json_pack("{s:s, s:s, s:b, s:b, s:b, s:b}", "label", field->label, "quantity", field->in_report,
                                  "ofFaces", field->location == BL_AT_FACES, "ofContacts",
                                  (field->needs & BL_NEEDS_CONTACT) != 0, "log", field->scale != BL_LINEAR_SCALE,
                                  "lowIsBad", field->scale == BL_LOG_SCALE_LOW_IS_BAD));
    }
    return kinds;
}

/* The hottest ones, in the case's order. */
static json_t *points_json(const modeller *work)
{
    const bl_point_result *point = work->results->solution->point;
    const bl_case *job = work->results->model->job;
    json_t *list = json_array();
    for (bl_index p = 0; p < job->points.count; p++) {
        int before = 0;
        for (bl_index k = 0; k < job->points.count; k++) {
            const double more =
                point[k].thermal.temperature[point[k].hottest] - point[p].thermal.temperature[point[p].hottest];
            before += more > 0.0 || (more == 0.0 && k < p);
        }
        if (before < MOST_POINTS)
            bl_json_append(&list, json_pack("{soso}", "name", bl_json_text(job->points.at[p].name), "fields",
                                            fields_json(work, BL_OF_STATE, p)));
    }
    return list;
}

/* The indices, among the faces that are drawn, of those of a set. Both lists are sorted. */
static json_t *drawn_faces_json(const modeller *work, const bl_set *set)
{
    const bl_indices *drawn = &work->solid.display.faces;
    bl_index count = 0, next = 0;
    for (bl_index i = 0; i < drawn->count; i++) {
        while (next < set->faces.count && set->faces.at[next] < drawn->at[i])
            next++;
        if (next < set->faces.count && set->faces.at[next] == drawn->at[i])
            work->solid.level[count++] = (uint32_t)i;
    }
    return bl_json_packed_integers(work->solid.level, count);
}

static json_t *surfaces_json(const modeller *work)
{
    json_t *list = json_array();
    for (bl_index s = 0; s < work->body->mesh->sets.count; s++) {
        const bl_set *set = &work->body->mesh->sets.at[s];
        if (bl_is_named_surface(set))
            bl_json_append(&list,
                           json_pack("{soso}", "name", bl_json_text(set->name), "faces", drawn_faces_json(work, set)));
    }
    return list;
}

/* Of a material node, or of a hole. */
typedef bool zone_test(const bl_results *results, bl_index region, bl_index index);

typedef struct {
    zone_test *mnode, *hole;
} zone_tests;

static bool is_in_region(const bl_results *results, bl_index region, bl_index mnode)
{
    return results->model->region[region].depth[mnode] >= 0.0;
}

static bool may_set_life(const bl_results *results, bl_index region, bl_index mnode)
{
    (void)region;
    return results->assessment->life->metal.member[mnode];
}

static bool is_left_out(const bl_results *results, bl_index region, bl_index mnode)
{
    return !may_set_life(results, region, mnode);
}

static bool is_near_singularity(const bl_results *results, bl_index region, bl_index mnode)
{
    (void)region;
    return results->model->eligible.singular_node[mnode] != BL_NONE;
}

static bool is_hole_in_region(const bl_results *results, bl_index region, bl_index hole)
{
    return results->model->region[region].hole[hole];
}

static bool is_hole_ignored(const bl_results *results, bl_index region, bl_index hole)
{
    (void)region;
    return results->model->eligible.hole_ignored[hole];
}

static bool may_hole_set_life(const bl_results *results, bl_index region, bl_index hole)
{
    return !is_hole_ignored(results, region, hole);
}

static bool is_hole_near_singularity(const bl_results *results, bl_index region, bl_index hole)
{
    return is_near_singularity(results, region, results->model->body.holes.list.at[hole].mnode[1]);
}

static json_t *zone_holes_json(const modeller *work, zone_test *holds, bl_index region)
{
    json_t *list = json_array();
    for (bl_index h = 0; h < work->body->holes.list.count; h++)
        if (holds(work->results, region, h))
            bl_json_append(&list, json_integer(h));
    return list;
}

/* The vertices whose material nodes are all in the zone, so that none shows a value from outside it. A zone with no
 * such vertex is not added. */
static void add_zone(const modeller *work, const char *name, zone_tests holds, bl_index region, json_t **zones)
{
    uint32_t *outside = work->solid.level;
    memset(outside, 0, (size_t)work->solid.display.mnodes.count * sizeof *outside);
    for (bl_index s = 0; s < work->body->mnodes.list.count; s++)
        outside[work->solid.display.vertex[s]] |= !holds.mnode(work->results, region, s);
    bl_index count = 0;
    for (bl_index v = 0; v < work->solid.display.mnodes.count; v++)
        if (!outside[v])
            work->solid.level[count++] = (uint32_t)v; /* over flags that have been read */
    if (!count)
        return;
    json_t *zone =
        json_pack("{soso}", "name", bl_json_text(name), "vertices", bl_json_packed_integers(work->solid.level, count));
    if (work->body->holes.list.count)
        bl_json_set(&zone, "holes", zone_holes_json(work, holds.hole, region));
    bl_json_append(zones, zone);
}

static json_t *zones_json(const modeller *work)
{
    const bl_case *job = work->results->model->job;
    json_t *zones = json_array();
    if (job->missions.count == 0)
        return zones;
    for (bl_index i = 0; i < job->regions.count; i++)
        add_zone(work, job->regions.at[i].name, (zone_tests){is_in_region, is_hole_in_region}, i, &zones);
    add_zone(work, "what may set the life", (zone_tests){may_set_life, may_hole_set_life}, BL_NONE, &zones);
    add_zone(work, "what is left out", (zone_tests){is_left_out, is_hole_ignored}, BL_NONE, &zones);
    add_zone(work, "near singularities", (zone_tests){is_near_singularity, is_hole_near_singularity}, BL_NONE, &zones);
    return zones;
}

static bl_status start(bl_pool *pool, modeller *work, bl_error *err)
{
    const bl_indices *mnodes = &work->solid.display.mnodes;
    BL_TRY(bl_field_reader_new(pool, work->results, &work->reader, err));
    BL_TRY(bl_page_solid_new(pool, work->body, &work->solid, err));
    for (bl_index v = 0; v < mnodes->count; v++)
        bl_place_vertex(&work->solid, v,
                        bl_sub(bl_mnode_position(work->body, mnodes->at[v]), work->results->model->extent.centroid));
    return BL_OK;
}

json_t *bl_model_json(bl_pool *pool, const bl_results *results)
{
    const bl_model *model = results->model;
    modeller work = {results, &model->body};
    if (start(pool, &work, &(bl_error){""}) != BL_OK)
        return NULL;
    json_t *object = bl_page_solid_json(&work.solid, model->extent.centroid, model->has_span ? model->span : bl_axis(2),
                                        model->has_span ? model->body.rotor.axis : bl_axis(0));
    bl_json_set(&object, "surfaces", surfaces_json(&work));
    bl_json_set(&object, "zones", zones_json(&work));
    bl_json_set(&object, "kinds", kinds_json());
    bl_json_set(&object, "points", points_json(&work));
    bl_json_set(&object, "fields", fields_json(&work, BL_OF_LIFE, 0));
    bl_json_add_bodies(pool, &object, results, &work.solid);
    if (model->body.holes.list.count)
        bl_json_set(&object, "bores", bl_page_bores_json(&model->body.holes));
    return object;
}
