#include "output/files/names.h"

#include <assert.h>
#include <stdio.h>

void bl_point_file(const char *prefix, const bl_case *job, bl_index point, const char *ending,
                   char name[BL_POINT_FILE_SIZE])
{
    assert(point >= 0 && point < job->points.count);
    char safe[BL_SAFE_NAME_SIZE];
    bl_path_safe_name(job->points.at[point].name, safe);
    snprintf(name, BL_POINT_FILE_SIZE, "%s-%" PRId64 "%s%s.%s", prefix, point + 1, *safe ? "-" : "", safe, ending);
}

static void visit_file(const bl_case *job, const bl_instant *visit, bl_index number, char name[BL_POINT_FILE_SIZE])
{
    char safe[BL_SAFE_NAME_SIZE];
    bl_path_safe_name(visit->share > 0.0 ? job->points.at[visit->to].name : "rest", safe);
    snprintf(name, BL_POINT_FILE_SIZE, "visit-%" PRId64 "%s%s.vtu", number, *safe ? "-" : "", safe);
}

void bl_solution_file(const bl_solution *solution, bl_index field, char name[BL_POINT_FILE_SIZE])
{
    const bl_case *job = solution->model->job;
    const bl_instant *visit = bl_visit_of(solution, field);
    const bl_index first_visit = solution->solved.count - solution->transient.visits;
    if (field < job->points.count)
        bl_point_file("point", job, field, "vtu", name);
    else if (visit)
        visit_file(job, visit, field - first_visit + 1, name);
    else
        snprintf(name, BL_POINT_FILE_SIZE, "instant-%" PRId64 ".vtu", field - job->points.count + 1);
}
