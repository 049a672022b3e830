#include "stress/mounting.h"

#include "base/dense.h"

/* Fractions of the load that would drive a free motion. Meshing and mapping alone leave a little. */
static const double NOTICEABLE = 1e-4, DRIVING = 2e-3;

/* The mesh is the cold shape, so its mass takes the density at the stress-free temperature. */
void bl_element_spin(const bl_body *body, bl_index e, bl_vec *force)
{
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].fine;
    const double density = bl_curve_at(&bl_body_solid(body, e)->material->density, body->stress_free);
    for (int q = 0; q < rule->count; q++) {
        const double mass = density * bl_sample_volume(body->mesh, element, &rule->at[q]);
        const bl_vec position = bl_interpolate_vec(body->mesh->nodes.at, element->node, element->nodes, &rule->at[q]);
        for (int i = 0; i < element->nodes; i++)
            force[i] = bl_step(force[i], mass * rule->at[q].n[i], bl_rotor_radius(&body->rotor, position));
    }
}

void bl_coating_spin(const bl_body *body, bl_index f, bl_vec *force)
{
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(body->space, face);
    for (const bl_layer *layer = body->layers.at; layer && layer < body->layers.at + body->layers.count; layer++) {
        const double density = bl_curve_at(&layer->coating->material->density, body->stress_free);
        for (int q = 0; q < rule->count; q++) {
            const double mass =
                density * layer->thickness[f * BL_FACE_SAMPLES + q] * body->samples.area[f * BL_FACE_SAMPLES + q];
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
static const bl_support *find_jam(const bl_mesh *mesh, const bl_restraints *restraints)
{
    const bl_box box = bl_mesh_box(mesh);
    const bl_support *support = NULL;
    double normals[9] = {1e-6, 0, 0, 0, 1e-6, 0, 0, 0, 1e-6}, squares = 0.0, count = 0.0;
    bl_vec heights = {{0}};
    for (const bl_restraint *r = restraints->at; r && r < restraints->at + restraints->count; r++) {
        if (r->hold != BL_HOLD_NORMAL || r->support->expands)
            continue;
        const double height = bl_dot(r->direction, bl_sub(mesh->nodes.at[r->node], box.low));
        for (int i = 0; i < 9; i++)
            normals[i] += r->direction.at[i / 3] * r->direction.at[i % 3];
        heights = bl_step(heights, height, r->direction);
        squares += height * height;
        count++;
        support = support ? support : r->support;
    }
    bl_vec meeting = heights;
    bl_dense_solve(3, normals, 1, meeting.at);
    return squares - bl_dot(meeting, heights) > count * pow(2e-3 * bl_box_diagonal(&box), 2) ? support : NULL;
}

bl_status bl_mounting_new(bl_pool *pool, const bl_body *body, const bl_support_list *supports, bool spins, bl_origin at,
                          bl_mounting *mounting, bl_error *err)
{
    *mounting = (bl_mounting){.body = body, .freedoms = {.mesh = body->mesh, .block = 3}};
    bl_restraints restraints;
    BL_TRY(bl_restraints_new(pool, body->space, supports, &restraints, err));
    BL_NEW(pool, mounting->supported, body->mesh->nodes.count, err);
    for (bl_index r = 0; r < restraints.count; r++) {
        mounting->supported[restraints.at[r].node] = true;
        if (restraints.at[r].support->expands)
            BL_PUSH(pool, mounting->expanding, restraints.at[r].node, err);
    }
    bl_indices_tidy(&mounting->expanding);
    BL_TRY(mounting->expanding.count ? bl_find_growth(pool, &restraints, mounting, err) : BL_OK);
    mounting->jammed = find_jam(body->mesh, &restraints);
    BL_TRY(bl_rigid_find(pool, body->space, &restraints, &mounting->rigid, err));
    bool removes_rigid = false;
    for (bl_index s = 0; s < supports->count; s++)
        removes_rigid |= supports->at[s].rigid;
    if (mounting->rigid.count && !removes_rigid)
        return bl_rigid_reject(pool, &mounting->rigid, supports->count ? supports->at[0].at : at, err);
    BL_TRY(bl_rigid_pin(pool, &mounting->rigid, &restraints, err));
    BL_TRY(bl_restraints_resolve(pool, &restraints, &mounting->freedoms, err));
    return spins ? spin_forces(pool, body, &mounting->spin, err) : BL_OK;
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

bool bl_spin_alone(const bl_mounting *mounting, bl_vec *force)
{
    for (bl_index n = 0; n < mounting->body->mesh->nodes.count; n++)
        force[n] = mounting->spin[n];
    return bl_rigid_balance(&mounting->rigid, force) <= DRIVING;
}

bl_status bl_mounting_forces(const bl_mounting *mounting, const bl_boundary *boundary, double speed, bl_origin at,
                             bl_log *log, bl_vec *force, bl_error *err)
{
    const bl_mesh *mesh = mounting->body->mesh;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        force[n] = mounting->spin ? bl_scale(speed * speed, mounting->spin[n]) : bl_vec_of(0, 0, 0);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (bl_boundary_owner(boundary, BL_PRESSURE, f))
            add_pressure(mounting->body, boundary, f, force);
    const double driving = bl_rigid_balance(&mounting->rigid, force);
    if (driving > DRIVING)
        return bl_reject(err, at,
                         "%.3g%% of this point's load drives a rigid motion that the supports leave free; "
                         "fix=\"rigid\" carries no load, so add a support that does",
                         100.0 * driving);
    if (driving > NOTICEABLE)
        bl_warn(log, at,
                "%.2g%% of this point's load drives a rigid motion that the supports leave free; it is balanced by "
                "inertia, and bends nothing",
                100.0 * driving);
    return BL_OK;
}
