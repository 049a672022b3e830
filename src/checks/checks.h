/* Every warning about a model or its results. A check reads them, and changes nothing but the log. */
#ifndef BL_CHECKS_CHECKS_H
#define BL_CHECKS_CHECKS_H

#include "assessment/results.h"

/** An error if the loads cannot be. */
bl_status bl_check_model(const bl_model *model, bl_log *log, bl_error *err);

/** For a model whose recordings are to be judged. */
void bl_check_blended_contact(const bl_model *model, bl_log *log);

void bl_check_results(const bl_results *results, bl_log *log);

#endif
