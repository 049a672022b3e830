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

static bl_status write_nodal_forces(const bl_deck *deck, bl_index p, FILE *file, bl_error *err)
{
    const bl_body *body = &deck->model->body;
    const bl_point *point = &deck->model->job->points.at[p];
    const bl_vec *pull = deck->model->restraints.pull;
    bl_vec *force = deck->vector;
    memset(force, 0, (size_t)body->mesh->nodes.count * sizeof *force);
    BL_TRY(bl_add_stated_forces(deck->pool, body, &point->forces, force, err));
    for (bl_index n = 0; pull && n < body->mesh->nodes.count; n++)
        force[n] = bl_step(force[n], point->speed * point->speed, pull[n]);
    if (body->layers.count && point->speed != 0.0) {
        fputs("** The nodal forces include the coatings' centrifugal load, as bladelife works it out.\n", file);
        add_coatings(body, point->speed, force);
    }
    fputs("*CLOAD, OP=NEW\n", file);
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        for (int axis = 0; axis < 3; axis++)
            if (force[n].at[axis] != 0.0)
                bl_deck_term(n + 1, axis + 1, force[n].at[axis], file);
    return BL_OK;
}

/* A driver gives only what the node's masters do not. */
static bl_vec own_motion(const bl_deck *deck, bl_index node, const bl_vec *imposed)
{
    const bl_relation *relation = deck->relation[node];
    const bl_master *master = deck->model->restraints.freedoms.relations.masters.at;
    bl_vec motion = imposed[node];
    if (!relation)
        return motion;
    for (bl_index m = relation->first; m < relation->end; m++)
        motion = bl_sub(motion, bl_apply(&master[m].weight, imposed[master[m].node]));
    return motion;
}

static void write_motion(bl_index number, int freedom, double value, FILE *file)
{
    fprintf(file, "%" PRId64 ",%d,%d," BL_DECK_NUMBER "\n", number, freedom, freedom, value);
}

static bl_status write_motions(const bl_deck *deck, bl_index p, FILE *file, bl_error *err)
{
    const bl_model *model = deck->model;
    const bl_restraints *restraints = &model->restraints;
    const bl_index nodes = model->body.mesh->nodes.count;
    bl_vec *imposed = deck->vector;
    memset(imposed, 0, (size_t)nodes * sizeof *imposed);
    BL_TRY(bl_imposed_displacement(deck->pool, restraints, &model->job->supports,
                                   &model->job->points.at[p].displacements, imposed, err));
    fputs("*BOUNDARY\n", file);
    if (restraints->expanding.count)
        write_motion(deck->spare_node, 1, bl_restraints_strain(restraints, deck->solved->point[p].thermal.temperature),
                     file);
    for (bl_index n = 0; n < nodes; n++)
        for (int axis = 0; deck->driver[n] && axis < 3; axis++)
            write_motion(deck->driver[n], axis + 1, own_motion(deck, n, imposed).at[axis] / BL_MM, file);
    return BL_OK;
}

bl_status bl_deck_forces(const bl_deck *deck, bl_index p, FILE *file, bl_error *err)
{
    fputs("*DLOAD, OP=NEW\n", file);
    write_spin(&deck->model->body.rotor, deck->model->job->points.at[p].speed, file);
    write_pressures(deck, p, file);
    BL_TRY(write_nodal_forces(deck, p, file, err));
    return write_motions(deck, p, file, err);
}
