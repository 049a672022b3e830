#include "analysis/regime.h"

bl_status bl_regime_new(bl_pool *pool, const bl_case *job, bl_regime *regime, bl_error *err)
{
    bl_duty *duty = &regime->duty;
    bl_index *state_of_point = NULL;
    BL_NEW(pool, state_of_point, job->points.count, err);
    BL_NEW(pool, duty->dwell, job->points.count + 1, err);
    BL_PUSH(pool, regime->states, (bl_state){0}, err);
    BL_PUSH(pool, duty->stays, ((bl_stay){BL_REST, BL_NONE, 0.0, 1.0}), err);
    for (bl_index i = 0; i < job->mission.segments.count; i++) {
        const bl_segment *segment = &job->mission.segments.at[i];
        const bl_point *point = &job->points.at[segment->point];
        bl_index *state = &state_of_point[segment->point];
        if (!*state) {
            *state = regime->states.count;
            BL_PUSH(pool, regime->states, ((bl_state){1, {{segment->point, 1.0}}, point->speed, segment->point}), err);
        }
        BL_PUSH(pool, duty->stays, ((bl_stay){*state, i, segment->duration, 1.0}), err);
        BL_PUSH(pool, regime->rows, ((bl_row){point->name, segment->point, *state, segment->duration}), err);
        duty->dwell[*state] += segment->duration;
        duty->duration += segment->duration;
    }
    BL_PUSH(pool, duty->rounds, ((bl_round){0, duty->stays.count}), err);
    duty->states = regime->states.count;
    duty->rows = regime->rows.count;
    return BL_OK;
}
