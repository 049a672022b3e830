#include "output/terminal.h"

#include <string.h>

enum { MOST_SEGMENT_ROWS = 24 };

int bl_text_width(const char *text)
{
    int width = 0;
    for (; *text; text++)
        width += (*text & 0xC0) != 0x80; /* not the rest of a UTF-8 character */
    return width;
}

void bl_print_text(FILE *file, const char *text, int width)
{
    const int padding = width - bl_text_width(text);
    for (; *text; text++)
        fputc((unsigned char)*text < ' ' || *text == '\x7F' ? ' ' : *text, file);
    fprintf(file, "%*s", padding > 0 ? padding : 0, "");
}

static int name_width(const bl_case *job)
{
    int width = (int)strlen("segment");
    for (bl_index p = 0; p < job->points.count; p++)
        width = bl_text_width(job->points.at[p].name) > width ? bl_text_width(job->points.at[p].name) : width;
    return width;
}

static void print_points(const bl_results *results, FILE *file)
{
    const bl_model *model = results->model;
    const int width = name_width(model->job);
    fprintf(file, "\n%-*s  hottest metal  heat in  heat out%s\n", width, "point",
            model->stressed ? "     speed  peak von Mises" : "");
    for (bl_index p = 0; p < model->job->points.count; p++) {
        const bl_point_result *point = &results->point[p];
        bl_print_text(file, model->job->points.at[p].name, width);
        fprintf(file, "  %11.1f C  %5.*f W  %6.*f W", point->thermal.temperature[point->hottest] - BL_CELSIUS_ZERO,
                point->thermal.heat_in < 100.0, point->thermal.heat_in, point->thermal.heat_out < 100.0,
                point->thermal.heat_out);
        if (model->stressed)
            fprintf(file, " %5.0f rpm  %10.1f MPa", model->job->points.at[p].speed * 30.0 / BL_PI,
                    bl_von_mises(&point->elastic.stress[point->most_stressed]) / BL_MPA);
        fputc('\n', file);
    }
}

/* Three figures: a life is known no better. */
static void print_rounded(double value, FILE *file)
{
    if (value >= 100.0 && value < 1e7) {
        const double unit = pow(10.0, floor(log10(value)) - 2.0);
        fprintf(file, "%.0f", unit * round(value / unit));
    } else {
        fprintf(file, "%.3g", value);
    }
}

static void print_span_of_life(const bl_life *life, double damage, FILE *file)
{
    if (!isfinite(bl_missions(damage))) {
        fputs("without end", file);
        return;
    }
    print_rounded(bl_missions(damage), file);
    fputs(" missions (", file);
    print_rounded(bl_missions(damage) * life->duration / BL_HOUR, file);
    fputs(" h)", file);
}

static void print_segments(const bl_results *results, FILE *file)
{
    const bl_case *job = results->model->job;
    const bl_place_damage *place = &results->life->governing;
    const bl_index node = results->model->body.sites.list.at[place->site].node, count = job->mission.segments.count;
    const double least_share = count > MOST_SEGMENT_ROWS ? 1.0 / MOST_SEGMENT_ROWS : 0.0;
    fprintf(file, "\n%-*s    duration  metal there  von Mises", name_width(job), "segment");
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        fprintf(file, " %8s", BL_RULES[mode].name);
    fputs("  (share of the damage)\n", file);
    for (bl_index i = 0; i < count; i++) {
        const bl_segment *segment = &job->mission.segments.at[i];
        const bl_point_result *point = &results->point[segment->point];
        if (bl_segment_share(place, i) < least_share)
            continue;
        bl_print_text(file, job->points.at[segment->point].name, name_width(job));
        fprintf(file, "  %6.4g min  %9.1f C  %5.0f MPa", segment->duration / 60.0,
                point->thermal.temperature[node] - BL_CELSIUS_ZERO,
                bl_von_mises(&point->elastic.stress[place->site]) / BL_MPA);
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            fprintf(file, " %7.1f%%", 100.0 * place->ledger[mode].by_step[i + 1] / bl_place_total(place));
        fputc('\n', file);
    }
    if (least_share > 0.0)
        fputs("Segments with a small share are in segments.csv.\n", file);
}

static void print_life(const bl_results *results, FILE *file)
{
    const bl_life *life = results->life;
    const bl_place_damage *place = &life->governing;
    const bool ends = isfinite(bl_missions(bl_place_total(place)));
    fputs("\nLife: ", file);
    print_span_of_life(life, bl_place_total(place), file);
    if (ends)
        fprintf(file, ", governed by %s at " BL_PLACE, BL_RULES[bl_place_mode(place)].name,
                BL_PLACE_OF(bl_site_position(&results->model->body, place->site)));
    const bl_material *material = bl_site_solid(&results->model->body, place->site)->material;
    if (ends && material->deviations > 0.0)
        fprintf(file, "\n  With minimum properties, %g standard deviations below the typical lives.",
                material->deviations);
    if (ends && bl_place_mode(place) == BL_CREEP)
        fputs("\n  This holds the elastic stress for ever. Real thermal stress relaxes, so a cooled blade lasts far "
              "longer.",
              file);
    if (results->stations.count) {
        const bl_station *station = &results->stations.at[results->worst_station];
        fputs("\nCreep life from section averages: ", file);
        print_span_of_life(life, station->creep_damage, file);
        fprintf(file, ", at radius %.4g mm\n  This hand check leaves out hot spots, bending and fatigue.",
                station->radius / BL_MM);
    }
    fputc('\n', file);
    if (ends)
        print_segments(results, file);
}

void bl_print_results(const bl_results *results, FILE *file)
{
    const bl_mesh *mesh = results->model->body.mesh;
    bl_print_text(file, results->model->job->name, 0);
    fprintf(file, ": %" PRId64 " nodes, %" PRId64 " elements\n", mesh->nodes.count, mesh->elements.count);
    print_points(results, file);
    if (results->life)
        print_life(results, file);
}
