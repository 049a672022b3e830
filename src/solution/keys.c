#include "solution/keys.h"

#include <string.h>

#define MIX_NUMBERS(key, ...) bl_cache_mix(key, (const double[]){__VA_ARGS__}, sizeof(const double[]){__VA_ARGS__})

static void mix_properties(bl_cache_key *key, const bl_material *material, bl_property end)
{
    for (bl_property property = 0; property < end; property++)
        BL_MIX(key, &material->about[property].fingerprint, 1);
}

static void mix_supports(bl_cache_key *key, const bl_model *model)
{
    const bl_restraints *restraints = &model->restraints;
    for (bl_index n = 0; n < model->body.mesh->nodes.count; n++) {
        const bl_freedom *freedom = &restraints->allowed[n];
        if (freedom->own == 3)
            continue;
        MIX_NUMBERS(key, (double)n, freedom->own, restraints->supported[n]);
        BL_MIX(key, freedom->direction, freedom->own + freedom->shared);
        BL_MIX(key, freedom->group, freedom->shared);
    }
    BL_MIX(key, restraints->expanding.at, restraints->expanding.count);
    BL_MIX(key, restraints->growth, restraints->expanding.count);
}

static void mix_joints(bl_cache_key *key, const bl_body *body)
{
    const bl_joints *joints = &body->joints;
    MIX_NUMBERS(key, body->rotor.stiffens);
    if (body->rotor.stiffens)
        BL_MIX(key, &body->rotor.axis, 1);
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        const bl_joint *stated = joint->stated;
        MIX_NUMBERS(key, stated->kind, stated->tolerance, stated->friction, stated->conductance, stated->gap_given,
                    stated->gap);
        BL_MIX(key, &joint->turn, 1);
        for (int side = 0; side < 2; side++) {
            const bl_indices *faces = side ? &joint->other_faces : &joint->faces;
            MIX_NUMBERS(key, (double)faces->count);
            BL_MIX(key, faces->at, faces->count);
        }
    }
}

bl_cache_key bl_body_key(const bl_model *model)
{
    const bl_body *body = &model->body;
    const bl_mesh *mesh = body->mesh;
    bl_cache_key key = {{0}};
    MIX_NUMBERS(&key, body->stress_free, model->solver, mesh->order);
    BL_MIX(&key, mesh->nodes.at, mesh->nodes.count);
    for (bl_index e = 0; e < mesh->elements.count; e++)
        BL_MIX(&key, mesh->elements.at[e].node, mesh->elements.at[e].nodes);
    BL_MIX(&key, body->mnodes.region, mesh->elements.count);
    for (bl_index s = 0; s < body->solids.count; s++) {
        BL_MIX(&key, &body->solids.at[s].axes, 1);
        mix_properties(&key, body->solids.at[s].material, BL_PROPERTY_RUPTURE);
    }
    for (bl_index i = 0; i < body->layers.count; i++) {
        BL_MIX(&key, body->layers.at[i].thickness, mesh->faces.count * BL_FACE_IPS);
        mix_properties(&key, body->layers.at[i].coating->material, BL_PROPERTY_RUPTURE);
    }
    for (const bl_hole *hole = body->holes.list.at; hole < body->holes.list.at + body->holes.list.count; hole++) {
        BL_MIX(&key, &hole->end[BL_MOUTH].position, 1);
        MIX_NUMBERS(&key, hole->direction.x, hole->direction.y, hole->direction.z, hole->diameter);
    }
    mix_joints(&key, body);
    if (model->restraints.body)
        mix_supports(&key, model);
    return key;
}

bl_cache_key bl_thermal_key(const bl_model *model, bl_cache_key body, bl_index point)
{
    const bl_mesh *mesh = model->body.mesh;
    const bl_boundary *boundary = &model->boundary[point];
    bl_cache_mix(&body, "temperature", strlen("temperature"));
    for (bl_field field = 0; field < BL_FACE_FIELDS; field++)
        if (field != BL_FIELD_PRESSURE)
            BL_MIX(&body, boundary->face[field], bl_loaded_faces(&model->body) * BL_FACE_IPS);
    if (!boundary->fixed)
        return body;
    const bl_load *last = NULL; /* the heat flows depend on which nodes are fixed together */
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const bl_load *owner = bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, n);
        if (owner)
            MIX_NUMBERS(&body, (double)n, boundary->fixed[n], owner == last);
        last = owner ? owner : last;
    }
    return body;
}

bl_cache_key bl_stress_key(const bl_model *model, bl_cache_key body, const bl_static_load *load)
{
    const bl_index nodes = model->body.mesh->nodes.count;
    bl_cache_mix(&body, "stress", strlen("stress"));
    BL_MIX(&body, load->temperature, nodes);
    BL_MIX(&body, load->force, nodes);
    if (load->imposed)
        BL_MIX(&body, load->imposed, nodes);
    if (model->body.rotor.stiffens)
        MIX_NUMBERS(&body, load->speed);
    return body;
}

static void mix_missions(bl_cache_key *key, const bl_model *model)
{
    const bl_spectrum *spectrum = &model->steady;
    for (const bl_mission *mission = model->job->missions.at;
         mission < model->job->missions.at + model->job->missions.count; mission++) {
        MIX_NUMBERS(key, mission->transient, mission->rests);
        BL_MIX(key, mission->segments.at, mission->segments.count);
        BL_MIX(key, mission->repeats.at, mission->repeats.count);
    }
    for (const bl_state *state = spectrum->states.at; state < spectrum->states.at + spectrum->states.count; state++)
        BL_MIX(key, state->part, state->parts);
    BL_MIX(key, spectrum->sequence.turns.at, spectrum->sequence.turns.count);
    BL_MIX(key, spectrum->sequence.intervals.at, spectrum->sequence.intervals.count);
}

/* What bears on the lives of holes alone, and on no temperature or force of the body. */
static void mix_holes(bl_cache_key *key, const bl_model *model)
{
    const bl_body *body = &model->body;
    const bl_index holes = body->holes.list.count;
    for (const bl_hole_row *row = body->holes.rows.at; row < body->holes.rows.at + body->holes.rows.count; row++) {
        BL_MIX(key, row->name, strlen(row->name));
        MIX_NUMBERS(key, (double)row->holes.count, model->job->life.every_hole);
    }
    for (const bl_boundary *own = model->boundary; own < model->boundary + model->job->points.count; own++) {
        BL_MIX(key, own->face[BL_FIELD_PRESSURE], bl_loaded_faces(body) * BL_FACE_IPS);
        for (bl_index h = 0; h < holes; h++)
            MIX_NUMBERS(key, bl_boundary_owner(own, BL_PRESSURE, bl_bore_face(body, h)) != NULL);
    }
    BL_MIX(key, model->eligible.hole_ignored, holes);
    for (bl_index i = 0; i < model->job->regions.count; i++) {
        BL_MIX(key, model->region[i].hole, holes);
        BL_MIX(key, &model->region[i].of_holes, 1);
    }
}

bl_cache_key bl_life_key(const bl_model *model)
{
    const bl_body *body = &model->body;
    const bl_life_options *life = &model->job->life;
    bl_cache_key key = bl_body_key(model);
    for (bl_index p = 0; p < model->job->points.count; p++) {
        key = bl_thermal_key(model, key, p);
        MIX_NUMBERS(&key, model->job->points.at[p].speed);
        BL_MIX(&key, model->force[p], body->mesh->nodes.count);
        if (model->imposed[p])
            BL_MIX(&key, model->imposed[p], body->mesh->nodes.count);
    }
    for (bl_index s = 0; s < body->solids.count; s++) {
        mix_properties(&key, body->solids.at[s].material, BL_PROPERTIES);
        MIX_NUMBERS(&key, body->solids.at[s].material->deviations);
    }
    for (bl_index i = 0; i < body->layers.count; i++) {
        mix_properties(&key, body->layers.at[i].coating->material, BL_PROPERTIES);
        MIX_NUMBERS(&key, body->layers.at[i].coating->limit);
    }
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        for (bl_mode mode = 0; mode < BL_MODES; mode++)
            if (model->concentrations.feature[mode][s])
                MIX_NUMBERS(&key, (double)s, mode, bl_concentration_factor(&model->concentrations, mode, s));
    MIX_NUMBERS(&key, life->relaxed, life->rules.neuber, life->rules.bilinear, life->rules.mean_stress,
                life->creep_strain, life->clearance, life->tolerance, life->creep_at_nodes);
    BL_MIX(&key, model->eligible.exclusion, body->mnodes.list.count);
    BL_MIX(&key, model->eligible.ip, body->integration.count);
    for (bl_index i = 0; i < model->job->regions.count; i++) { /* for the diagnostics that are kept with the life */
        BL_MIX(&key, model->job->regions.at[i].name, strlen(model->job->regions.at[i].name));
        BL_MIX(&key, model->region[i].depth, body->mnodes.list.count);
    }
    for (bl_index i = 0; i < model->job->requirements.count; i++) {
        const bl_requirement *own = &model->job->requirements.at[i];
        MIX_NUMBERS(&key, (double)own->region, own->missions, own->duration, own->factor);
    }
    if (body->holes.list.count)
        mix_holes(&key, model);
    mix_missions(&key, model);
    return key;
}
