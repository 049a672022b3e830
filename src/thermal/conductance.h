/* The heat balance of each node and its slope, for a temperature field in each lane, with no matrix. Private to this
 * folder. */
#ifndef BL_THERMAL_CONDUCTANCE_H
#define BL_THERMAL_CONDUCTANCE_H

#include "thermal/conduction.h"

enum { BL_STORAGE_IPS = (BL_MOST_IPS + BL_LANES - 1) / BL_LANES * BL_LANES };

/** Stored heat, for the first lane alone. */
typedef struct {
    bl_index *first;         /* of each element's fine integration points */
    double *mass, *capacity; /* at those; the second is the mass times the specific heat */
    double *heat;            /* that each node stands for */
    double rate;             /* one over the time in the slope */
    double across[BL_SHAPES][BL_MOST_NODES]
                 [BL_STORAGE_IPS]; /* each shape function at all the fine integration points */
} bl_storage;

typedef struct {
    bl_problem problem;
    const bl_body *body;
    int lanes;
    bl_heating heating[BL_LANES];
    bl_lanes *temperature, *inflow;      /* at each node */
    bl_small_lanes *conductivity, *film; /* times the volume of each integration point, and the area of each face's */
    bl_small_lanes *bore_film;           /* likewise, of each sink */
    bl_lanes (*through)[2]; /* the heat in and out through each patch's faces, and last through the bores */
    bl_storage *storage;    /* NULL if steady */
} bl_conductance;

bl_status bl_conductance_new(bl_pool *pool, const bl_body *body, bl_conductance *conductance, bl_error *err);
bl_status bl_storage_new(bl_pool *pool, const bl_body *body, bl_storage **storage, bl_error *err);

/** From the temperatures: the inflows, the stored heat, and the slopes that the problem then multiplies by. */
void bl_conductance_update(bl_conductance *conductance);

/** For bl_problem. */
void bl_conductance_assemble(const bl_problem *problem, bl_matrix *matrix);

struct bl_conduction {
    bl_pool *pool, *solver_pool;
    bl_solver_options options;
    bl_solver_record *record;
    bl_conductance conductance;
    bl_freedom *freedom;
    bl_relations relations; /* of the nodes that are not held */
    bl_solver *solver;
    bl_lanes *change, *left;
};

/** Whether a point holds the node's temperature; one that does not conduct holds all. */
static inline bool bl_holds_node(const bl_boundary *boundary, bl_index node)
{
    return !bl_boundary_conducts(boundary) || bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, node);
}

/** Readies the solver for the nodes that this point holds. */
bl_status bl_conduction_hold(bl_conduction *conduction, const bl_boundary *boundary, bl_error *err);

/** Finds the change of temperature that takes up the inflows, and gives the largest. */
bl_status bl_conduction_step(bl_conduction *conduction, double tolerance, double *largest, bl_error *err);

#endif
