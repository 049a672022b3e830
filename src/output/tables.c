/* The CSV tables of a run. */
#include "output/output.h"

#include "output/csv.h"

static void write_span(const bl_results *results, FILE *file)
{
    const bl_case *job = results->model->job;
    fputs("span [%],radius [m],area [m2]", file);
    fputs(results->life ? ",creep damage,missions,hours" : "", file);
    for (bl_index p = 0; p < 2 * job->points.count; p++) {
        fputc(',', file);
        bl_csv_text(file, job->points.at[p / 2].name, p % 2 ? " stress [Pa]" : " temperature [K]");
    }
    for (bl_index i = 0; i < results->stations.count; i++) {
        const bl_station *station = &results->stations.at[i];
        fprintf(file, "\n%g", 100.0 * station->fraction);
        bl_csv_next_number(file, station->radius);
        bl_csv_next_number(file, station->area);
        if (results->life) {
            bl_csv_next_number(file, station->creep_damage);
            bl_csv_next_number(file, bl_missions(station->creep_damage));
            bl_csv_next_number(file, bl_missions(station->creep_damage) * results->life->duration / BL_HOUR);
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
    const bl_case *job = results->model->job;
    const bl_place_damage *place = &results->life->governing;
    const bl_index node = results->model->body.sites.list.at[place->site].node;
    fputs("segment,point,duration [s],temperature [K],von Mises [Pa]", file);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        fprintf(file, ",%s damage", BL_RULES[mode].name);
    fputs(",share [%]\n", file);
    for (bl_index i = 0; i < job->mission.segments.count; i++) {
        const bl_segment *segment = &job->mission.segments.at[i];
        const bl_point_result *point = &results->point[segment->point];
        fprintf(file, "%" PRId64 ",", i + 1);
        bl_csv_text(file, job->points.at[segment->point].name, "");
        bl_csv_next_number(file, segment->duration);
        bl_csv_next_number(file, point->thermal.temperature[node]);
        bl_csv_next_number(file, bl_von_mises(&point->elastic.stress[place->site]));
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            bl_csv_next_number(file, place->ledger[mode].by_step[i + 1]);
        bl_csv_next_number(file, 100.0 * bl_segment_share(place, i));
        fputc('\n', file);
    }
}

bl_status bl_write_tables(const bl_results *results, bl_staging *staging, bl_error *err)
{
    const struct {
        const char *name;
        bool wanted;
        void (*write)(const bl_results *results, FILE *file);
    } tables[] = {
        {"span.csv", results->stations.count > 0, write_span},
        {"segments.csv", results->life != NULL, write_segments},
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
