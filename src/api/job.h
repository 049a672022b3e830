/* A whole run, from the case file to the results folder: what the command and the public API share. */
#ifndef BL_API_JOB_H
#define BL_API_JOB_H

#include "analysis/results.h"

typedef struct {
    const char *case_path;
    bl_names settings; /* NAME=VALUE */
    int threads;       /* 0: as OpenMP is set */
} bl_job;

/** Reads, checks and maps everything. */
bl_status bl_job_check(bl_pool *pool, const bl_job *job, bl_log *log, bl_model **model, bl_error *err);

bl_status bl_job_run(bl_pool *pool, const bl_job *job, const char *out, bl_log *log, bl_results **results,
                     bl_error *err);

#endif
