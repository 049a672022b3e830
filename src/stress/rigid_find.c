/* Each restraint is a linear condition on the bodies' rigid motions; the free ones are the null space of them all. */
#include "stress/rigid.h"

#include "linalg/dense.h"

enum { SIX = BL_RIGID_MOTIONS, MOST_BODIES = 200 };

static const double FREE = 1e-8;    /* eigenvalue; a condition adds about 1 */
static const double SLIDING = 1e-4; /* a motion within 0.01 rad of a frictionless surface slides along it */

/* What moving `node` along `direction` asks of one body's six motions. */
typedef struct {
    bl_index body;
    double of[SIX];
} condition;

static condition condition_of(const bl_rigid *rigid, bl_index body, bl_vec position, bl_vec direction)
{
    const bl_vec arm = bl_scale(1.0 / rigid->size[body], bl_sub(position, rigid->centre[body]));
    const bl_vec turn = bl_cross(arm, direction);
    return (condition){body, {direction.x, direction.y, direction.z, turn.x, turn.y, turn.z}};
}

static condition condition_at(const bl_rigid *rigid, bl_index body, bl_index node, bl_vec direction)
{
    return condition_of(rigid, body, rigid->mesh->nodes.at[node], direction);
}

static void add_product(const condition *a, const condition *b, double sign, int width, double *gram)
{
    for (int i = 0; i < SIX; i++)
        for (int j = 0; j < SIX; j++)
            gram[(a->body * SIX + i) * width + b->body * SIX + j] += sign * a->of[i] * b->of[j];
}

/* The condition a = b. */
static void add_equality(condition a, condition b, int width, double *gram)
{
    add_product(&a, &a, 1.0, width, gram);
    add_product(&b, &b, 1.0, width, gram);
    add_product(&a, &b, -1.0, width, gram);
    add_product(&b, &a, -1.0, width, gram);
}

static bl_status measure_bodies(bl_pool *pool, const bl_space *space, bl_rigid *rigid, bl_error *err)
{
    const bl_mesh *mesh = space->mesh;
    bl_box *box = NULL;
    BL_NEW(pool, box, mesh->bodies, err);
    BL_NEW(pool, rigid->centre, mesh->bodies, err);
    BL_NEW(pool, rigid->size, mesh->bodies, err);
    BL_NEW(pool, rigid->body, mesh->nodes.count, err);
    BL_NEW(pool, rigid->volume, mesh->nodes.count, err);
    for (bl_index b = 0; b < mesh->bodies; b++)
        box[b] = bl_box_empty();
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        const double volume = bl_element_volume(space, element);
        for (int i = 0; i < element->nodes; i++) {
            rigid->body[element->node[i]] = element->body;
            rigid->volume[element->node[i]] += volume / element->nodes;
            bl_box_include(&box[element->body], mesh->nodes.at[element->node[i]]);
        }
    }
    for (bl_index b = 0; b < mesh->bodies; b++) {
        rigid->centre[b] = bl_between(box[b].low, box[b].high);
        rigid->size[b] = 0.5 * bl_box_diagonal(&box[b]);
    }
    return BL_OK;
}

/* Bodies that share only an edge or a node are hinged there. */
static void add_hinges(const bl_rigid *rigid, double *gram)
{
    for (bl_index e = 0; e < rigid->mesh->elements.count; e++) {
        const bl_element *element = &rigid->mesh->elements.at[e];
        for (int i = 0; i < element->nodes; i++) {
            const bl_index node = element->node[i];
            if (rigid->body[node] == element->body)
                continue;
            for (int axis = 0; axis < 3; axis++)
                add_equality(condition_at(rigid, element->body, node, bl_axis(axis)),
                             condition_at(rigid, rigid->body[node], node, bl_axis(axis)), rigid->width, gram);
        }
    }
}

/** A frictionless surface of one body: how much each of its motions presses into that, and moves it at all. */
typedef struct {
    bl_index body;
    double pressing[SIX * SIX], moving[SIX * SIX];
} smooth_surface;

static void add_smooth_node(const bl_rigid *rigid, bl_index node, bl_vec normal, smooth_surface *surface)
{
    for (int axis = 0; axis <= 3; axis++) {
        condition own = condition_at(rigid, surface->body, node, axis < 3 ? bl_axis(axis) : normal);
        own.body = 0;
        add_product(&own, &own, 1.0, SIX, axis < 3 ? surface->moving : surface->pressing);
    }
}

/* The same force and moment, about the centre of another body. */
static condition condition_on(const bl_rigid *rigid, bl_index body, const condition *own)
{
    condition moved =
        condition_of(rigid, body, rigid->centre[own->body], bl_vec_of(own->of[0], own->of[1], own->of[2]));
    for (int i = 3; i < SIX; i++)
        moved.of[i] += own->of[i] * rigid->size[own->body] / rigid->size[body];
    return moved;
}

/* The facets of a cylinder resist its turning a little. That is no restraint, so only motions that press into the
 * surface count. `against` is the body beyond the surface, or BL_NONE for a support. */
static bl_status add_smooth_surface(bl_pool *pool, const bl_rigid *rigid, smooth_surface *surface, bl_index against,
                                    double *gram, bl_error *err)
{
    double value[SIX];
    if (surface->moving[0] == 0.0)
        return BL_OK;
    BL_TRY(bl_dense_eigen(pool, SIX, surface->pressing, value, err));
    for (int m = 0; m < SIX; m++) {
        condition mode = {.body = surface->body};
        double movement = 0.0;
        for (int i = 0; i < SIX; i++) {
            mode.of[i] = surface->pressing[m * SIX + i];
            for (int j = 0; j < SIX; j++)
                movement +=
                    surface->pressing[m * SIX + i] * surface->moving[i * SIX + j] * surface->pressing[m * SIX + j];
        }
        if (!(value[m] > SLIDING * movement))
            continue;
        if (against == BL_NONE)
            add_product(&mode, &mode, 1.0, rigid->width, gram);
        else
            add_equality(mode, condition_on(rigid, against, &mode), rigid->width, gram);
    }
    return BL_OK;
}

static bl_status add_frictionless(bl_pool *pool, const bl_rigid *rigid, const bl_restraint *first,
                                  const bl_restraint *end, bl_index body, double *gram, bl_error *err)
{
    smooth_surface surface = {body};
    for (const bl_restraint *r = first; r < end; r++)
        if (rigid->body[r->node] == body)
            add_smooth_node(rigid, r->node, r->direction, &surface);
    return add_smooth_surface(pool, rigid, &surface, BL_NONE, gram, err);
}

static void add_anchor(const bl_rigid *rigid, const bl_anchor *anchor, const bl_rotation *turn, double *gram)
{
    for (int axis = 0; axis < 3; axis++)
        add_equality(condition_of(rigid, anchor->body, anchor->position, bl_axis(axis)),
                     condition_of(rigid, anchor->other_body, bl_rotate_point(turn, anchor->position),
                                  bl_turn(bl_axis(axis), turn->axis, turn->angle)),
                     rigid->width, gram);
}

/* As if it were shut, and stuck where it has friction. Whether the loads keep it so, only the solve can tell. */
static bl_status add_lobe(bl_pool *pool, const bl_rigid *rigid, const bl_lobe *lobe, double *gram, bl_error *err)
{
    const bl_joints *joints = rigid->joints;
    smooth_surface surface = {lobe->body};
    for (const bl_contact_point *point = joints->points.at; point < joints->points.at + joints->points.count; point++) {
        if (!point->touching || &joints->lobes.at[point->lobe] != lobe)
            continue;
        if (lobe->stated->friction > 0.0)
            add_anchor(rigid, &(bl_anchor){lobe->body, lobe->other_body, rigid->mesh->nodes.at[point->node]},
                       &(bl_rotation){0}, gram);
        else
            add_smooth_node(rigid, point->node, point->normal, &surface);
    }
    return add_smooth_surface(pool, rigid, &surface, lobe->other_body, gram, err);
}

static bl_status add_joints(bl_pool *pool, const bl_rigid *rigid, double *gram, bl_error *err)
{
    const bl_joints *joints = rigid->joints;
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++)
        for (bl_index k = 0; k < joint->anchors.count; k++)
            add_anchor(rigid, &joint->anchors.at[k], &joint->turn, gram);
    for (bl_index l = 0; l < joints->lobes.count; l++)
        BL_TRY(add_lobe(pool, rigid, &joints->lobes.at[l], gram, err));
    return BL_OK;
}

static bl_status add_group(bl_pool *pool, const bl_rigid *rigid, const bl_restraint *first, const bl_restraint *end,
                           double *gram, bl_error *err)
{
    if (first->hold == BL_HOLD_NORMAL) {
        for (bl_index body = 0; body < rigid->mesh->bodies; body++)
            BL_TRY(add_frictionless(pool, rigid, first, end, body, gram, err));
        return BL_OK;
    }
    const condition leader = condition_at(rigid, rigid->body[first->node], first->node, first->direction);
    for (const bl_restraint *r = first; r < end; r++) {
        const condition own = condition_at(rigid, rigid->body[r->node], r->node, r->direction);
        if (r->hold == BL_HOLD_PLANAR)
            add_equality(own, leader, rigid->width, gram);
        else
            add_product(&own, &own, 1.0, rigid->width, gram);
    }
    return BL_OK;
}

bl_status bl_rigid_find(bl_pool *pool, const bl_body *body, const bl_nodal_restraints *nodal, bl_rigid *rigid,
                        bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    if (mesh->bodies > MOST_BODIES)
        return bl_reject(err, bl_in_file(mesh->file),
                         "the mesh falls into %" PRId64
                         " separate bodies, over the limit of %d; merge its coincident nodes",
                         mesh->bodies, MOST_BODIES);
    *rigid = (bl_rigid){.mesh = mesh, .joints = &body->joints, .width = SIX * (int)mesh->bodies};
    BL_TRY(measure_bodies(pool, body->space, rigid, err));
    double *value = NULL;
    BL_NEW(pool, rigid->motion, (bl_index)rigid->width * rigid->width, err);
    BL_NEW(pool, value, rigid->width, err);
    add_hinges(rigid, rigid->motion);
    BL_TRY(add_joints(pool, rigid, rigid->motion, err));
    for (bl_index first = 0, end = 0; first < nodal->count; first = end) {
        while (end < nodal->count && nodal->at[end].group == nodal->at[first].group)
            end++;
        BL_TRY(add_group(pool, rigid, nodal->at + first, nodal->at + end, rigid->motion, err));
    }
    BL_TRY(bl_dense_eigen(pool, rigid->width, rigid->motion, value, err));
    while (rigid->count < rigid->width && value[rigid->count] < FREE)
        rigid->count++;
    return BL_OK;
}
