#include "analysis/results.h"

bl_status bl_analyse(bl_pool *pool, const bl_model *model, bl_log *log, bl_results **results, bl_error *err)
{
    const bool flies = model->job->mission.segments.count > 0;
    bl_results *made = NULL;
    bl_solvers solvers = {0};
    BL_NEW(pool, made, 1, err);
    made->model = model;
    BL_TRY(bl_pool_new(pool, &solvers.pool, err));
    BL_TRY(bl_solve_points(pool, &solvers, made, log, err));
    if (flies)
        BL_TRY(bl_regime_new(pool, model->job, &made->regime, err));
    if (model->has_span && model->stressed)
        BL_TRY(bl_cut_stations(pool, made, err));
    if (flies) {
        BL_TRY(bl_find_overload(pool, made, err));
        BL_TRY(bl_assess_life(pool, solvers.statics, made, log, err));
        BL_TRY(bl_judge_stations(pool, made, err));
    }
    bl_pool_free(solvers.pool);
    bl_warn_of_doubts(made, log);
    *results = made;
    return BL_OK;
}
