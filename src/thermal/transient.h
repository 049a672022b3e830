/* Transient conduction, d(enthalpy)/dt = div(k grad T), by TR-BDF2: second order and L-stable, with adaptive steps. */
#ifndef BL_THERMAL_TRANSIENT_H
#define BL_THERMAL_TRANSIENT_H

#include "thermal/conduction.h"

typedef struct bl_transient bl_transient;

/** `conduction` serves nothing else from then on. */
bl_status bl_transient_new(bl_pool *pool, bl_conduction *conduction, bl_transient **transient, bl_error *err);

/** The loads move from one point's to another's over `ramp`, and stay until `duration`. */
typedef struct {
    const bl_boundary *from, *to; /* from rest if NULL */
    double ramp, duration;
    const double *start, *steady; /* the metal at first, and as `to` would leave it */
} bl_leg;

typedef struct {
    double time, share;        /* of the ramp */
    const double *temperature; /* valid until the next step */
    bool settled, ended;       /* once settled, nothing changes until the end, and no more steps are due */
} bl_leg_state;

/** Keeps the leg's pointers. With no ramp, `now` already has the new fixed temperatures. */
bl_status bl_leg_begin(bl_transient *transient, const bl_leg *leg, bl_leg_state *now, bl_error *err);
bl_status bl_leg_step(bl_transient *transient, bl_leg_state *now, bl_error *err);

#endif
