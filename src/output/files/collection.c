#include "output/files/collection.h"

#include "output/files/names.h"

static void add_step(double time, const char *name, FILE *file)
{
    fprintf(file, "<DataSet timestep=\"%.12g\" file=\"%s\"/>\n", time, name);
}

/* The steps of the first transient mission that are solved fields, and not blends. Times must differ, so the second of
 * two at a step of the loads is left out. */
static void add_instants(const bl_results *results, FILE *file)
{
    const bl_transient_history *transient = &results->solution->transient;
    double last = -HUGE_VAL;
    for (bl_index i = 0; i < transient->history.count; i++) {
        const bl_transient_step *step = &transient->history.at[i];
        if (step->mission != transient->history.at[0].mission)
            break;
        const bool solved = step->state.parts == 1 && step->state.part[0].weight == 1.0;
        if (!solved || step->time <= last)
            continue;
        char name[BL_POINT_FILE_SIZE];
        bl_solution_file(results->solution, step->state.part[0].solution, name);
        add_step(step->time, name, file);
        last = step->time;
    }
}

static void add_points(const bl_case *job, FILE *file)
{
    for (bl_index p = 0; p < job->points.count; p++) {
        char name[BL_POINT_FILE_SIZE];
        bl_point_file("point", job, p, "vtu", name);
        add_step((double)p + 1.0, name, file);
    }
}

bl_status bl_write_collection(const bl_results *results, bl_staging *staging, bl_error *err)
{
    const bl_case *job = results->model->job;
    FILE *file = NULL;
    BL_TRY(bl_staging_begin(staging, "results.pvd", &file, err));
    fputs("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n", file);
    if (results->solution->transient.history.count)
        add_instants(results, file);
    else
        add_points(job, file);
    fputs("</Collection>\n</VTKFile>\n", file);
    return bl_staging_end(staging, err);
}
