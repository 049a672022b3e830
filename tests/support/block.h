/* Structured meshes of a box, in any element shape. */
#ifndef TESTS_BLOCK_H
#define TESTS_BLOCK_H

#include "trial.h"

typedef struct {
    int cells[3];
    bl_vec size, origin;
    bl_shape lower, upper;            /* of the cells in each half along z; 0 for bricks, and upper as lower */
    double jitter;                    /* how far inner nodes stray, in cells; the layer between the halves stays flat */
    bl_vec (*place)(bl_vec position); /* moves every node, or is NULL */
} block;

/** Writes mesh.msh, in format 2.2 with linear elements. Its sets are the faces x0 x1 y0 y1 z0 z1, and the volumes
 *  lower and upper. */
void put_block(trial *t, block shape);

/** Writes NAME.msh, and adds it to the trial's meshes under that name. The first call replaces mesh.msh. */
void add_block(trial *t, const char *name, block shape);

#endif
