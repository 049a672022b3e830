/* Where a face lies against another surface. The face is cut along the other's edges, so that a product of the shape
 * functions of both is smooth within each piece, and its integral is exact on flat faces (Puso and Laursen). */
#ifndef BL_GEOMETRY_OVERLAP_H
#define BL_GEOMETRY_OVERLAP_H

#include "base/tree.h"
#include "fem/space.h"

/** An integration point of the overlap. */
typedef struct {
    bl_index other; /* face */
    double area;
    double gap;    /* along the first face's normal; negative where they cut into each other */
    bl_vec normal; /* midway between the first face's and the reverse of the other's */
    double n[BL_MOST_FACE_NODES], other_n[BL_MOST_FACE_NODES];
    double linear[4]; /* the first face's corner functions */
} bl_overlap_point;

typedef struct {
    BL_LIST(bl_overlap_point) points; /* those of one other face follow one another */
    double area, gap;                 /* the sum, and the mean */
} bl_overlap;

/** A turn about an axis. Zero-initialised, it is none. */
typedef struct {
    bl_vec origin, axis;
    double angle;
} bl_rotation;

static inline bl_vec bl_rotate_point(const bl_rotation *turn, bl_vec point)
{
    return turn->angle == 0.0 ? point
                              : bl_add(turn->origin, bl_turn(bl_sub(point, turn->origin), turn->axis, turn->angle));
}

/** A surface that faces are laid against. */
typedef struct {
    bl_pool *pool;
    const bl_space *space;
    const bl_indices *faces;
    bl_rotation turn;     /* takes a face to this surface */
    double ahead, behind; /* how far it is looked for, if that is more than the size of the face */
    bool own_body_first;  /* a face that lies against its own body is laid against no other */
    bl_tree tree;
} bl_opposite;

/** Completes one whose other members are set. */
bl_status bl_opposite_index(bl_opposite *opposite, bl_error *err);

/** Of the nearest layer that faces it. `overlap` starts zeroed, and may be used again. */
bl_status bl_overlap_find(const bl_opposite *opposite, bl_index face, bl_overlap *overlap, bl_error *err);

/** The narrowest width of a face. */
double bl_face_width(const bl_space *space, const bl_face *face);

#endif
