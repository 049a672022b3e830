#include "model/computed_loads.h"

#include "cooling/correlations/air.h"
#include "thermal/conduction.h"

#include <assert.h>
#include <string.h>

struct bl_load_trial {
    bl_model model; /* with boundaries and cooled points of its own */
};

static const bl_field COMPUTED[] = {BL_FIELD_HTC, BL_FIELD_TEMPERATURE, BL_FIELD_PRESSURE};

static bl_index face_ips_of(const bl_model *model)
{
    return bl_loaded_faces(&model->body) * BL_FACE_IPS;
}

static void wet_walls(const bl_network *network, bl_boundary *boundary)
{
    for (bl_index l = 0; l < network->layout->links.count; l++) {
        const bl_link *link = &network->layout->links.at[l];
        const bl_link_state *state = &network->link[l];
        const double pressure = bl_is_duct(link)
                                    ? 0.5 * (bl_link_pressure(network, l, 0) + bl_link_pressure(network, l, 1)) *
                                          bl_pressure_ratio(state->mach, bl_air_at(state->inlet).gamma)
                                    : bl_link_pressure(network, l, 1);
        for (bl_index i = 0; i < link->walls.count; i++) {
            const bl_wetted *wall = &link->walls.at[i];
            const bl_load *owner = bl_boundary_owner(boundary, BL_PRESSURE, wall->face_ip / BL_FACE_IPS);
            boundary->face[BL_FIELD_HTC][wall->face_ip] = bl_wall_htc(state, wall);
            boundary->face[BL_FIELD_TEMPERATURE][wall->face_ip] = state->driving;
            if (owner && owner->computed == BL_BY_COOLANT)
                boundary->face[BL_FIELD_PRESSURE][wall->face_ip] = pressure;
        }
    }
}

/* Point p's loads for its present wall temperatures. Allocates only for the audit, which may be NULL. */
static bl_status compute_loads(const bl_model *model, bl_index p, bl_range_audit *audit, bl_error *err)
{
    const bl_cooled_point *own = &model->cooled.point[p];
    const bl_network *network = &own->network;
    bl_boundary *boundary = &model->boundary[p];
    if (own->stated.face[BL_FIELD_TEMPERATURE])
        memcpy(boundary->face[BL_FIELD_TEMPERATURE], own->stated.face[BL_FIELD_TEMPERATURE],
               (size_t)face_ips_of(model) * sizeof(double));
    if (own->gas)
        BL_TRY(bl_gas_heating(&model->body, &model->cooled.layout.aerofoil, own->gas, own->wall, audit, boundary, err));
    if (!network->layout)
        return BL_OK;
    BL_TRY(bl_network_solve(network, own->wall, err));
    if (audit)
        for (bl_index l = 0; l < network->layout->links.count; l++)
            BL_TRY(bl_exchange(network, l, own->wall, audit, err));
    wet_walls(network, boundary);
    return bl_lay_films(network, own->gas, audit, boundary, err);
}

static bl_status own_fields(bl_pool *pool, const bl_model *model, bl_index p, bl_error *err)
{
    for (int i = 0; i < BL_COUNT(COMPUTED); i++) {
        const double *stated = model->cooled.point[p].stated.face[COMPUTED[i]];
        if (!stated)
            continue;
        BL_NEW(pool, model->boundary[p].face[COMPUTED[i]], face_ips_of(model), err);
        memcpy(model->boundary[p].face[COMPUTED[i]], stated, (size_t)face_ips_of(model) * sizeof *stated);
    }
    return BL_OK;
}

/* The first guess at the wall is 150 K above the coolant, or else at the gas's temperature. */
static bl_status open_point(bl_pool *pool, const bl_model *model, bl_index p, bl_error *err)
{
    const bl_point *point = &model->job->points.at[p];
    bl_cooled_point *own = &model->cooled.point[p];
    double supply = 0.0;
    BL_TRY(own_fields(pool, model, p, err));
    BL_NEW(pool, own->wall, face_ips_of(model), err);
    for (bl_index i = 0; i < own->ports.count; i++)
        supply = bl_max(supply, own->ports.at[i].is_exit ? 0.0 : own->ports.at[i].temperature);
    for (bl_index k = 0; k < face_ips_of(model); k++)
        own->wall[k] = supply + 150.0;
    for (bl_index k = 0; own->gas && k < model->body.mesh->faces.count * BL_FACE_IPS; k++) {
        const bl_load *owner = bl_boundary_owner(&own->stated, BL_PRESSURE, k / BL_FACE_IPS);
        if (supply == 0.0)
            own->wall[k] = own->gas[k].total_temperature;
        if (owner && owner->computed == BL_BY_GAS)
            model->boundary[p].face[BL_FIELD_PRESSURE][k] = own->gas[k].pressure;
    }
    if (own->ports.count) {
        own->network = (bl_network){&model->cooled.layout, point->at, point->name, point->speed};
        BL_TRY(bl_network_open(pool, &own->ports, &own->network, err));
        BL_TRY(bl_open_film_rows(&own->network, own->gas, &own->stated, err));
        bl_network_start(&own->network);
    }
    return compute_loads(model, p, NULL, err);
}

static void feel_walls(const bl_model *model, bl_index p, const double *temperature)
{
    const bl_body *body = &model->body;
    const bl_heating heating = bl_steady_heating(&model->boundary[p]);
    for (bl_index f = 0; f < body->mesh->faces.count; f++) {
        const bl_face *face = &body->mesh->faces.at[f];
        const bl_rule *rule = bl_face_rule(body->space, face);
        for (int q = 0; q < rule->count; q++) {
            const double metal = bl_max(bl_interpolate(temperature, face->node, face->nodes, &rule->at[q]), 1.0);
            model->cooled.point[p].wall[f * BL_FACE_IPS + q] =
                body->layers.count ? bl_surface_heat_at(body, &heating, f, q, metal).surface : metal;
        }
    }
    for (bl_index h = 0; h < body->holes.list.count; h++) {
        bl_bore_segment segment[BL_FACE_IPS];
        bl_bore_segments(body, &heating, &body->holes.list.at[h], temperature, segment);
        for (int q = 0; q < body->holes.list.at[h].segments; q++)
            model->cooled.point[p].wall[bl_bore_face(body, h) * BL_FACE_IPS + q] = bl_max(segment[q].wall, 1.0);
    }
}

/* What the point inherits takes the parent's computed value, times its own scales. */
static bl_status scale_point(bl_pool *pool, const bl_model *model, bl_index p, bool *done, bl_error *err)
{
    const bl_index like = model->job->points.at[p].like;
    if (done[p] || model->cooled.point[p].kind != BL_SCALED)
        return BL_OK;
    done[p] = true;
    BL_TRY(scale_point(pool, model, like, done, err));
    BL_TRY(own_fields(pool, model, p, err));
    const bl_boundary *parent = &model->cooled.point[like].stated;
    for (int i = 0; i < BL_COUNT(COMPUTED); i++) {
        const bl_load_kind kind = bl_kind_of_field(COMPUTED[i]);
        double *own = model->boundary[p].face[COMPUTED[i]];
        const double *stated = parent->face[COMPUTED[i]], *computed = model->boundary[like].face[COMPUTED[i]];
        if (!own || !stated)
            continue;
        for (bl_index k = 0; k < face_ips_of(model); k++)
            if (stated[k] != 0.0 && bl_boundary_owner(parent, kind, k / BL_FACE_IPS) ==
                                        bl_boundary_owner(&model->boundary[p], kind, k / BL_FACE_IPS))
                own[k] *= computed[k] / stated[k];
    }
    return BL_OK;
}

bl_status bl_load_trial_new(bl_pool *pool, const bl_model *model, bl_load_trial **trial, bl_error *err)
{
    const bl_index points = model->job->points.count;
    BL_NEW(pool, *trial, 1, err);
    bl_model *own = &(*trial)->model;
    *own = *model;
    own->cooled.audit = (bl_range_audit){.pool = pool};
    BL_NEW(pool, own->boundary, points, err);
    BL_NEW(pool, own->cooled.point, points, err);
    for (bl_index p = 0; p < points; p++) {
        own->cooled.point[p] = model->cooled.point[p];
        own->boundary[p] = model->cooled.point[p].stated;
        if (own->cooled.point[p].kind == BL_COMPUTED)
            BL_TRY(open_point(pool, own, p, err));
    }
    return BL_OK;
}

const bl_model *bl_load_trial_model(const bl_load_trial *trial)
{
    return &trial->model;
}

bl_bytes bl_load_trial_walls(bl_load_trial *trial, bl_index point)
{
    return BL_BYTES_OF(trial->model.cooled.point[point].wall, face_ips_of(&trial->model));
}

bl_status bl_load_trial_respond(bl_load_trial *trial, bl_index point, const double *temperature, bl_error *err)
{
    assert(trial->model.cooled.point[point].kind == BL_COMPUTED);
    feel_walls(&trial->model, point, temperature);
    return compute_loads(&trial->model, point, NULL, err);
}

static bl_status find_forces(bl_pool *pool, bl_model *model, bl_error *err)
{
    const bl_case *job = model->job;
    BL_NEW(pool, model->force, job->points.count, err);
    BL_NEW(pool, model->unbalanced, job->points.count, err);
    for (bl_index p = 0; p < job->points.count; p++) {
        BL_NEW(pool, model->force[p], model->body.mesh->nodes.count, err);
        if (model->applied[p])
            memcpy(model->force[p], model->applied[p], (size_t)model->body.mesh->nodes.count * sizeof(bl_vec));
        model->unbalanced[p] =
            bl_nodal_forces(&model->restraints, &model->boundary[p], job->points.at[p].speed, model->force[p]);
    }
    return BL_OK;
}

bl_status bl_load_trial_close(bl_pool *pool, bl_load_trial *trial, const bl_model **model, bl_error *err)
{
    bl_model *own = &trial->model;
    bl_cooled *cooled = &own->cooled;
    const bl_index points = own->job->points.count;
    for (bl_index p = 0; p < points; p++) {
        cooled->audit.point = own->job->points.at[p].name;
        if (cooled->point[p].network.layout) /* from the start, so that cached walls give the very same loads */
            bl_network_start(&cooled->point[p].network);
        if (cooled->point[p].kind == BL_COMPUTED)
            BL_TRY(compute_loads(own, p, &cooled->audit, err));
    }
    bool *scaled = NULL;
    BL_NEW(pool, scaled, points, err);
    for (bl_index p = 0; p < points; p++)
        BL_TRY(scale_point(pool, own, p, scaled, err));
    if (own->stressed)
        BL_TRY(find_forces(pool, own, err));
    *model = own;
    return BL_OK;
}

bool bl_has_computed_loads(const bl_model *model)
{
    for (bl_index p = 0; p < model->job->points.count; p++)
        if (model->cooled.point[p].kind == BL_COMPUTED)
            return true;
    return false;
}
