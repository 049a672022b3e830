/* GMRES for one problem with blocks of 3 whose matrix need not be symmetric. It minimises the residual in the norm of
 * the solver's preconditioner, which is near the energy of the error. */
#ifndef BL_LINALG_GMRES_H
#define BL_LINALG_GMRES_H

#include "linalg/solver.h"

enum { BL_MOST_DIRECTIONS = 40 };

/** A linear map. What implements one starts with this, so that its function can find the rest. */
typedef struct bl_vec_map {
    void (*apply)(const struct bl_vec_map *map, const bl_vec *x, bl_vec *y);
} bl_vec_map;

typedef struct {
    bl_pool *pool;
    bl_solver *solver;
    bl_index nodes;
    double norm;                            /* of the load */
    bl_vec *force[BL_MOST_DIRECTIONS + 1];  /* orthonormal; made as they are needed */
    bl_vec *motion[BL_MOST_DIRECTIONS + 1]; /* the preconditioner's answers to those */
} bl_gmres;

/** Takes the load, and sets its norm. The first three members must be set, and the others zero at the first call. */
bl_status bl_gmres_load(bl_gmres *gmres, const bl_vec *load, bl_error *err);

/** From x = 0, until the norm has fallen by `tolerance` or the directions run out. */
bl_status bl_gmres_solve(bl_gmres *gmres, const bl_vec_map *matrix, double tolerance, bl_vec *x, bl_descended *outcome,
                         bl_error *err);

double bl_vectors_dot(bl_index nodes, const bl_vec *a, const bl_vec *b);

/** y += factor x */
void bl_vectors_add(bl_index nodes, bl_vec *y, double factor, const bl_vec *x);

#endif
