/* The mechanical loads of a point. */
#include "output/calculix/deck.h"

#include <string.h>

static void write_spin(const bl_rotor *rotor, double speed, FILE *file)
{
    if (speed == 0.0)
        return;
    fprintf(file, "EALL,CENTRIF,%.10g", speed * speed);
    for (int i = 0; i < 6; i++)
        fprintf(file, ",%.9g", i < 3 ? rotor->origin.at[i] / BL_MM : rotor->axis.at[i - 3]);
    fputc('\n', file);
}

static void write_pressures(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_body *body = &deck->model->body;
    const bl_boundary *boundary = &deck->model->boundary[p];
    for (bl_index f = 0; f < body->mesh->faces.count; f++) {
        if (!bl_boundary_owner(boundary, bl_kind_of_field(BL_FIELD_PRESSURE), f))
            continue;
        double mean = 0.0;
        for (int q = 0; q < bl_face_rule(body->space, &body->mesh->faces.at[f])->count; q++)
            mean += bl_deck_share(deck, f, q) * bl_boundary_at(boundary, BL_FIELD_PRESSURE, f, q) / BL_MPA;
        bl_deck_face_load(deck, f, 'P', &mean, 1, file);
    }
}

static void add_coatings(const bl_body *body, double speed, bl_vec *force)
{
    for (bl_index f = 0; f < body->mesh->faces.count; f++) {
        const bl_face *face = &body->mesh->faces.at[f];
        bl_vec own[BL_MOST_FACE_NODES] = {0};
        bl_coating_spin(body, f, own);
        for (int i = 0; i < face->nodes; i++)
            force[face->node[i]] = bl_step(force[face->node[i]], speed * speed, own[i]);
    }
}

static void write_nodal_forces(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_body *body = &deck->model->body;
    const double speed = deck->model->job->points.at[p].speed;
    bl_vec *force = deck->vector;
    memset(force, 0, (size_t)body->mesh->nodes.count * sizeof *force);
    if (body->layers.count && speed != 0.0) {
        fputs("** The nodal forces include the coatings' centrifugal load, as bladelife works it out.\n", file);
        add_coatings(body, speed, force);
    }
    fputs("*CLOAD, OP=NEW\n", file);
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        for (int axis = 0; axis < 3; axis++)
            if (force[n].at[axis] != 0.0)
                bl_deck_term(n + 1, axis + 1, force[n].at[axis], file);
}

void bl_deck_forces(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_model *model = deck->model;
    fputs("*DLOAD, OP=NEW\n", file);
    write_spin(&model->body.rotor, model->job->points.at[p].speed, file);
    write_pressures(deck, p, file);
    write_nodal_forces(deck, p, file);
    if (model->restraints.expanding.count)
        fprintf(file, "*BOUNDARY\n%" PRId64 ",1,1," BL_DECK_NUMBER "\n", deck->spare_node,
                bl_restraints_strain(&model->restraints, deck->solved->point[p].thermal.temperature));
}
