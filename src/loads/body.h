/* The body that loads act on: the mesh, what each element is made of, and the axis it spins about. */
#ifndef BL_LOADS_BODY_H
#define BL_LOADS_BODY_H

#include "fem/integration.h"
#include "fem/material_nodes.h"
#include "joints/joints.h"
#include "loads/coating.h"
#include "loads/holes.h"
#include "material/elastic.h"

typedef struct {
    bool given;
    bl_vec origin, axis; /* the axis has unit length */
    bool stiffens;       /* the loads act on the body as it is deflected */
} bl_rotor;

typedef struct {
    const bl_mesh *mesh;
    const bl_space *space;
    bl_integration integration;
    BL_LIST(bl_solid) solids;
    bl_material_nodes mnodes; /* its regions are the solids */
    bl_layers layers;         /* of coating */
    bl_holes holes;
    bl_joints joints;
    bool *is_blade; /* of each of the mesh's bodies; NULL if all are */
    bl_rotor rotor;
    double stress_free; /* temperature */
} bl_body;

static inline const bl_solid *bl_body_solid(const bl_body *body, bl_index element)
{
    return &body->solids.at[body->mnodes.region[element]];
}

static inline bl_vec bl_mnode_position(const bl_body *body, bl_index mnode)
{
    return body->mesh->nodes.at[body->mnodes.list.at[mnode].node];
}

static inline const bl_solid *bl_mnode_solid(const bl_body *body, bl_index mnode)
{
    return &body->solids.at[body->mnodes.list.at[mnode].region];
}

/** For its loads, each hole's bore is one more face, after those of the mesh, and its segments are the points. */
static inline bl_index bl_bore_face(const bl_body *body, bl_index hole)
{
    return body->mesh->faces.count + hole;
}

static inline bl_index bl_loaded_faces(const bl_body *body)
{
    return bl_bore_face(body, body->holes.list.count);
}

/** How far the mesh reaches along a direction. */
static inline bl_range bl_heights(const bl_mesh *mesh, bl_vec along)
{
    bl_range heights = {HUGE_VAL, -HUGE_VAL};
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        bl_range_include(&heights, bl_dot(mesh->nodes.at[n], along));
    return heights;
}

static inline bool bl_in_blade(const bl_body *body, const bl_element *element)
{
    return !body->is_blade || body->is_blade[element->body];
}

/** The same, without a disc that is modelled with the blade. */
static inline bl_range bl_blade_heights(const bl_body *body, bl_vec along)
{
    const bl_mesh *mesh = body->mesh;
    bl_range heights = {HUGE_VAL, -HUGE_VAL};
    for (const bl_face *face = mesh->faces.at; face < mesh->faces.at + mesh->faces.count; face++)
        for (int i = 0; i < face->nodes && bl_in_blade(body, &mesh->elements.at[face->element]); i++)
            bl_range_include(&heights, bl_dot(mesh->nodes.at[face->node[i]], along));
    return heights;
}

/** From the rotor's axis out to the point, at right angles. */
static inline bl_vec bl_rotor_radius(const bl_rotor *rotor, bl_vec point)
{
    return bl_across(bl_sub(point, rotor->origin), rotor->axis);
}

#endif
