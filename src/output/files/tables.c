#include "output/files/tables.h"

#include "output/files/csv.h"
#include "output/files/history.h"
#include "output/files/hole_files.h"
#include "output/files/zone_tables.h"
#include "output/mesh_names.h"
#include "output/zone_words.h"

static void write_span(const bl_results *results, FILE *file)
{
    const bl_case *job = results->model->job;
    fputs("span [%],radius [m],area [m2]", file);
    fputs(bl_has_life(results) ? ",creep damage,missions,hours,mean local creep damage" : "", file);
    for (bl_index p = 0; p < 2 * job->points.count; p++) {
        fputc(',', file);
        bl_csv_text(file, job->points.at[p / 2].name, p % 2 ? " stress [Pa]" : " temperature [K]");
    }
    for (bl_index i = 0; i < results->assessment->stations.count; i++) {
        const bl_station *station = &results->assessment->stations.at[i];
        fprintf(file, "\n%g", 100.0 * station->fraction);
        bl_csv_next_number(file, station->radius);
        bl_csv_next_number(file, station->area);
        if (bl_has_life(results)) {
            bl_csv_next_number(file, station->creep_damage);
            bl_csv_next_number(file, bl_missions(station->creep_damage));
            bl_csv_next_number(file, bl_hours_of(results, bl_missions(station->creep_damage)));
            bl_csv_next_number(file, station->mean_creep_damage);
        }
        for (bl_index p = 0; p < job->points.count; p++) {
            bl_csv_next_number(file, station->temperature[p]);
            bl_csv_next_number(file, station->stress[p]);
        }
    }
    fputc('\n', file);
}

static void write_segments(const bl_results *results, FILE *file)
{
    const bl_location *location = &results->assessment->life->governing;
    fputs("segment,point,duration [s]", file);
    bl_csv_head_condition(file);
    fputs(",share [%],mission\n", file);
    for (bl_index i = 0; i < results->solution->spectrum.rows.count; i++) {
        const bl_row *row = &results->solution->spectrum.rows.at[i];
        fprintf(file, "%" PRId64 ",", i + 1);
        bl_csv_text(file, row->name, "");
        bl_csv_next_number(file, row->duration);
        double damage[BL_MODES];
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            damage[mode] = location->account[mode].by_row[i];
        bl_csv_condition(file, &location->condition[i], damage);
        bl_csv_next_number(file, 100.0 * bl_segment_share(location, i));
        fputc(',', file);
        bl_csv_text(file, results->model->job->missions.at[row->mission].name, "");
        fputc('\n', file);
    }
}

static void write_locations(const bl_results *results, FILE *file)
{
    fputs("place,governed by,mostly in,missions,hours,x [m],y [m],z [m]", file);
    bl_csv_head_condition(file);
    fputs(",node,element,instance,projected,row,hole", file);
    for (int i = 0; i < results->assessment->life->locations; i++) {
        const bl_location *location = &results->assessment->life->location[i];
        fprintf(file, "\n%d,%s,", i + 1, BL_RULES[bl_location_mode(location)].name);
        bl_csv_text(file, results->solution->spectrum.rows.at[location->worst_row].name, "");
        bl_csv_next_number(file, location->missions);
        bl_csv_next_number(file, bl_hours_of(results, location->missions));
        bl_csv_position(file, location->position);
        bl_csv_condition(file, &location->condition[location->worst_row], location->damage);
        bl_csv_file_numbers(file, bl_file_numbers_of(results->model, location->mnode));
        bl_csv_next_flag(file, location->projected);
        bl_csv_hole(file, location->hole);
    }
    fputc('\n', file);
}

static void write_creep(const bl_results *results, FILE *file)
{
    const bl_model *model = results->model;
    const bl_life *life = results->assessment->life;
    fputs("missions,hours,largest damage,largest creep strain,tip growth [m],governing von Mises [Pa]", file);
    for (bl_index i = 0; i < model->job->probes.count; i++) {
        fputc(',', file);
        bl_csv_text(file, model->job->probes.at[i].name, " von Mises [Pa]");
    }
    for (bl_index k = 0; k < life->creep.snapshots.count; k++) {
        const bl_snapshot *snapshot = &life->creep.snapshots.at[k];
        fprintf(file, "\n%.7g", snapshot->missions);
        bl_csv_next_number(file, bl_hours_of(results, snapshot->missions));
        bl_csv_next_number(file, snapshot->most[BL_GAUGE_DAMAGE]);
        bl_csv_next_number(file, snapshot->most[BL_GAUGE_STRAIN]);
        bl_csv_next_number(file, model->has_span ? snapshot->most[BL_GAUGE_GROWTH] : (double)NAN);
        const bl_tensor governing = bl_relaxed_at_location(&life->governing, life->leading, snapshot->missions);
        bl_csv_next_number(file, bl_von_mises(&governing));
        for (bl_index i = 0; i < model->job->probes.count; i++) {
            const bl_tensor stress =
                bl_relaxed_at_probe(&life->basis.exposure, snapshot, life->leading, &model->probe[i]);
            bl_csv_next_number(file, bl_von_mises(&stress));
        }
    }
    fputc('\n', file);
}

bl_status bl_write_tables(const bl_results *results, bl_staging *staging, bl_error *err)
{
    const struct {
        const char *name;
        bool wanted;
        void (*write)(const bl_results *results, FILE *file);
    } tables[] = {
        {"span.csv", results->assessment->stations.count > 0, write_span},
        {"segments.csv", bl_has_life(results), write_segments},
        {"history.csv", results->solution->transient.history.count > 0, bl_write_history},
        {"places.csv", bl_has_life(results), write_locations},
        {"creep.csv", bl_has_life(results) && results->assessment->life->basis.creep, write_creep},
        {"regions.csv", bl_has_life(results) && results->model->job->regions.count > 0, bl_write_regions},
        {"holes.csv", bl_has_life(results) && results->model->body.holes.list.count > 0, bl_write_holes},
        {"requirements.csv", results->model->job->requirements.count > 0, bl_write_requirements},
        {"convergence.csv", results->convergence.meshes.count > 0, bl_write_convergence},
    };
    for (int i = 0; i < BL_COUNT(tables); i++) {
        FILE *file = NULL;
        if (!tables[i].wanted)
            continue;
        BL_TRY(bl_staging_begin(staging, tables[i].name, &file, err));
        tables[i].write(results, file);
        BL_TRY(bl_staging_end(staging, err));
    }
    return BL_OK;
}
