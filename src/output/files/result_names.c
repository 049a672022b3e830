#include "output/files/result_names.h"

#include "output/files/names.h"

#include <fnmatch.h>
#include <string.h>

static bool always(const bl_model *model)
{
    (void)model;
    return true;
}

static bool has_mission(const bl_model *model)
{
    return model->job->missions.count > 0;
}

static bool relaxes(const bl_model *model)
{
    return has_mission(model) && model->job->life.relaxed;
}

static bool is_transient(const bl_model *model)
{
    return model->transient;
}

static bool has_sections(const bl_model *model)
{
    return model->has_span && model->stressed;
}

static bool has_network(const bl_model *model)
{
    for (bl_index p = 0; p < model->job->points.count; p++)
        if (model->cooled.point[p].network.layout)
            return true;
    return false;
}

static bool has_regions(const bl_model *model)
{
    return model->job->regions.count > 0;
}

static bool has_requirements(const bl_model *model)
{
    return model->job->requirements.count > 0;
}

static bool judges_holes(const bl_model *model)
{
    return has_mission(model) && model->body.holes.list.count > 0;
}

static bool is_refined(const bl_model *model)
{
    return model->job->adapt.given;
}

static const struct {
    const char *name;
    bool (*is_written)(const bl_model *model);
} FIXED[] = {
    {"summary.json", always},         {"report.html", always},
    {"results.pvd", always},          {"life.vtu", has_mission},
    {"segments.csv", has_mission},    {"places.csv", has_mission},
    {"creep.csv", relaxes},           {"span.csv", has_sections},
    {"history.csv", is_transient},    {"passages.csv", has_network},
    {"surfaces.csv", always},         {"surfaces.vtu", always},
    {"regions.csv", has_regions},     {"requirements.csv", has_requirements},
    {"convergence.csv", is_refined},  {"holes.csv", judges_holes},
    {"worst-hole.vtu", judges_holes},
};

static const char *const NUMBERED[] = {"*-[1-9]*.vtu", "loads-[1-9]*.csv"};

bl_status bl_check_result_names(const bl_model *model, bl_staging *staging, bl_error *err)
{
    BL_TRY(bl_staging_protect(staging, model->job->files, err));
    for (int i = 0; i < BL_COUNT(FIXED); i++)
        if (FIXED[i].is_written(model))
            BL_TRY(bl_staging_check(staging, FIXED[i].name, err));
    for (bl_index p = 0; p < model->job->points.count; p++) {
        char name[BL_POINT_FILE_SIZE];
        bl_point_file("point", model->job, p, "vtu", name);
        BL_TRY(bl_staging_check(staging, name, err));
        bl_point_file("loads", model->job, p, "csv", name);
        if (model->cooled.point[p].kind == BL_COMPUTED)
            BL_TRY(bl_staging_check(staging, name, err));
    }
    return BL_OK;
}

bool bl_is_result_name(const char *name)
{
    for (int i = 0; i < BL_COUNT(FIXED); i++)
        if (strcmp(FIXED[i].name, name) == 0)
            return true;
    for (int i = 0; i < BL_COUNT(NUMBERED); i++)
        if (fnmatch(NUMBERED[i], name, 0) == 0)
            return true;
    return false;
}
