/* What a blade goes through, as steps through a list of states. */
#ifndef BL_LIFE_DUTY_H
#define BL_LIFE_DUTY_H

#include "base/pool.h"

enum { BL_REST = 0 }; /* the first state */

typedef struct {
    bl_index state;
    bl_index row;    /* of the table of segments that its damage goes to; BL_NONE for rest */
    double duration; /* s */
    double count;    /* how often it happens in an average mission */
} bl_stay;

/** One mission's stays, which repeat. */
typedef struct {
    bl_index first, count;
} bl_round;

typedef struct {
    bl_index states, rows;
    BL_LIST(bl_stay) stays;
    BL_LIST(bl_round) rounds;
    double *dwell;   /* s in each state, in an average mission */
    double duration; /* their sum */
} bl_duty;

#endif
