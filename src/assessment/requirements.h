/* The life against what the case requires of it, and what no requirement here covers. */
#ifndef BL_ASSESSMENT_REQUIREMENTS_H
#define BL_ASSESSMENT_REQUIREMENTS_H

#include "assessment/life.h"

typedef struct {
    const bl_requirement *requirement;
    const bl_zone_life *life;
    double required, predicted; /* missions; the first is before its factor, and the second is 0 for an overload */
    double ratio;               /* predicted, over factor times required; infinite for a life without end */
    bool met;
} bl_verdict;

bl_status bl_judge_requirements(bl_pool *pool, const bl_life *life, bool overloaded, bl_verdict **verdicts,
                                bl_error *err);

/** Something that can end a blade's life, and that this run did not look at. */
typedef struct {
    const char *name; /* stable, for results */
    const char *words;
} bl_omission;

enum { BL_MOST_OMISSIONS = 9 };

/** Returns how many. */
int bl_list_omissions(const bl_model *model, bl_omission omissions[BL_MOST_OMISSIONS]);

#endif
