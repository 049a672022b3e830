/* What a solution means for the part: its hottest metal, its sections, and its life. */
#ifndef BL_ASSESSMENT_ASSESSMENT_H
#define BL_ASSESSMENT_ASSESSMENT_H

#include "assessment/contacts.h"
#include "assessment/life.h"
#include "assessment/overload.h"
#include "assessment/peaks.h"
#include "assessment/requirements.h"

typedef struct {
    bl_peaks peaks;
    bl_stations stations; /* along the span */
    bl_index worst_station;
    bl_point_joints *joints; /* at each point, if the model is stressed */
    bl_root root;
    bl_overload overload;
    const bl_life *life;     /* NULL without a mission; elastic if there is an overload */
    bl_verdict *requirement; /* one for each of the case's */
} bl_assessment;

bl_status bl_assessment_new(bl_pool *pool, const bl_solution *solution, bl_creep_solver *solver, bl_log *log,
                            const bl_assessment **assessment, bl_error *err);

#endif
