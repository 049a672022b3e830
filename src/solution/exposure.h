/* The temperature and the stress of a state at a node or an integration point. */
#ifndef BL_SOLUTION_EXPOSURE_H
#define BL_SOLUTION_EXPOSURE_H

#include "model/model.h"
#include "stress/elasticity.h"

typedef struct {
    const double *temperature; /* at each node */
    const bl_elastic *elastic;
} bl_solved;

/** A load spectrum as it acts on the body, with any change that is being tried. */
typedef struct {
    const bl_model *model;
    const bl_spectrum *spectrum;
    const bl_solved *solution;
    const bl_elastic *spin; /* at 1 rad/s; needed only for `faster` */
    double hotter;          /* K, added to the metal wherever it is not at rest */
    double faster;          /* a fraction of the speed */
} bl_exposure;

double bl_temperature_at_node(const bl_exposure *exposure, bl_index state, bl_index node);
double bl_temperature_at_ip(const bl_exposure *exposure, bl_index state, bl_index element, int q);

/** Those of the solved field that has most weight in the state; NULL at rest. */
const bl_contact_state *bl_contacts_in_state(const bl_exposure *exposure, bl_index state);

/** Both are elastic, in the material's axes. */
bl_tensor bl_stress_at_mnode(const bl_exposure *exposure, bl_index state, bl_index mnode);
bl_tensor bl_stress_at_ip(const bl_exposure *exposure, bl_index state, bl_index ip);

#endif
