/* The heat loads of a point. CalculiX takes one value a face, so each is averaged in a way that keeps the heat. */
#include "output/calculix/deck.h"

#include "thermal/surface.h"

#include <string.h>

static const double STEFAN_BOLTZMANN = 5.670374419e-8;

/* What acts on the metal. In this form each member may be averaged. */
typedef struct {
    double htc, convected;       /* the second is htc times the gas's temperature */
    double emissivity, radiated; /* the second is emissivity times the surroundings' temperature to the fourth */
    double flux;
} surface_load;

static double heat_flux(const surface_load *load, double wall)
{
    const double convection = load->convected - load->htc * wall;
    const double radiation = STEFAN_BOLTZMANN * (load->radiated - load->emissivity * pow(wall, 4.0));
    return convection + radiation + load->flux;
}

static double wall_at(const bl_deck *deck, bl_index p, bl_index f, int q)
{
    const bl_body *body = &deck->model->body;
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_shape_values *ip = &bl_face_rule(body->space, face)->at[q];
    return bl_interpolate(deck->solved->point[p].thermal.temperature, face->node, face->nodes, ip);
}

static bool is_coated(const bl_body *body, bl_index f, int q)
{
    for (bl_index k = 0; k < body->layers.count; k++)
        if (body->layers.at[k].thickness[f * BL_FACE_IPS + q] > 0.0)
            return true;
    return false;
}

/* The tangent, at our own solution, to the heat that passes through the coating. */
static surface_load equivalent_film(const bl_deck *deck, bl_index p, bl_index f, int q)
{
    const bl_heating heating = bl_steady_heating(&deck->model->boundary[p]);
    const double wall = wall_at(deck, p, f, q);
    const bl_surface_heat heat = bl_surface_heat_at(&deck->model->body, &heating, f, q, wall);
    return (surface_load){.htc = heat.film, .convected = heat.film * wall + heat.exchanged, .flux = heat.given};
}

static surface_load load_at(const bl_deck *deck, bl_index p, bl_index f, int q)
{
    if (is_coated(&deck->model->body, f, q))
        return equivalent_film(deck, p, f, q);
    const bl_boundary *boundary = &deck->model->boundary[p];
    const double htc = bl_boundary_at(boundary, BL_FIELD_HTC, f, q);
    const double emissivity = bl_boundary_at(boundary, BL_FIELD_EMISSIVITY, f, q);
    return (surface_load){
        .htc = htc,
        .convected = htc * bl_boundary_at(boundary, BL_FIELD_TEMPERATURE, f, q),
        .emissivity = emissivity,
        .radiated = emissivity * pow(bl_boundary_at(boundary, BL_FIELD_RADIANT_TEMPERATURE, f, q), 4.0),
        .flux = bl_boundary_at(boundary, BL_FIELD_HEAT_FLUX, f, q),
    };
}

static int points_of(const bl_body *body, bl_index f)
{
    return bl_face_rule(body->space, &body->mesh->faces.at[f])->count;
}

static surface_load mean_load(const bl_deck *deck, bl_index p, bl_index f)
{
    surface_load mean = {0};
    for (int q = 0; q < points_of(&deck->model->body, f); q++) {
        const surface_load load = load_at(deck, p, f, q);
        const double share = bl_deck_share(deck, f, q);
        mean.htc += share * load.htc;
        mean.convected += share * load.convected;
        mean.emissivity += share * load.emissivity;
        mean.radiated += share * load.radiated;
        mean.flux += share * load.flux;
    }
    return mean;
}

static double mean_wall(const bl_deck *deck, bl_index p, bl_index f)
{
    double mean = 0.0;
    for (int q = 0; q < points_of(&deck->model->body, f); q++)
        mean += bl_deck_share(deck, f, q) * wall_at(deck, p, f, q);
    return mean;
}

static void write_films(const bl_deck *deck, bl_index p, FILE *file)
{
    if (deck->model->body.layers.count)
        fputs("** Coated faces have the film that passes the same heat, radiation included, at bladelife's own\n"
              "** temperatures. CalculiX does not work out the coating.\n",
              file);
    fputs("*FILM, OP=NEW\n", file);
    for (bl_index f = 0; f < deck->model->body.mesh->faces.count; f++) {
        const surface_load mean = mean_load(deck, p, f);
        if (!(mean.htc > 0.0))
            continue;
        const double values[] = {mean.convected / mean.htc, mean.htc / BL_DECK_HEAT_FLUX};
        bl_deck_face_load(deck, f, 'F', values, BL_COUNT(values), file);
    }
}

static void write_radiation(const bl_deck *deck, bl_index p, FILE *file)
{
    fputs("*RADIATE, OP=NEW\n", file);
    for (bl_index f = 0; f < deck->model->body.mesh->faces.count; f++) {
        const surface_load mean = mean_load(deck, p, f);
        if (!(mean.emissivity > 0.0))
            continue;
        const double values[] = {pow(mean.radiated / mean.emissivity, 0.25), mean.emissivity};
        bl_deck_face_load(deck, f, 'R', values, BL_COUNT(values), file);
    }
}

static void write_fluxes(const bl_deck *deck, bl_index p, FILE *file)
{
    fputs("*DFLUX, OP=NEW\n", file);
    for (bl_index f = 0; f < deck->model->body.mesh->faces.count; f++) {
        const double flux = mean_load(deck, p, f).flux / BL_DECK_HEAT_FLUX;
        if (flux != 0.0)
            bl_deck_face_load(deck, f, 'S', &flux, 1, file);
    }
}

/* How the heat varies within a face. It adds up to nothing, whatever the wall's temperature. */
static void add_variation(const bl_deck *deck, bl_index p, bl_index f, double *heat)
{
    const bl_body *body = &deck->model->body;
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(body->space, face);
    const surface_load mean = mean_load(deck, p, f);
    const double wall = mean_wall(deck, p, f);
    for (int q = 0; q < rule->count; q++) {
        const surface_load load = load_at(deck, p, f, q);
        const double excess = heat_flux(&load, wall) - heat_flux(&mean, wall);
        for (int i = 0; i < face->nodes; i++)
            heat[face->node[i]] += excess * body->integration.area[f * BL_FACE_IPS + q] * rule->at[q].n[i];
    }
}

static void write_variation(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_mesh *mesh = deck->model->body.mesh;
    double *heat = deck->scalar;
    memset(heat, 0, (size_t)mesh->nodes.count * sizeof *heat);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        add_variation(deck, p, f, heat);
    fputs("*CFLUX, OP=NEW\n", file);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (fabs(heat[n]) > 1e-9)
            fprintf(file, "%" PRId64 ",11,%.6g\n", n + 1, heat[n] / BL_DECK_HEAT);
}

static void write_fixed(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_boundary *boundary = &deck->model->boundary[p];
    fputs("*BOUNDARY, OP=NEW\n", file);
    for (bl_index n = 0; n < deck->model->body.mesh->nodes.count; n++)
        if (bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n) && !deck->heat_tied[n])
            fprintf(file, "%" PRId64 ",11,11,%.9g\n", n + 1, boundary->fixed[n]);
}

void bl_deck_heat_loads(const bl_deck *deck, bl_index p, FILE *file)
{
    write_fixed(deck, p, file);
    write_films(deck, p, file);
    write_radiation(deck, p, file);
    write_fluxes(deck, p, file);
    write_variation(deck, p, file);
}

static double given_temperature(const bl_model *model, bl_index p, bl_index node)
{
    const bl_boundary *boundary = &model->boundary[p];
    return bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, node) ? boundary->fixed[node] : model->body.stress_free;
}

void bl_deck_temperatures(const bl_deck *deck, bl_index p, FILE *file)
{
    for (bl_index n = 0; n < deck->model->body.mesh->nodes.count; n++)
        fprintf(file, "%" PRId64 ",%.9g\n", n + 1, given_temperature(deck->model, p, n));
    for (bl_index c = 0; c < deck->centres.count; c++) {
        const bl_tie *centre = &deck->centres.at[c];
        double kelvin = 0.0;
        for (int i = 0; i < centre->masters; i++)
            kelvin += centre->weight[i] * given_temperature(deck->model, p, centre->master[i]);
        fprintf(file, "%" PRId64 ",%.9g\n", centre->node + 1, kelvin);
    }
}
