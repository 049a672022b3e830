/* A function given by points, straight between them. */
#ifndef BL_MATERIAL_CURVE_H
#define BL_MATERIAL_CURVE_H

#include "base/pool.h"

typedef struct {
    bl_index count; /* 0 if the card does not give it */
    double *x, *y;  /* x rises */
} bl_curve;

/** Beyond the points the end value holds. */
double bl_curve_at(const bl_curve *curve, double x);

/** Beyond the points the end slope goes on. Needs two points. */
double bl_curve_extended(const bl_curve *curve, double x);

/** The integral of bl_curve_at from the first point to `x`. */
double bl_curve_integral(const bl_curve *curve, double x);

/** The point that starts the piece round `x`, or the nearest piece. Needs two points. */
bl_index bl_curve_piece(const bl_curve *curve, double x);

#endif
