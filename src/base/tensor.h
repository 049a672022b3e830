/* Symmetric tensors in Voigt order. Strains hold engineering shear. */
#ifndef BL_BASE_TENSOR_H
#define BL_BASE_TENSOR_H

#include "base/vec.h"

enum { BL_XX, BL_YY, BL_ZZ, BL_YZ, BL_XZ, BL_XY, BL_VOIGT };

/** Of the order in which files and the public functions list a tensor: xx yy zz xy yz xz. */
static inline int bl_voigt_of_listed(int component)
{
    static const int ORDER[BL_VOIGT] = {BL_XX, BL_YY, BL_ZZ, BL_XY, BL_YZ, BL_XZ};
    return ORDER[component];
}

typedef struct {
    double at[BL_VOIGT];
} bl_tensor;

/** For fields that are large and need few digits. */
typedef struct {
    float at[BL_VOIGT];
} bl_small_tensor;

static inline bl_small_tensor bl_tensor_narrow(const bl_tensor *a)
{
    bl_small_tensor small;
    for (int i = 0; i < BL_VOIGT; i++)
        small.at[i] = (float)a->at[i];
    return small;
}

static inline bl_tensor bl_tensor_widen(const bl_small_tensor *small)
{
    bl_tensor a;
    for (int i = 0; i < BL_VOIGT; i++)
        a.at[i] = (double)small->at[i];
    return a;
}

/** A linear map from one tensor to another, such as a stiffness. */
typedef struct {
    double at[BL_VOIGT][BL_VOIGT];
} bl_tensor_map;

/** sum += factor a */
static inline void bl_tensor_add(bl_tensor *sum, double factor, const bl_tensor *a)
{
    for (int i = 0; i < BL_VOIGT; i++)
        sum->at[i] += factor * a->at[i];
}

/** a + factor b */
static inline bl_tensor bl_tensor_step(bl_tensor a, double factor, const bl_tensor *b)
{
    bl_tensor_add(&a, factor, b);
    return a;
}

static inline bl_tensor bl_tensor_scale(double factor, const bl_tensor *a)
{
    return bl_tensor_step((bl_tensor){{0}}, factor, a);
}

/** Of a stress and a strain. */
static inline double bl_tensor_dot(const bl_tensor *a, const bl_tensor *b)
{
    double sum = 0.0;
    for (int i = 0; i < BL_VOIGT; i++)
        sum += a->at[i] * b->at[i];
    return sum;
}

static inline bl_tensor bl_tensor_apply(const bl_tensor_map *map, const bl_tensor *a)
{
    bl_tensor result = {{0}};
    for (int i = 0; i < BL_VOIGT; i++)
        for (int j = 0; j < BL_VOIGT; j++)
            result.at[i] += map->at[i][j] * a->at[j];
    return result;
}

/** The force per area on a plane with this normal. */
static inline bl_vec bl_traction(const bl_tensor *stress, bl_vec normal)
{
    const double *s = stress->at;
    return bl_vec_of(s[BL_XX] * normal.x + s[BL_XY] * normal.y + s[BL_XZ] * normal.z,
                     s[BL_XY] * normal.x + s[BL_YY] * normal.y + s[BL_YZ] * normal.z,
                     s[BL_XZ] * normal.x + s[BL_YZ] * normal.y + s[BL_ZZ] * normal.z);
}

static inline double bl_normal_stress(const bl_tensor *stress, bl_vec normal)
{
    return bl_dot(bl_traction(stress, normal), normal);
}

/** Its rows are the principal directions, in no order. */
bl_mat bl_principal_axes(const bl_tensor *stress);

/** The strain of the displacement gradient a (x) b. */
static inline bl_tensor bl_strain_of(bl_vec a, bl_vec b)
{
    return (bl_tensor){
        {a.x * b.x, a.y * b.y, a.z * b.z, a.y * b.z + a.z * b.y, a.x * b.z + a.z * b.x, a.x * b.y + a.y * b.x}};
}

static inline bl_tensor bl_uniaxial_stress(double stress, bl_vec along)
{
    const bl_vec a = bl_scale(stress, along);
    return (bl_tensor){{a.x * along.x, a.y * along.y, a.z * along.z, a.y * along.z, a.x * along.z, a.x * along.y}};
}

static inline double bl_von_mises(const bl_tensor *stress)
{
    const double *s = stress->at;
    const double a = s[BL_XX] - s[BL_YY], b = s[BL_YY] - s[BL_ZZ], c = s[BL_ZZ] - s[BL_XX];
    return sqrt(0.5 * (a * a + b * b + c * c) +
                3.0 * (s[BL_YZ] * s[BL_YZ] + s[BL_XZ] * s[BL_XZ] + s[BL_XY] * s[BL_XY]));
}

/** Of a strain that keeps the volume: the axial strain, if it is that of a test. */
static inline double bl_equivalent_strain(const bl_tensor *strain)
{
    const double *e = strain->at;
    return bl_von_mises(&(bl_tensor){{e[BL_XX], e[BL_YY], e[BL_ZZ], 0.5 * e[BL_YZ], 0.5 * e[BL_XZ], 0.5 * e[BL_XY]}}) /
           1.5;
}

#endif
