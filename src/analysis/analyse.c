#include "analysis/results.h"

bl_status bl_analyse(bl_pool *pool, const bl_model *model, bl_log *log, bl_results **results, bl_error *err)
{
    bl_results *made = NULL;
    BL_NEW(pool, made, 1, err);
    made->model = model;
    BL_TRY(bl_solve_points(pool, made, log, err));
    if (model->job->mission.segments.count)
        BL_TRY(bl_assess_life(pool, made, log, err));
    if (model->has_span && model->stressed)
        BL_TRY(bl_cut_stations(pool, made, err));
    bl_warn_of_doubts(made, log);
    *results = made;
    return BL_OK;
}
