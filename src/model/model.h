/* A case with everything read, checked and mapped. Making one solves nothing. */
#ifndef BL_MODEL_MODEL_H
#define BL_MODEL_MODEL_H

#include "geometry/locate.h"
#include "linalg/solver.h"
#include "mission/missions.h"
#include "model/concentrations.h"
#include "model/cooled.h"
#include "stress/restraints.h"

typedef struct {
    const bl_case *job;
    bl_body body;
    bl_extent extent;
    bool has_span;
    bl_vec span;           /* the radial direction through the blade's centroid */
    bl_boundary *boundary; /* of each point */
    bl_cooled cooled;
    bl_audits audits;
    bl_mesh_point *probe;
    bool conducts, stressed, transient;
    bl_solver_choice solver;
    bl_restraints restraints; /* if stressed */
    bl_vec **force;           /* of each point at each node, if stressed */
    bl_vec **applied;         /* the part of that which <force> states; NULL for a point with none */
    bl_vec **imposed;         /* displacement, likewise */
    double *unbalanced;       /* the share of each point's force that no support holds */
    bl_spectrum steady;       /* the missions, with every segment steady */
    bl_node_map node_map;     /* this and the next three: if there is a mission */
    bl_eligibility eligible;
    bl_laid_zone *region;
    bl_concentration_map concentrations;
    bool needs[BL_PROPERTIES]; /* whether a property is used, where a card has it */
} bl_model;

/** Loads that correlations give are those of a first guess at the wall's temperature: see run/cooling_loop.h. */
bl_status bl_model_new(bl_pool *pool, const bl_case *job, const bl_space *space, const bl_units *units,
                       bl_solver_choice solver, bl_log *log, const bl_model **model, bl_error *err);

/** Whether a support keeps a node from moving along a direction of unit length. */
bool bl_is_held_along(const bl_model *model, bl_index node, bl_vec direction);

static inline bl_ring bl_ring_round(const bl_model *model, bl_index mnode)
{
    const bl_node_map *map = &model->node_map;
    return (bl_ring){model->body.mesh, &model->body.mnodes, map->link + map->start[mnode],
                     map->link + map->start[mnode + 1]};
}

#endif
