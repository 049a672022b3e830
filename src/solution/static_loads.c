#include "solution/static_loads.h"

#include "linalg/gmres.h"

/* Pressure is linear in the share of the ramp, and spin goes as the speed squared. */
static void instant_forces(const bl_model *model, const bl_instant *instant, bl_vec *force)
{
    const double from = instant->from == BL_NONE ? 0.0 : model->job->points.at[instant->from].speed;
    const double to = model->job->points.at[instant->to].speed;
    const double spin =
        instant->speed * instant->speed - (1.0 - instant->share) * from * from - instant->share * to * to;
    for (bl_index n = 0; n < model->body.mesh->nodes.count; n++) {
        force[n] = bl_scale(instant->share, model->force[instant->to][n]);
        if (instant->from != BL_NONE)
            force[n] = bl_step(force[n], 1.0 - instant->share, model->force[instant->from][n]);
        if (model->restraints.spin)
            force[n] = bl_step(force[n], spin, model->restraints.spin[n]);
    }
}

static bl_status instant_displacement(bl_pool *pool, const bl_model *model, const bl_instant *instant,
                                      const bl_vec **imposed, bl_error *err)
{
    const bl_index nodes = model->body.mesh->nodes.count;
    const bl_vec *from = instant->from == BL_NONE ? NULL : model->imposed[instant->from],
                 *to = model->imposed[instant->to];
    bl_vec *blend = NULL;
    if (from || to)
        BL_NEW(pool, blend, nodes, err);
    if (from)
        bl_vectors_add(nodes, blend, 1.0 - instant->share, from);
    if (to)
        bl_vectors_add(nodes, blend, instant->share, to);
    *imposed = blend;
    return BL_OK;
}

bl_status bl_static_load_of(bl_pool *pool, const bl_solution *solution, bl_index field, bl_static_load *load,
                            bl_error *err)
{
    const bl_model *model = solution->model;
    if (field < model->job->points.count) {
        *load = (bl_static_load){solution->point[field].thermal.temperature, model->force[field], model->imposed[field],
                                 model->job->points.at[field].speed};
        return BL_OK;
    }
    const bl_instant *instant = &solution->transient.instants.at[field - model->job->points.count];
    bl_vec *force = NULL;
    BL_NEW(pool, force, model->body.mesh->nodes.count, err);
    instant_forces(model, instant, force);
    *load = (bl_static_load){instant->temperature, force, .speed = instant->speed};
    return instant_displacement(pool, model, instant, &load->imposed, err);
}

bl_status bl_load_at_rest(bl_pool *pool, const bl_model *model, bl_static_load *load, bl_error *err)
{
    const bl_index nodes = model->body.mesh->nodes.count;
    double *temperature = NULL;
    bl_vec *force = NULL;
    BL_NEW(pool, temperature, nodes, err);
    BL_NEW(pool, force, nodes, err);
    for (bl_index n = 0; n < nodes; n++)
        temperature[n] = model->body.stress_free;
    *load = (bl_static_load){temperature, force};
    return BL_OK;
}

int bl_elastic_parts(const bl_body *body, const bl_elastic *elastic, bl_bytes parts[BL_ELASTIC_PARTS])
{
    int count = 0;
    parts[count++] = BL_BYTES_OF(elastic->displacement, body->mesh->nodes.count);
    parts[count++] = BL_BYTES_OF(elastic->reaction, body->mesh->nodes.count);
    if (elastic->joint_force)
        parts[count++] = BL_BYTES_OF(elastic->joint_force, body->mesh->nodes.count);
    if (body->joints.points.count)
        parts[count++] = BL_BYTES_OF(elastic->contact, body->joints.points.count);
    return count;
}
