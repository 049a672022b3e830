#include "output/files/hole_files.h"

#include "output/fields/field.h"
#include "output/files/csv.h"
#include "output/files/location_json.h"
#include "output/files/vtu.h"
#include "output/zone_words.h"

static json_t *hole_json(const bl_results *results, bl_index h)
{
    const bl_hole_life *life = &results->assessment->life->holes.at[h];
    const bl_hole *hole = life->hole;
    json_t *object = bl_location_json(results, &life->location);
    bl_json_set(&object, "name", bl_json_text(hole->row->name));
    bl_json_set(&object, "index", json_integer((json_int_t)hole->index + 1));
    bl_json_set(&object, "followed", json_boolean(life->followed));
    bl_json_set(&object, "ignored", json_boolean(results->model->eligible.hole_ignored[h]));
    bl_json_set(&object, "mouth_m", bl_json_vec(hole->end[BL_MOUTH].position));
    bl_json_set(&object, "far_end_m", bl_json_vec(hole->end[BL_FAR_END].position));
    bl_json_set(&object, "diameter_m", bl_json_number(hole->diameter));
    bl_json_set(&object, "length_m", bl_json_number(hole->length));
    bl_json_set(&object, "fits", json_boolean(bl_hole_fits(hole)));
    return object;
}

json_t *bl_holes_json(const bl_results *results)
{
    json_t *list = json_array();
    for (bl_index h = 0; h < results->model->body.holes.list.count; h++)
        bl_json_append(&list, hole_json(results, h));
    return list;
}

static void write_life(const bl_results *results, const bl_location *location, FILE *file)
{
    bl_csv_next_number(file, location->missions);
    bl_csv_next_number(file, bl_hours_of(results, location->missions));
    bl_csv_next_text(file, isfinite(location->missions) ? BL_RULES[bl_location_mode(location)].name : NULL);
    bl_csv_position(file, location->position);
    bl_csv_condition(file, &location->condition[location->worst_row], location->damage);
    bl_csv_next_flag(file, location->projected);
}

void bl_write_holes(const bl_results *results, FILE *file)
{
    fputs("row,hole,missions,hours,governed by,x [m],y [m],z [m]", file);
    bl_csv_head_condition(file);
    fputs(",projected,followed,ignored,fits,mouth x [m],mouth y [m],mouth z [m],diameter [m],length [m],wall [m],"
          "inclination [deg]\n",
          file);
    for (bl_index h = 0; h < results->model->body.holes.list.count; h++) {
        const bl_hole_life *life = &results->assessment->life->holes.at[h];
        const bl_hole *hole = life->hole;
        bl_csv_text(file, hole->row->name, "");
        fprintf(file, ",%" PRId64, hole->index + 1);
        write_life(results, &life->location, file);
        bl_csv_next_flag(file, life->followed);
        bl_csv_next_flag(file, results->model->eligible.hole_ignored[h]);
        bl_csv_next_flag(file, bl_hole_fits(hole));
        bl_csv_position(file, hole->end[BL_MOUTH].position);
        bl_csv_next_number(file, hole->diameter);
        bl_csv_next_number(file, hole->length);
        bl_csv_next_number(file, hole->thickness);
        bl_csv_next_number(file, bl_hole_degrees(hole));
        fputc('\n', file);
    }
}

/* The cell's mesh, laid where its hole is. */
static bl_status lay_cell(bl_pool *pool, const bl_hole_life *life, bl_vtu *grid, bl_error *err)
{
    const bl_body *cell = &life->solved->cell->model.body;
    bl_mesh laid = *cell->mesh;
    BL_NEW(pool, laid.nodes.at, laid.nodes.count, err);
    for (bl_index n = 0; n < laid.nodes.count; n++)
        laid.nodes.at[n] = bl_cell_to_blade(life->solved->cell, life->hole, cell->mesh->nodes.at[n]);
    return bl_vtu_of_mnodes(pool, &laid, &cell->mnodes, grid, err);
}

static bl_status add_cell_fields(bl_pool *pool, const bl_hole_life *life, bl_vtu *grid, bl_error *err)
{
    const bl_exposure *exposure = &life->location.basis.exposure;
    const bl_index state = life->location.worst_state;
    float *missions = NULL, *temperature = NULL, *von_mises = NULL;
    BL_NEW(pool, missions, grid->points, err);
    BL_NEW(pool, temperature, grid->points, err);
    BL_NEW(pool, von_mises, grid->points, err);
    for (bl_index s = 0; s < grid->points; s++) {
        const bl_tensor stress = bl_stress_at_mnode(exposure, state, s);
        missions[s] =
            exposure->model->eligible.mnode[s] ? (float)bl_min(life->mnode[s].missions, BL_LARGEST_SHOWN) : NAN;
        temperature[s] = (float)bl_temperature_at_node(exposure, state, exposure->model->body.mnodes.list.at[s].node);
        von_mises[s] = (float)bl_von_mises(&stress);
    }
    BL_TRY(bl_vtu_add(pool, grid, "missions", false, 1, missions, err));
    BL_TRY(bl_vtu_add(pool, grid, "temperature_K", false, 1, temperature, err));
    return bl_vtu_add(pool, grid, "von_mises_Pa", false, 1, von_mises, err);
}

bl_status bl_write_worst_hole(bl_pool *pool, const bl_results *results, bl_staging *staging, bl_error *err)
{
    const bl_hole_life *worst = bl_worst_hole(results->model, &results->assessment->life->holes, NULL, NULL);
    bl_pool *scratch = NULL;
    bl_vtu grid;
    if (!worst)
        return BL_OK;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(lay_cell(scratch, worst, &grid, err));
    BL_TRY(add_cell_fields(scratch, worst, &grid, err));
    BL_TRY(bl_vtu_save(&grid, "worst-hole.vtu", staging, err));
    bl_pool_free(scratch);
    return BL_OK;
}
