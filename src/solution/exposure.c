#include "solution/exposure.h"

double bl_temperature_at_node(const bl_exposure *exposure, bl_index state, bl_index node)
{
    const bl_state *blend = &exposure->spectrum->states.at[state];
    double sum = blend->parts ? exposure->hotter : 0.0, rest = 1.0;
    for (int i = 0; i < blend->parts; i++) {
        sum += blend->part[i].weight * exposure->solution[blend->part[i].solution].temperature[node];
        rest -= blend->part[i].weight;
    }
    return sum + rest * exposure->model->body.stress_free;
}

double bl_temperature_at_ip(const bl_exposure *exposure, bl_index state, bl_index element, int q)
{
    const bl_body *body = &exposure->model->body;
    const bl_state *blend = &exposure->spectrum->states.at[state];
    double sum = blend->parts ? exposure->hotter : 0.0, rest = 1.0;
    for (int i = 0; i < blend->parts; i++) {
        const double *temperature = exposure->solution[blend->part[i].solution].temperature;
        sum += blend->part[i].weight * bl_value_at_ip(&body->integration, element, q, temperature);
        rest -= blend->part[i].weight;
    }
    return sum + rest * body->stress_free;
}

const bl_contact_state *bl_contacts_in_state(const bl_exposure *exposure, bl_index state)
{
    const bl_state *blend = &exposure->spectrum->states.at[state];
    int heaviest = 0;
    for (int i = 1; i < blend->parts; i++)
        heaviest = blend->part[i].weight > blend->part[heaviest].weight ? i : heaviest;
    return blend->parts ? exposure->solution[blend->part[heaviest].solution].elastic->contact : NULL;
}

static double added_spin(const bl_exposure *exposure, const bl_state *blend)
{
    return blend->speed * blend->speed * exposure->faster * (2.0 + exposure->faster);
}

bl_tensor bl_stress_at_mnode(const bl_exposure *exposure, bl_index state, bl_index mnode)
{
    const bl_body *body = &exposure->model->body;
    const bl_state *blend = &exposure->spectrum->states.at[state];
    bl_tensor sum = {{0}};
    for (int i = 0; i < blend->parts; i++)
        bl_tensor_add(&sum, blend->part[i].weight, &exposure->solution[blend->part[i].solution].elastic->stress[mnode]);
    if (exposure->faster != 0.0)
        bl_tensor_add(&sum, added_spin(exposure, blend), &exposure->spin->stress[mnode]);
    return bl_solid_own_stress(bl_mnode_solid(body, mnode), &sum);
}

bl_tensor bl_stress_at_ip(const bl_exposure *exposure, bl_index state, bl_index ip)
{
    const bl_state *blend = &exposure->spectrum->states.at[state];
    bl_tensor sum = {{0}};
    for (int i = 0; i < blend->parts; i++) {
        const bl_tensor part = bl_tensor_widen(&exposure->solution[blend->part[i].solution].elastic->at_ips[ip]);
        bl_tensor_add(&sum, blend->part[i].weight, &part);
    }
    if (exposure->faster != 0.0) {
        const bl_tensor spin = bl_tensor_widen(&exposure->spin->at_ips[ip]);
        bl_tensor_add(&sum, added_spin(exposure, blend), &spin);
    }
    return sum;
}
