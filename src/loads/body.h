/* The body that loads act on: the mesh, what each element is made of, and the axis it spins about. */
#ifndef BL_LOADS_BODY_H
#define BL_LOADS_BODY_H

#include "fem/ordering.h"
#include "fem/sites.h"
#include "material/elastic.h"

typedef struct {
    bool given;
    bl_vec origin, axis; /* the axis has unit length */
} bl_rotor;

typedef struct {
    const bl_mesh *mesh;
    const bl_space *space;
    BL_LIST(bl_solid) solids;
    bl_sites sites; /* its regions are the solids */
    bl_rotor rotor;
    double stress_free; /* temperature */
} bl_body;

static inline const bl_solid *bl_body_solid(const bl_body *body, bl_index element)
{
    return &body->solids.at[body->sites.region[element]];
}

/** From the rotor's axis out to the point, at right angles. */
static inline bl_vec bl_rotor_radius(const bl_rotor *rotor, bl_vec point)
{
    return bl_across(bl_sub(point, rotor->origin), rotor->axis);
}

#endif
