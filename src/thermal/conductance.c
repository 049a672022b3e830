#include "thermal/conductance.h"

#include <string.h>

typedef struct {
    bl_patch_job job;
    const bl_conductance *conductance;
    const bl_lanes *x;
    bl_lanes *y;
    bool updating; /* x is the temperature and y the inflow; else y is the slope times x */
} sweep;

BL_INLINE bl_half conductivity_at(const bl_conductance *state, bl_index e, int q, int half)
{
    const bl_body *body = state->body;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_index ip = body->integration.first[e] + q;
    const bl_half kelvin = bl_lanes_at(state->temperature, half, element->node, element->nodes,
                                       &bl_integration_rule(&body->integration, e)->at[q]);
    bl_half conductivity = {0};
    for (int lane = 0; lane < bl_lanes_in_half(state->lanes, half); lane++)
        conductivity[lane] = bl_curve_at(&bl_body_solid(body, e)->material->conductivity, kelvin[lane]);
    conductivity *= body->integration.frame[ip].volume;
    BL_SMALL_HALF(state->conductivity[ip], half) = BL_CONVERT(conductivity, bl_small_half);
    return conductivity;
}

BL_INLINE void conduct(const sweep *work, bl_index e, int half)
{
    const bl_body *body = work->conductance->body;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = bl_integration_rule(&body->integration, e);
    bl_half rise[BL_MOST_NODES], flow[BL_MOST_IPS][3];
    for (int i = 0; i < element->nodes; i++) /* only differences conduct, and taking them keeps their digits */
        rise[i] = BL_HALF(work->x[element->node[i]], half) - BL_HALF(work->x[element->node[0]], half);
    for (int q = 0; q < rule->count; q++) {
        const bl_vec *dual = body->integration.frame[body->integration.first[e] + q].dual.row;
        const bl_half k = work->updating
                              ? -conductivity_at(work->conductance, e, q, half)
                              : bl_widen_half(&work->conductance->conductivity[body->integration.first[e] + q], half);
        bl_half along[3] = {0};
        for (int i = 1; i < element->nodes; i++)
            for (int d = 0; d < 3; d++)
                along[d] += rule->at[q].gradient[i].at[d] * rise[i];
        for (int d = 0; d < 3; d++)
            flow[q][d] = k * (bl_dot(dual[d], dual[0]) * along[0] + bl_dot(dual[d], dual[1]) * along[1] +
                              bl_dot(dual[d], dual[2]) * along[2]);
    }
    for (int i = 0; i < element->nodes; i++) {
        bl_half sum = {0};
        for (int q = 0; q < rule->count; q++)
            sum += rule->at[q].gradient[i].x * flow[q][0] + rule->at[q].gradient[i].y * flow[q][1] +
                   rule->at[q].gradient[i].z * flow[q][2];
        BL_HALF(work->y[element->node[i]], half) += sum;
    }
}

BL_INLINE void store(const sweep *work, bl_index e)
{
    const bl_body *body = work->conductance->body;
    const bl_storage *storage = work->conductance->storage;
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_rule *rule = &body->space->reference[element->shape].fine;
    const bl_curve *specific_heat = &bl_body_solid(body, e)->material->specific_heat;
    const double(*across)[BL_STORAGE_IPS] = storage->across[element->shape];
    const double *mass = storage->mass + storage->first[e];
    double *capacity = storage->capacity + storage->first[e];
    const int runs = (rule->count + BL_HALF_LANES - 1) / BL_HALF_LANES;
    union {
        bl_half run[BL_STORAGE_IPS / BL_HALF_LANES];
        double at[BL_STORAGE_IPS];
    } value = {0};
    for (int r = 0; r < runs; r++) {
        bl_half sum = {0};
        for (int i = 0; i < element->nodes; i++)
            sum += ((const bl_half *)across[i])[r] * work->x[element->node[i]][0];
        value.run[r] = sum;
    }
    if (work->updating) {
        for (int q = 0; q < rule->count; q++) {
            capacity[q] = mass[q] * bl_curve_at(specific_heat, value.at[q]);
            value.at[q] = mass[q] * bl_curve_integral(specific_heat, value.at[q]);
        }
    } else {
        for (int q = 0; q < rule->count; q++)
            value.at[q] *= storage->rate * capacity[q];
    }
    for (int i = 0; i < element->nodes; i++) {
        bl_half sums = {0};
        for (int r = 0; r < runs; r++)
            sums += ((const bl_half *)across[i])[r] * value.run[r];
        const double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
        if (work->updating)
            storage->heat[element->node[i]] += sum;
        else
            work->y[element->node[i]][0] += sum;
    }
}

BL_INLINE bl_half heat_ip(const bl_conductance *state, bl_index f, int q, int half, bl_half wall, bl_lanes through[2])
{
    const double area = state->body->integration.area[f * BL_FACE_IPS + q];
    bl_small_half film = {0};
    bl_half inflow = {0};
    for (int i = 0; i < bl_lanes_in_half(state->lanes, half); i++) {
        const int lane = half * BL_HALF_LANES + i;
        const bl_surface_heat heat = bl_surface_heat_at(state->body, &state->heating[lane], f, q, wall[i]);
        inflow[i] = area * (heat.exchanged + heat.given);
        film[i] = (float)(area * heat.film);
        through[heat.exchanged < 0.0][lane] += area * fabs(heat.exchanged);
        through[heat.given < 0.0][lane] += area * fabs(heat.given);
    }
    BL_SMALL_HALF(state->film[f * BL_FACE_IPS + q], half) = film;
    return inflow;
}

BL_INLINE void exchange(const sweep *work, bl_index f, int half, bl_lanes through[2])
{
    const bl_conductance *state = work->conductance;
    const bl_face *face = &state->body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(state->body->space, face);
    bl_half value[BL_FACE_IPS];
    for (int q = 0; q < rule->count; q++) {
        const bl_half wall = bl_lanes_at(work->x, half, face->node, face->nodes, &rule->at[q]);
        value[q] = work->updating ? heat_ip(state, f, q, half, wall, through)
                                  : wall * bl_widen_half(&state->film[f * BL_FACE_IPS + q], half);
    }
    for (int i = 0; i < face->nodes; i++) {
        bl_half sum = {0};
        for (int q = 0; q < rule->count; q++)
            sum += rule->at[q].n[i] * value[q];
        BL_HALF(work->y[face->node[i]], half) += sum;
    }
}

BL_KERNEL static void sweep_patch(const bl_patch_job *job, bl_index patch)
{
    const sweep *work = (const sweep *)job;
    const bl_integration *integration = &work->conductance->body->integration;
    bl_lanes through[2] = {0};
    for (bl_index k = integration->patches.start[patch]; k < integration->patches.start[patch + 1]; k++) {
        for (int half = 0; half * BL_HALF_LANES < work->conductance->lanes; half++)
            conduct(work, integration->patches.item[k], half);
        if (work->conductance->storage)
            store(work, integration->patches.item[k]);
    }
    for (bl_index k = integration->face_start[patch]; k < integration->face_start[patch + 1]; k++)
        for (int half = 0; half * BL_HALF_LANES < work->conductance->lanes; half++)
            exchange(work, integration->face[k], half, through);
    if (work->updating)
        memcpy(work->conductance->through[patch], through, sizeof through);
}

static double heat_sink(const bl_conductance *state, bl_index s, int lane, double sleeve, bl_lanes through[2])
{
    const bl_sink *sink = &state->body->holes.sinks.at[s];
    const bl_surface_heat heat = bl_bore_heat_at(state->body, &state->heating[lane], sink, sleeve);
    state->bore_film[s][lane] = (float)(sink->area * heat.film);
    through[heat.exchanged < 0.0][lane] += sink->area * fabs(heat.exchanged);
    return sink->area * heat.exchanged;
}

static void sweep_sinks(const sweep *work)
{
    const bl_conductance *state = work->conductance;
    const bl_body *body = state->body;
    bl_lanes through[2] = {0};
    for (bl_index s = 0; s < body->holes.sinks.count; s++) {
        const bl_sink *sink = &body->holes.sinks.at[s];
        const bl_element *element = &body->mesh->elements.at[sink->element];
        bl_lanes sleeve = {0}, value = {0};
        for (int i = 0; i < element->nodes; i++)
            sleeve += sink->n[i] * work->x[element->node[i]];
        for (int lane = 0; lane < state->lanes; lane++)
            value[lane] = work->updating ? heat_sink(state, s, lane, sleeve[lane], through)
                                         : sleeve[lane] * (double)state->bore_film[s][lane];
        for (int i = 0; i < element->nodes; i++)
            work->y[element->node[i]] += sink->n[i] * value;
    }
    if (work->updating)
        memcpy(state->through[body->integration.patches.count], through, sizeof through);
}

static void sweep_contacts(const sweep *work)
{
    const bl_joints *joints = &work->conductance->body->joints;
    for (const bl_contact_point *point = joints->points.at; point < joints->points.at + joints->points.count; point++) {
        const double conductance = work->updating ? -bl_contact_conductance(point) : bl_contact_conductance(point);
        if (conductance != 0.0)
            bl_apply_contact_spring(joints, point, 1, &conductance, work->x, work->y);
    }
}

static void run(const sweep *work)
{
    const bl_body *body = work->conductance->body;
    memset(work->y, 0, (size_t)body->mesh->nodes.count * sizeof *work->y);
    bl_patches_run(&body->integration.patches, BL_BY_COLOUR, &work->job);
    sweep_sinks(work);
    sweep_contacts(work);
}

static bl_status multiply(const bl_lanes_map *map, const bl_lanes *x, bl_lanes *y, bl_error *err)
{
    (void)err;
    run(&(sweep){{sweep_patch}, (const bl_conductance *)map, x, y, false});
    return BL_OK;
}

void bl_conductance_update(bl_conductance *conductance)
{
    if (conductance->storage)
        memset(conductance->storage->heat, 0, (size_t)conductance->body->mesh->nodes.count * sizeof(double));
    run(&(sweep){{sweep_patch}, conductance, conductance->temperature, conductance->inflow, true});
}

bl_status bl_conductance_new(bl_pool *pool, const bl_body *body, bl_conductance *conductance, bl_error *err)
{
    *conductance = (bl_conductance){{{multiply}, bl_conductance_assemble}, body};
    BL_NEW_ALIGNED(pool, conductance->temperature, body->mesh->nodes.count, err);
    BL_NEW_ALIGNED(pool, conductance->inflow, body->mesh->nodes.count, err);
    BL_NEW_ALIGNED(pool, conductance->conductivity, body->integration.count, err);
    BL_NEW_ALIGNED(pool, conductance->film, body->mesh->faces.count * BL_FACE_IPS, err);
    BL_NEW_ALIGNED(pool, conductance->bore_film, body->holes.sinks.count, err);
    BL_NEW_ALIGNED(pool, conductance->through, body->integration.patches.count + 1, err);
    return BL_OK;
}

/* The mesh is the cold shape, so its mass takes the density at the stress-free temperature. */
bl_status bl_storage_new(bl_pool *pool, const bl_body *body, bl_storage **storage, bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    bl_storage *made = NULL;
    bl_index count = 0;
    BL_NEW(pool, made, 1, err);
    BL_NEW(pool, made->first, mesh->elements.count, err);
    for (bl_index k = 0; k < mesh->elements.count; k++) {
        made->first[body->integration.patches.item[k]] = count;
        count += body->space->reference[mesh->elements.at[body->integration.patches.item[k]].shape].fine.count;
    }
    BL_NEW(pool, made->mass, count, err);
    BL_NEW(pool, made->capacity, count, err);
    BL_NEW(pool, made->heat, mesh->nodes.count, err);
#pragma omp parallel for
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_rule *rule = &body->space->reference[mesh->elements.at[e].shape].fine;
        const double density = bl_curve_at(&bl_body_solid(body, e)->material->density, body->stress_free);
        for (int q = 0; q < rule->count; q++)
            made->mass[made->first[e] + q] = density * bl_ip_volume(mesh, &mesh->elements.at[e], &rule->at[q]);
    }
    for (bl_shape shape = 0; shape < BL_SHAPES; shape++)
        for (int k = 0; k < body->space->reference[shape].fine.count * BL_MOST_NODES; k++)
            made->across[shape][k % BL_MOST_NODES][k / BL_MOST_NODES] =
                body->space->reference[shape].fine.at[k / BL_MOST_NODES].n[k % BL_MOST_NODES];
    *storage = made;
    return BL_OK;
}
