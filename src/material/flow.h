/* Steady creep under a multiaxial stress, for a state in each lane. Tensors are in the material's axes. */
#ifndef BL_MATERIAL_FLOW_H
#define BL_MATERIAL_FLOW_H

#include "base/lanes.h"
#include "material/elastic.h"

/** A card's rupture curve as a sum of hinges, which lanes can follow with no search. It is log2 of ten to the
 *  Larson-Miller parameter, against log2 of the stress in MPa. */
typedef struct {
    const bl_material *material;
    float start, slope; /* at the first point */
    int hinges;
    float *at, *bend; /* at[0] is the first point, and has no bend */
} bl_flow_law;

bl_status bl_flow_law_new(bl_pool *pool, const bl_material *material, bl_flow_law *law, bl_error *err);

/** Zero-initialise; a lane that is not set takes no time. */
typedef struct {
    bl_small_lanes stress[BL_VOIGT]; /* elastic, in MPa */
    bl_small_lanes coldness;         /* 1 / K */
    bl_small_lanes damage, strain;   /* log2 of what the time adds, less the part that depends on the stress */
    bl_small_lanes exponent, ratio;  /* Norton's, and the strength off the axis; 1 if the card has none */
} bl_flow_states;

void bl_flow_set(const bl_material *material, const bl_tensor *stress, double temperature, double seconds, int lane,
                 bl_flow_states *states);

/** Sums over the times spent at one place. */
typedef struct {
    bl_tensor strain;
    double damage;    /* time over rupture time */
    double stiffness; /* no eigenvalue of C d(strain)/d(stress) is larger */
    double axial;     /* the strain of a test at the same creep stress */
    double work;      /* that strain times that stress */
} bl_flow;

typedef struct {
    const bl_flow_law *law;
    const bl_moduli *moduli;
    double factor; /* on the stress that does damage, for a feature that is not meshed */
    const bl_tensor *residual;
} bl_flowing;

void bl_flow_add(const bl_flowing *metal, const bl_flow_states *states, bl_flow *flow);

#endif
