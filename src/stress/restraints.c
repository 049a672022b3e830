#include "stress/restraints.h"

#include "linalg/dense.h"

/* The mesh is the cold shape, so its mass takes the density at the stress-free temperature. */
void bl_element_spin(const bl_body *body, bl_index e, bl_vec *force)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].fine;
    const double density = bl_curve_at(&bl_body_solid(body, e)->material->density, body->stress_free);
    for (int q = 0; q < rule->count; q++) {
        const double mass = density * bl_ip_volume(body->mesh, element, &rule->at[q]);
        const bl_vec position = bl_interpolate_vec(body->mesh->nodes.at, element->node, element->nodes, &rule->at[q]);
        for (int i = 0; i < element->nodes; i++)
            force[i] = bl_step(force[i], mass * rule->at[q].n[i], bl_rotor_radius(&body->rotor, position));
    }
}

void bl_coating_spin(const bl_body *body, bl_index f, bl_vec *force)
{
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(body->space, face);
    for (bl_index k = 0; k < body->layers.count; k++) {
        const bl_layer *layer = &body->layers.at[k];
        const double density = bl_curve_at(&layer->coating->material->density, body->stress_free);
        for (int q = 0; q < rule->count; q++) {
            const double mass =
                density * layer->thickness[f * BL_FACE_IPS + q] * body->integration.area[f * BL_FACE_IPS + q];
            const bl_vec position = bl_interpolate_vec(body->mesh->nodes.at, face->node, face->nodes, &rule->at[q]);
            for (int i = 0; i < face->nodes; i++)
                force[i] = bl_step(force[i], mass * rule->at[q].n[i], bl_rotor_radius(&body->rotor, position));
        }
    }
}

static bl_status spin_forces(bl_pool *pool, const bl_body *body, bl_vec **force, bl_error *err)
{
    BL_NEW(pool, *force, body->mesh->nodes.count, err);
    for (bl_index e = 0; e < body->mesh->elements.count; e++) {
        const bl_element *element = &body->mesh->elements.at[e];
        bl_vec own[BL_MOST_NODES] = {0};
        bl_element_spin(body, e, own);
        for (int i = 0; i < element->nodes; i++)
            (*force)[element->node[i]] = bl_add((*force)[element->node[i]], own[i]);
    }
    for (bl_index f = 0; f < body->mesh->faces.count; f++) {
        const bl_face *face = &body->mesh->faces.at[f];
        bl_vec own[BL_MOST_FACE_NODES] = {0};
        bl_coating_spin(body, f, own);
        for (int i = 0; i < face->nodes; i++)
            (*force)[face->node[i]] = bl_add((*force)[face->node[i]], own[i]);
    }
    return BL_OK;
}

/* Surfaces let the body grow only if all their planes pass through one point, which the lobes of a fir tree do not. */
static const bl_support *find_jam(const bl_mesh *mesh, const bl_nodal_restraints *nodal)
{
    const bl_box box = bl_mesh_box(mesh);
    const bl_support *support = NULL;
    double normals[9] = {1e-6, 0, 0, 0, 1e-6, 0, 0, 0, 1e-6}, squares = 0.0, count = 0.0;
    bl_vec heights = {{0}};
    for (bl_index k = 0; k < nodal->count; k++) {
        const bl_restraint *r = &nodal->at[k];
        if (r->hold != BL_HOLD_NORMAL || r->support->expands)
            continue;
        const double height = bl_dot(r->direction, bl_sub(mesh->nodes.at[r->node], box.low));
        for (int i = 0; i < 9; i++)
            normals[i] += r->direction.at[i / 3] * r->direction.at[i % 3];
        heights = bl_step(heights, height, r->direction);
        squares += height * height;
        count++;
        if (!support)
            support = r->support;
    }
    bl_vec meeting = heights;
    bl_dense_solve(3, normals, 1, meeting.at);
    return squares - bl_dot(meeting, heights) > count * pow(2e-3 * bl_box_diagonal(&box), 2) ? support : NULL;
}

/* A node that all sectors share can move only along the axis. */
static bl_status hold_on_axis(bl_pool *pool, const bl_body *body, bl_nodal_restraints *nodal, bl_error *err)
{
    const bl_vec axis = body->rotor.axis;
    const bl_vec across = bl_unit_vec(bl_across(bl_axis(fabs(axis.x) < 0.6 ? 0 : 1), axis));
    for (const bl_index *node = body->joints.on_axis.at; node < body->joints.on_axis.at + body->joints.on_axis.count;
         node++) {
        BL_PUSH(pool, *nodal, ((bl_restraint){*node, BL_HOLD_PIN, across}), err);
        BL_PUSH(pool, *nodal, ((bl_restraint){*node, BL_HOLD_PIN, bl_cross(axis, across)}), err);
    }
    return BL_OK;
}

static bl_status find_freedoms(bl_pool *pool, const bl_nodal_restraints *nodal, bl_restraints *restraints,
                               bl_error *err)
{
    const bl_body *body = restraints->body;
    bl_freedoms allowed = {.nodes = body->mesh->nodes.count, .block = 3};
    BL_TRY(bl_nodal_restraints_resolve(pool, nodal, &allowed, err));
    restraints->nodal = *nodal;
    restraints->allowed = allowed.freedom;
    return bl_joint_relations(pool, body->mesh, &body->joints, &allowed, &restraints->freedoms, err);
}

bl_status bl_restraints_new(bl_pool *pool, const bl_body *body, const bl_support_list *supports, bool spins,
                            bl_origin at, bl_restraints *restraints, bl_error *err)
{
    *restraints = (bl_restraints){.body = body};
    bl_nodal_restraints nodal;
    BL_TRY(bl_nodal_restraints_new(pool, body, supports, &nodal, err));
    BL_NEW(pool, restraints->supported, body->mesh->nodes.count, err);
    for (bl_index r = 0; r < nodal.count; r++) {
        restraints->supported[nodal.at[r].node] = true;
        if (nodal.at[r].support->expands)
            BL_PUSH(pool, restraints->expanding, nodal.at[r].node, err);
    }
    bl_indices_tidy(&restraints->expanding);
    if (restraints->expanding.count)
        BL_TRY(bl_find_growth(pool, &nodal, restraints, err));
    restraints->jammed = find_jam(body->mesh, &nodal);
    BL_TRY(bl_rigid_find(pool, body, &nodal, &restraints->rigid, err));
    bool removes_rigid = false;
    for (bl_index s = 0; s < supports->count; s++)
        removes_rigid |= supports->at[s].rigid;
    if (restraints->rigid.count && !removes_rigid)
        return bl_rigid_reject(pool, &restraints->rigid, supports->count ? supports->at[0].at : at, err);
    BL_TRY(bl_rigid_pin(pool, &restraints->rigid, &nodal, err));
    BL_TRY(hold_on_axis(pool, body, &nodal, err));
    BL_TRY(find_freedoms(pool, &nodal, restraints, err));
    if (spins)
        BL_TRY(spin_forces(pool, body, &restraints->spin, err));
    return BL_OK;
}

static void add_pressure(const bl_body *body, const bl_boundary *boundary, bl_index f, bl_vec *force)
{
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(body->space, face);
    for (int q = 0; q < rule->count; q++) {
        const bl_face_point point = bl_face_point_at(body->mesh, face, &rule->at[q]);
        const double push = point.area * bl_boundary_at(boundary, BL_FIELD_PRESSURE, f, q);
        for (int i = 0; i < face->nodes; i++)
            force[face->node[i]] = bl_step(force[face->node[i]], -push * rule->at[q].n[i], point.normal);
    }
}

bool bl_spin_alone(const bl_restraints *restraints, bl_vec *force)
{
    for (bl_index n = 0; n < restraints->body->mesh->nodes.count; n++)
        force[n] = restraints->spin[n];
    return bl_rigid_balance(&restraints->rigid, force) <= BL_MOST_UNBALANCED;
}

double bl_nodal_forces(const bl_restraints *restraints, const bl_boundary *boundary, double speed, bl_vec *force)
{
    const bl_mesh *mesh = restraints->body->mesh;
    for (bl_index n = 0; restraints->spin && n < mesh->nodes.count; n++)
        force[n] = bl_step(force[n], speed * speed, restraints->spin[n]);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (bl_boundary_owner(boundary, BL_PRESSURE, f))
            add_pressure(restraints->body, boundary, f, force);
    return bl_rigid_balance(&restraints->rigid, force);
}
