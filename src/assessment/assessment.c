#include "assessment/assessment.h"

#include "assessment/section_creep.h"

bl_status bl_assessment_new(bl_pool *pool, const bl_solution *solution, bl_creep_solver *solver, bl_log *log,
                            const bl_assessment **assessment, bl_error *err)
{
    const bl_model *model = solution->model;
    bl_assessment *made = NULL;
    BL_NEW(pool, made, 1, err);
    BL_TRY(bl_find_peaks(pool, solution, &made->peaks, err));
    if (model->has_span && model->stressed) {
        BL_TRY(bl_progress(log, "cutting sections", 0, 0, err));
        BL_TRY(bl_cut_sections(pool, solution, model->span, model->body.is_blade, &made->stations, err));
    }
    if (model->stressed) {
        BL_TRY(bl_sum_joints(pool, solution, &made->joints, err));
        BL_TRY(bl_root_new(pool, solution, &made->root, err));
    }
    if (model->job->missions.count) {
        BL_TRY(bl_find_overload(pool, solution, &made->stations, &made->root, &made->overload, err));
        BL_TRY(bl_life_new(pool, solution, made->overload.ratio > 0.0, solver, log, &made->life, err));
        BL_TRY(bl_sum_section_creep(pool, made->life, &made->stations, &made->worst_station, err));
        BL_TRY(bl_judge_requirements(pool, made->life, made->overload.ratio > 0.0, &made->requirement, err));
    }
    *assessment = made;
    return BL_OK;
}
