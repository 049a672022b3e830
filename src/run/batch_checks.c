#include "run/batch_checks.h"

#include "base/codes/study.h"
#include "base/path.h"
#include "base/words.h"
#include "case/case.h"
#include "output/files/result_names.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* A design's case, in a pool of its own. */
typedef struct {
    bl_pool *pool;
    bl_case *job;                /* NULL if it cannot be read */
    const bl_file_ledger *files; /* as far as the reading went */
    bl_status status;
    bl_error problem;
} reading;

static bl_status read_design(const bl_reader *in, const bl_entry *entry, reading *read, bl_error *err)
{
    *read = (reading){0};
    BL_TRY(bl_pool_new(in->pool, &read->pool, err));
    const bl_reader own = {read->pool, in->units, in->schemas};
    bl_log unheard = {.pool = read->pool}; /* its run gives the warnings */
    read->status = bl_case_read(&own, entry->design->case_path, &entry->settings, &unheard, &read->job, &read->problem);
    if (read->status == BL_OK)
        read->status = bl_case_check_files(read->job, &read->problem);
    else
        read->job = NULL;
    read->files = bl_pool_ledger(read->pool);
    return BL_OK;
}

bl_status bl_check_design(const bl_reader *in, bl_entry *entry, const bl_file_ledger *inputs, bl_error *err)
{
    reading read;
    BL_TRY(read_design(in, entry, &read, err));
    for (bl_index i = 0; i < read.files->inputs.count; i++)
        BL_TRY(bl_file_ledger_note(inputs->pool, read.files->inputs.at[i].path, (bl_digest){""}, err));
    if (read.job && read.job->adapt.given)
        entry->most_nodes = read.job->adapt.most_nodes;
    bl_pool_free(read.pool);
    if (entry->failure || read.status == BL_OK)
        return BL_OK;
    entry->wrong_input = read.status == BL_ERR_INPUT;
    return bl_pool_format(in->pool, &entry->failure, err, "%s", read.problem.message);
}

static bl_status check_name_in_folder(const bl_reader *in, const bl_entry *entry, const char *name,
                                      const bl_file_ledger *inputs, bl_error *err)
{
    char path[PATH_MAX + NAME_MAX + 2];
    snprintf(path, sizeof path, "%s/%s", entry->path, name);
    const bl_input *input = bl_file_ledger_find(inputs, path);
    if (!input)
        return BL_OK;
    reading read;
    BL_TRY(read_design(in, entry, &read, err));
    const bool is_its_own = bl_file_ledger_find(read.files, path) != NULL;
    bl_pool_free(read.pool);
    if (is_its_own)
        return BL_OK;
    return bl_reject(err, bl_in_file(input->path),
                     "this is an input, and a result of the design '%s' could overwrite it; send the results "
                     "elsewhere with -o, or rename this file",
                     entry->design->name);
}

static bl_status add_if_result_name(bl_pool *pool, const char *path, bl_names *names, bl_error *err)
{
    const char *name = bl_path_last(path);
    if (!bl_is_result_name(name) || bl_names_hold(names, name))
        return BL_OK;
    BL_TRY(bl_pool_format(pool, &name, err, "%s", name));
    BL_PUSH(pool, *names, name, err);
    return BL_OK;
}

/* A run removes an earlier run's files too, so any name that a result can have is at risk. */
bl_status bl_check_design_folders(const bl_reader *in, const bl_entries *due, const bl_file_ledger *inputs,
                                  bl_error *err)
{
    bl_names at_risk = {0};
    for (bl_index i = 0; i < inputs->inputs.count; i++) {
        const char *path = inputs->inputs.at[i].path;
        char target[PATH_MAX];
        BL_TRY(add_if_result_name(in->pool, path, &at_risk, err));
        if (realpath(path, target))
            BL_TRY(add_if_result_name(in->pool, target, &at_risk, err));
    }
    for (bl_index i = 0; i < due->count; i++)
        for (bl_index k = 0; k < at_risk.count; k++)
            BL_TRY(check_name_in_folder(in, due->at[i], at_risk.at[k], inputs, err));
    return BL_OK;
}

static bl_status add_regions(bl_pool *pool, const bl_case *job, bl_names *regions, bl_error *err)
{
    for (bl_index i = 0; i < job->regions.count; i++) {
        const char *name = job->regions.at[i].name;
        if (bl_names_hold(regions, name))
            continue;
        BL_TRY(bl_pool_format(pool, &name, err, "%s", name));
        BL_PUSH(pool, *regions, name, err);
    }
    return BL_OK;
}

static bool is_among(const bl_names *regions, const char *name)
{
    for (bl_index i = 0; i < regions->count; i++)
        if (bl_same_word(regions->at[i], name))
            return true;
    return false;
}

static const bl_region_limit *first_unknown(const bl_study *study, const bl_names *regions)
{
    for (bl_index i = 0; i < study->region_limits.count; i++)
        if (!is_among(regions, study->region_limits.at[i].region))
            return &study->region_limits.at[i];
    return NULL;
}

bl_status bl_check_region_limits(const bl_reader *in, const bl_study *study, const bl_entries *entries, bl_error *err)
{
    bl_names regions = {0};
    bool any_read = false; /* if not, each design fails with its own reason */
    const bl_region_limit *unknown = first_unknown(study, &regions);
    for (bl_index i = 0; i < entries->count; i++) {
        if (!unknown)
            break;
        reading read;
        BL_TRY(read_design(in, entries->at[i], &read, err));
        if (read.job) {
            any_read = true;
            BL_TRY(add_regions(in->pool, read.job, &regions, err));
        }
        bl_pool_free(read.pool);
        unknown = first_unknown(study, &regions);
    }
    if (!unknown || !any_read)
        return BL_OK;
    bl_error_set(err, unknown->at, "no design's case has a <region> named '%s'", unknown->region);
    bl_error_suggest(err, unknown->region, &regions);
    return BL_ERR_INPUT;
}

static void warn_of_parameters(const bl_parameters *declared, const bl_names *varied, const char *path, bl_log *log)
{
    for (bl_index i = 0; i < declared->count; i++)
        for (bl_index p = 0; p < varied->count; p++)
            if (!declared->at[i].used_elsewhere && strcmp(declared->at[i].name, varied->at[p]) == 0)
                bl_warn(log, &BL_CODE_STUDY_PARAMETER_UNUSED, bl_in_file(path),
                        "the study varies '%s', but nothing in this case uses it; write ${%s} where it belongs",
                        varied->at[p], varied->at[p]);
}

bl_status bl_warn_of_unused(const bl_reader *in, const bl_names *varied, const bl_entry *entry, bl_log *log,
                            bl_error *err)
{
    if (entry->failure)
        return BL_OK;
    reading read;
    BL_TRY(read_design(in, entry, &read, err));
    /* Whether a script uses a parameter is known only when it is meshed. */
    if (read.job && !bl_case_has_script(read.job))
        warn_of_parameters(&read.job->mesh.parameters, varied, entry->design->case_path, log);
    bl_pool_free(read.pool);
    return BL_OK;
}
