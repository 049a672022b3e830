/* What is done about free rigid motions once they are found. */
#include "stress/rigid.h"

#include "linalg/dense.h"

#include <assert.h>

enum { SIX = BL_RIGID_MOTIONS };

static double *motion_of(const bl_rigid *rigid, int m, bl_index body)
{
    return rigid->motion + (bl_index)m * rigid->width + body * SIX;
}

bl_vec bl_rigid_move(const bl_rigid *rigid, int m, bl_index node)
{
    const bl_index body = rigid->body[node];
    const double *of = motion_of(rigid, m, body);
    const bl_vec arm = bl_sub(rigid->mesh->nodes.at[node], rigid->centre[body]);
    return bl_step(bl_vec_of(of[0], of[1], of[2]), 1.0 / rigid->size[body],
                   bl_cross(bl_vec_of(of[3], of[4], of[5]), arm));
}

/* Names the eigenvectors of a 3 x 3 projector whose value is above `least`: by axis where they are axes. */
static bl_status name_directions(bl_pool *pool, double projector[9], double least, const char *verb, int *named,
                                 bl_error *err)
{
    double value[3];
    BL_TRY(bl_dense_eigen(pool, 3, projector, value, err));
    bl_vec span[3];
    int count = 0, axes = 0;
    for (int i = 0; i < 9; i += 3)
        if (value[i / 3] > least)
            span[count++] = bl_vec_of(projector[i], projector[i + 1], projector[i + 2]);
    bool is_free[3];
    for (int axis = 0; axis < 3; axis++) {
        double along = 0.0;
        for (int i = 0; i < count; i++)
            along += span[i].at[axis] * span[i].at[axis];
        is_free[axis] = along > 0.9999;
        axes += is_free[axis];
    }
    if (count == 0)
        return BL_OK;
    bl_error_append(err, "%s %s", (*named)++ ? ", and to" : "", verb);
    if (axes != count) {
        for (int i = 0; i < count; i++)
            bl_error_append(err, "%s (%.2f, %.2f, %.2f)", i ? " and" : "", span[i].x, span[i].y, span[i].z);
        return BL_OK;
    }
    for (int axis = 0, listed = 0; axis < 3; axis++)
        if (is_free[axis])
            bl_error_append(err, "%s %c", listed++ ? " and" : "", "xyz"[axis]);
    return BL_OK;
}

/* One that the first free motion moves. */
static const bl_element *moving_element(const bl_rigid *rigid)
{
    const bl_mesh *mesh = rigid->mesh;
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_index *node = mesh->elements.at[e].node;
        if (bl_length(bl_rigid_move(rigid, 0, node[0])) + bl_length(bl_rigid_move(rigid, 0, node[1])) >= 1e-4)
            return &mesh->elements.at[e];
    }
    return &mesh->elements.at[mesh->elements.count - 1];
}

bl_status bl_rigid_reject(bl_pool *pool, const bl_rigid *rigid, bl_origin at, bl_error *err)
{
    assert(rigid->count > 0);
    const bl_element *element = moving_element(rigid);
    double slide[9] = {0}, turn[9] = {0};
    for (int m = 0; m < rigid->count; m++) {
        const double *of = motion_of(rigid, m, element->body);
        for (int i = 0; i < 9; i++) {
            slide[i] += of[i / 3] * of[i % 3];
            turn[i] += of[3 + i / 3] * of[3 + i % 3];
        }
    }
    bl_error_set(err, at, "the body");
    if (rigid->mesh->bodies > 1)
        bl_error_append(err, " with element %" PRId64 " at " BL_POSITION, element->tag,
                        BL_POSITION_OF(bl_element_centre(rigid->mesh, element)));
    bl_error_append(err, " is free to");
    int named = 0;
    BL_TRY(name_directions(pool, slide, 0.9999, "slide along", &named, err));
    BL_TRY(name_directions(pool, turn, 1e-4, "turn about", &named, err));
    bl_error_append(err, "%s; add supports, or <support fix=\"rigid\"/> if no load drives that rigid motion",
                    named ? "" : " move");
    return BL_ERR_INPUT;
}

/* motion[m] += factor motion[other] */
static void combine(bl_rigid *rigid, int m, double factor, int other)
{
    for (int i = 0; i < rigid->width; i++)
        motion_of(rigid, m, 0)[i] += factor * motion_of(rigid, other, 0)[i];
}

static double overlap(const bl_rigid *rigid, int a, int b)
{
    double sum = 0.0;
    for (bl_index n = 0; n < rigid->mesh->nodes.count; n++)
        sum += rigid->volume[n] * bl_dot(bl_rigid_move(rigid, a, n), bl_rigid_move(rigid, b, n));
    return sum;
}

/* The corner, never a tied node, and the axis along which the motion is largest. */
static bl_restraint best_pin(const bl_rigid *rigid, const bool *tied, int m)
{
    bl_restraint pin = {.hold = BL_HOLD_PIN};
    double largest = 0.0;
    for (bl_index e = 0; e < rigid->mesh->elements.count; e++) {
        const bl_element *element = &rigid->mesh->elements.at[e];
        for (int i = 0; i < BL_TOPOLOGY[element->shape].corners; i++) {
            if (tied[element->node[i]] || bl_follows_joint(rigid->joints, element->node[i]))
                continue;
            const bl_vec move = bl_rigid_move(rigid, m, element->node[i]);
            for (int axis = 0; axis < 3; axis++) {
                if (fabs(move.at[axis]) > largest) {
                    largest = fabs(move.at[axis]);
                    pin.node = element->node[i];
                    pin.direction = bl_axis(axis);
                }
            }
        }
    }
    return pin;
}

bl_status bl_rigid_pin(bl_pool *pool, bl_rigid *rigid, bl_nodal_restraints *nodal, bl_error *err)
{
    bool *tied = NULL;
    BL_NEW(pool, tied, rigid->mesh->nodes.count, err);
    for (bl_index t = 0; t < rigid->mesh->ties.count; t++)
        tied[rigid->mesh->ties.at[t].node] = true;
    for (int m = 0; m < rigid->count; m++) {
        const bl_restraint pin = best_pin(rigid, tied, m);
        BL_PUSH(pool, *nodal, pin, err);
        const double own = bl_dot(bl_rigid_move(rigid, m, pin.node), pin.direction);
        for (int later = m + 1; later < rigid->count; later++)
            combine(rigid, later, -bl_dot(bl_rigid_move(rigid, later, pin.node), pin.direction) / own, m);
    }
    for (int m = 0; m < rigid->count; m++) {
        for (int earlier = 0; earlier < m; earlier++)
            combine(rigid, m, -overlap(rigid, m, earlier), earlier);
        const double scale = 1.0 / sqrt(overlap(rigid, m, m));
        for (int i = 0; i < rigid->width; i++)
            motion_of(rigid, m, 0)[i] *= scale;
    }
    return BL_OK;
}

double bl_rigid_balance(const bl_rigid *rigid, bl_vec *load)
{
    if (rigid->count == 0)
        return 0.0;
    /* Sums of squares over orthonormal motions do not depend on which ones were chosen. */
    const bl_index nodes = rigid->mesh->nodes.count;
    double driving = 0.0, whole = 0.0;
    for (bl_index n = 0; n < nodes; n++) {
        double reach = 0.0;
        for (int m = 0; m < rigid->count; m++)
            reach += bl_dot(bl_rigid_move(rigid, m, n), bl_rigid_move(rigid, m, n));
        whole += bl_length(load[n]) * sqrt(reach);
    }
    for (int m = 0; m < rigid->count; m++) {
        double work = 0.0;
        for (bl_index n = 0; n < nodes; n++)
            work += bl_dot(load[n], bl_rigid_move(rigid, m, n));
        for (bl_index n = 0; n < nodes; n++)
            load[n] = bl_step(load[n], -work * rigid->volume[n], bl_rigid_move(rigid, m, n));
        driving += work * work;
    }
    return whole > 0.0 ? sqrt(driving) / whole : 0.0;
}

void bl_rigid_remove(const bl_rigid *rigid, bl_vec *displacement)
{
    for (int m = 0; m < rigid->count; m++) {
        double amount = 0.0;
        for (bl_index n = 0; n < rigid->mesh->nodes.count; n++)
            amount += rigid->volume[n] * bl_dot(displacement[n], bl_rigid_move(rigid, m, n));
        for (bl_index n = 0; n < rigid->mesh->nodes.count; n++)
            displacement[n] = bl_step(displacement[n], -amount, bl_rigid_move(rigid, m, n));
    }
}
