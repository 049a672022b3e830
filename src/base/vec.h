/* Vectors, boxes and rotations in three dimensions. */
#ifndef BL_BASE_VEC_H
#define BL_BASE_VEC_H

#include <math.h>

#define BL_PI 3.14159265358979323846

typedef union {
    double at[3];
    struct {
        double x, y, z;
    };
} bl_vec;

typedef struct {
    bl_vec row[3];
} bl_mat;

typedef struct {
    bl_vec low, high;
} bl_box;

/* Unlike fmin and fmax, these compile to one instruction. Not for NaN. */
static inline double bl_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double bl_max(double a, double b)
{
    return a > b ? a : b;
}

static inline bl_vec bl_vec_of(double x, double y, double z)
{
    return (bl_vec){{x, y, z}};
}

static inline bl_vec bl_axis(int axis)
{
    return bl_vec_of(axis == 0, axis == 1, axis == 2);
}

/** a + factor b */
static inline bl_vec bl_step(bl_vec a, double factor, bl_vec b)
{
    return bl_vec_of(a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z);
}

static inline bl_vec bl_add(bl_vec a, bl_vec b)
{
    return bl_step(a, 1.0, b);
}

static inline bl_vec bl_sub(bl_vec a, bl_vec b)
{
    return bl_step(a, -1.0, b);
}

static inline bl_vec bl_scale(double factor, bl_vec a)
{
    return bl_vec_of(factor * a.x, factor * a.y, factor * a.z);
}

static inline bl_vec bl_between(bl_vec a, bl_vec b)
{
    return bl_scale(0.5, bl_add(a, b));
}

static inline double bl_dot(bl_vec a, bl_vec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline bl_vec bl_cross(bl_vec a, bl_vec b)
{
    return bl_vec_of(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double bl_length(bl_vec a)
{
    return sqrt(bl_dot(a, a));
}

static inline double bl_distance(bl_vec a, bl_vec b)
{
    return bl_length(bl_sub(a, b));
}

/** The zero vector stays zero. */
static inline bl_vec bl_unit_vec(bl_vec a)
{
    const double length = bl_length(a);
    return length > 0.0 ? bl_scale(1.0 / length, a) : a;
}

/** The part of `a` at right angles to the unit vector `direction`. */
static inline bl_vec bl_across(bl_vec a, bl_vec direction)
{
    return bl_step(a, -bl_dot(a, direction), direction);
}

static inline bl_mat bl_identity(void)
{
    return (bl_mat){{bl_axis(0), bl_axis(1), bl_axis(2)}};
}

static inline bl_vec bl_apply(const bl_mat *m, bl_vec a)
{
    return bl_vec_of(bl_dot(m->row[0], a), bl_dot(m->row[1], a), bl_dot(m->row[2], a));
}

static inline bl_vec bl_apply_transposed(const bl_mat *m, bl_vec a)
{
    return bl_step(bl_step(bl_scale(a.x, m->row[0]), a.y, m->row[1]), a.z, m->row[2]);
}

static inline double bl_determinant(const bl_mat *m)
{
    return bl_dot(m->row[0], bl_cross(m->row[1], m->row[2]));
}

/** The transpose of the inverse: row i is the vector dual to row i of `m`. */
static inline bl_mat bl_dual(const bl_mat *m)
{
    const double inverse = 1.0 / bl_determinant(m);
    return (bl_mat){{bl_scale(inverse, bl_cross(m->row[1], m->row[2])),
                     bl_scale(inverse, bl_cross(m->row[2], m->row[0])),
                     bl_scale(inverse, bl_cross(m->row[0], m->row[1]))}};
}

/** `a` turned right-handed about the unit vector `axis` (Rodrigues). */
static inline bl_vec bl_turn(bl_vec a, bl_vec axis, double angle)
{
    const bl_vec across = bl_across(a, axis);
    return bl_step(bl_step(a, cos(angle) - 1.0, across), sin(angle), bl_cross(axis, across));
}

static inline bl_box bl_box_empty(void)
{
    return (bl_box){bl_vec_of(HUGE_VAL, HUGE_VAL, HUGE_VAL), bl_vec_of(-HUGE_VAL, -HUGE_VAL, -HUGE_VAL)};
}

static inline void bl_box_include(bl_box *box, bl_vec point)
{
    for (int i = 0; i < 3; i++) {
        box->low.at[i] = bl_min(box->low.at[i], point.at[i]);
        box->high.at[i] = bl_max(box->high.at[i], point.at[i]);
    }
}

static inline double bl_box_diagonal(const bl_box *box)
{
    return bl_distance(box->low, box->high);
}

/** 0 inside the box. */
static inline double bl_box_distance_squared(const bl_box *box, bl_vec point)
{
    double sum = 0.0;
    for (int i = 0; i < 3; i++) {
        const double gap = bl_max(0.0, bl_max(box->low.at[i] - point.at[i], point.at[i] - box->high.at[i]));
        sum += gap * gap;
    }
    return sum;
}

#endif
