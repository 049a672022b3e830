#include "output/terminal/terminal.h"

#include "output/terminal/cooling_report.h"
#include "output/terminal/joints.h"
#include "output/terminal/verdict.h"

#include <string.h>

static int name_width(const bl_case *job)
{
    int width = (int)strlen("point");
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
        const bl_point_result *point = &results->solution->point[p];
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

static void print_coatings(const bl_results *results, FILE *file)
{
    const bl_model *model = results->model;
    for (bl_index i = 0; i < model->body.layers.count; i++) {
        const bl_coating *coating = model->body.layers.at[i].coating;
        const double surface = results->assessment->peaks.coating_surface[i],
                     interface = results->assessment->peaks.interface[i].temperature;
        if (interface == 0.0)
            continue;
        fputs("Coating ", file);
        bl_print_text(file, coating->material->name, 0);
        fprintf(file, ": surface up to %.0f C, interface up to %.0f C, a margin of %.0f K\n", surface - BL_CELSIUS_ZERO,
                interface - BL_CELSIUS_ZERO, coating->limit - interface);
    }
}

void bl_print_results(const bl_results *results, FILE *file)
{
    const bl_mesh *mesh = results->model->body.mesh;
    bl_print_text(file, results->model->job->name, 0);
    fprintf(file, ": %" PRId64 " nodes, %" PRId64 " elements\n", mesh->nodes.count, mesh->elements.count);
    print_points(results, file);
    bl_print_cooling(results, file);
    print_coatings(results, file);
    bl_print_joints(results, file);
    if (results->assessment->life)
        bl_print_life(results, file);
}
