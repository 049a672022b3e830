/* Whether the files that a case names, and that are read only later, are there. */
#include "case/case.h"

#include "base/path.h"

#include <unistd.h>

static bl_status check_file(const bl_case *job, const char *path, bl_origin at, bl_error *err)
{
    if (!path)
        return BL_OK;
    BL_TRY(bl_file_ledger_note(job->files->pool, path, (bl_digest){""}, err)); /* so that no result replaces it */
    if (bl_path_is_file(path) && access(path, R_OK) == 0)
        return BL_OK;
    return bl_reject(err, at, "cannot open %s; check the name and its folder", path);
}

static bl_status check_load(const bl_case *job, const bl_load *load, bl_error *err)
{
    for (bl_index i = 0; i < load->table.files.count; i++)
        BL_TRY(check_file(job, load->table.files.at[i].path, load->at, err));
    for (bl_field field = 0; field < BL_FIELDS; field++)
        BL_TRY(check_file(job, load->table.column[field].path, load->at, err));
    return BL_OK;
}

bl_status bl_case_check_files(const bl_case *job, bl_error *err)
{
    for (bl_index m = 0; m < bl_case_meshes(job); m++)
        BL_TRY(check_file(job, bl_case_mesh(job, m)->path, bl_case_mesh(job, m)->named_at, err));
    for (const bl_point *point = job->points.at; point < job->points.at + job->points.count; point++) {
        for (bl_index i = 0; i < point->loads.count; i++)
            BL_TRY(check_load(job, &point->loads.at[i], err));
        for (bl_index i = 0; i < point->gases.count; i++)
            BL_TRY(check_load(job, &point->gases.at[i].load, err));
    }
    for (bl_index i = 0; i < job->coatings.count; i++)
        BL_TRY(check_load(job, &job->coatings.at[i].load, err));
    return BL_OK;
}
