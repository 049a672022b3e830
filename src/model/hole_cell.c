#include "model/hole_cell.h"

/* How far a hole may be from its cell. Each is worth 2 or 3% of the peak. */
static const double ALIKE_THICKNESS = 0.2, ALIKE_SHIELDING = 0.025, ALIKE_SINE = 0.04, ALIKE_AXIS = 0.1;
static const double ALIKE_STIFFNESS = 0.15; /* of a shear modulus: a crystal that is turned by about 7 degrees */
static const double LOOSEST_STEP = 0.1, LOOSER = 5.0; /* of creep, as the case's is multiplied for a cell */

static bl_cell_shape shape_of(const bl_hole *hole)
{
    return (bl_cell_shape){hole->diameter, hole->thickness, hole->pitch,
                           bl_apply(&hole->frame, bl_scale(-1.0, hole->direction))};
}

static bl_solid solid_of(const bl_body *body, const bl_hole *hole)
{
    const bl_solid *solid = bl_body_solid(body, hole->station[1].element);
    bl_mat axes;
    for (int i = 0; i < 3; i++)
        axes.row[i] = bl_apply(&hole->frame, solid->axes.row[i]);
    return bl_solid_of(solid->material, axes);
}

typedef struct {
    bl_cell_shape shape;
    const bl_material *material;
    bl_tensor_map stiffness;
    double shielding; /* about the share of the peak that its neighbours take off */
} likeness;

static likeness likeness_of(const bl_body *body, const bl_hole *hole)
{
    const bl_solid solid = solid_of(body, hole);
    const bl_cell_shape shape = shape_of(hole);
    const double closeness = shape.diameter / (bl_cell_pitch(&shape) * sqrt(1.0 - shape.axis.x * shape.axis.x));
    return (likeness){shape, solid.material, bl_solid_stiffness(&solid, body->stress_free), 0.8 * closeness};
}

/* Up to 1 if one's cell may serve the other. */
static double unlikeness(const likeness *a, const likeness *b)
{
    if (a->material != b->material || fabs(a->shape.diameter / b->shape.diameter - 1.0) > 0.01)
        return HUGE_VAL;
    double most = fabs(log(a->shape.thickness / b->shape.thickness)) / ALIKE_THICKNESS;
    most = bl_max(most, fabs(a->shielding - b->shielding) / ALIKE_SHIELDING);
    most = bl_max(most, fabs(log(a->shape.axis.z / b->shape.axis.z)) / ALIKE_SINE);
    most = bl_max(most, bl_distance(a->shape.axis, b->shape.axis) / ALIKE_AXIS);
    for (int i = 0; i < BL_VOIGT; i++)
        for (int j = 0; j < BL_VOIGT; j++)
            most = bl_max(most, fabs(a->stiffness.at[i][j] - b->stiffness.at[i][j]) /
                                    (ALIKE_STIFFNESS * a->stiffness.at[BL_XY][BL_XY]));
    return most;
}

static bl_status find_bore(bl_pool *pool, bl_hole_cell *cell, bl_error *err)
{
    const bl_mesh *mesh = cell->model.body.mesh;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        if (bl_cell_distance(&cell->shape, mesh->nodes.at[n]) < 1.0 + 1e-6)
            BL_PUSH(pool, cell->bore_nodes, n, err);
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        bool on_bore = true;
        for (int i = 0; i < mesh->faces.at[f].nodes; i++)
            on_bore &= bl_cell_distance(&cell->shape, mesh->nodes.at[mesh->faces.at[f].node[i]]) < 1.0 + 1e-6;
        if (on_bore)
            BL_PUSH(pool, cell->bore_faces, f, err);
    }
    return BL_OK;
}

/* The ties leave the cell free to slide, and to turn about the row. One edge's node holds the first, and the other's
 * the second. */
static bl_status hold(bl_pool *pool, bl_hole_cell *cell, bl_error *err)
{
    const bl_body *body = &cell->model.body;
    const bl_vec axis = cell->shape.axis, across = bl_unit_vec(bl_cross(axis, bl_axis(0)));
    const bl_vec outwards = bl_step(across, -across.z / axis.z, axis);
    bl_restraints *restraints = &cell->model.restraints;
    bl_freedom *freedom = NULL;
    double reach = 0.0;
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        reach = bl_max(reach, bl_dot(body->mesh->nodes.at[n], across));
    BL_NEW(pool, freedom, body->mesh->nodes.count, err);
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        freedom[n] = (bl_freedom){.own = 3, .direction = {bl_axis(0), bl_axis(1), bl_axis(2)}};
    for (int side = 0; side < 2; side++) {
        cell->edge[side] = bl_mesh_nearest_node(body->mesh, bl_scale(side ? reach : -reach, outwards));
        freedom[cell->edge[side]].own = side ? 2 : 0;
    }
    *restraints = (bl_restraints){body, {body->mesh->nodes.count, 3, freedom}, freedom};
    BL_NEW(pool, restraints->supported, body->mesh->nodes.count, err);
    return bl_tie_relations(pool, body->mesh, &restraints->freedoms.relations, err);
}

/* The metal beyond the sleeve is the blade's own to judge. */
static bl_status choose_metal(bl_pool *pool, bl_hole_cell *cell, bl_error *err)
{
    const bl_body *body = &cell->model.body;
    bl_eligibility *eligible = &cell->model.eligible;
    BL_NEW(pool, eligible->mnode, body->mnodes.list.count, err);
    BL_NEW(pool, eligible->ip, body->integration.count, err);
    eligible->sound = eligible->mnode;
    eligible->sound_ip = eligible->ip;
    for (bl_index s = 0; s < body->mnodes.list.count; s++)
        eligible->mnode[s] = bl_cell_distance(&cell->shape, bl_mnode_position(body, s)) < BL_SLEEVE;
    for (bl_index e = 0; e < body->mesh->elements.count; e++)
        for (int q = 0; q < bl_integration_rule(&body->integration, e)->count; q++)
            eligible->ip[body->integration.first[e] + q] = eligible->mnode[body->mesh->elements.at[e].node[q]];
    return BL_OK;
}

static bl_status make_body(bl_pool *pool, const bl_body *blade, bl_hole_cell *cell, bl_error *err)
{
    bl_body *body = &cell->model.body;
    bl_space *space = NULL;
    int *region = NULL;
    BL_TRY(bl_cell_space_new(pool, &cell->shape, &space, err));
    *body = (bl_body){space->mesh, space, .stress_free = blade->stress_free};
    BL_TRY(bl_integration_new(pool, space, &body->integration, err));
    BL_PUSH(pool, body->solids, solid_of(blade, cell->hole), err);
    BL_NEW(pool, region, body->mesh->elements.count, err);
    return bl_material_nodes_new(pool, body->mesh, region, &body->mnodes, err);
}

static bl_status cell_new(bl_pool *pool, const bl_model *blade, const bl_hole *hole, bl_hole_cell **made, bl_error *err)
{
    bl_hole_cell *cell = NULL;
    bl_case *job = NULL;
    BL_NEW(pool, cell, 1, err);
    BL_NEW(pool, job, 1, err);
    *job = (bl_case){.life = blade->job->life};
    job->life.tolerance = bl_min(LOOSER * job->life.tolerance, LOOSEST_STEP);
    *cell = (bl_hole_cell){shape_of(hole), hole, {job, .stressed = true}};
    bl_model *model = &cell->model;
    BL_TRY(make_body(pool, &blade->body, cell, err));
    BL_TRY(find_bore(pool, cell, err));
    BL_TRY(hold(pool, cell, err));
    BL_TRY(choose_metal(pool, cell, err));
    BL_TRY(bl_node_map_new(pool, model->body.space, &model->body.mnodes, &model->node_map, err));
    BL_TRY(bl_concentration_map_new(pool, job, &model->body, &model->node_map, &model->eligible, NULL,
                                    &model->concentrations, err));
    *made = cell;
    return bl_ordering_new(pool, model->body.mesh, &cell->ordering, err);
}

/* Of the holes that are still without a cell and that could stand for `first`, the one that stands for most. */
static bl_index best_pattern(const bl_holes *holes, const likeness *like, const bl_index *cell, bl_index first)
{
    bl_index end = first, best = first;
    double most = 0.0;
    while (end < holes->list.count && holes->list.at[end].row == holes->list.at[first].row)
        end++;
    const bl_index stride = 1 + (end - first) / 64; /* which bounds the work for a long table */
    for (bl_index h = first; h < end; h += stride) {
        if (cell[h] != BL_NONE || unlikeness(&like[h], &like[first]) > 1.0)
            continue;
        double served = 0.0;
        for (bl_index k = first; k < end; k++) {
            const double apart = cell[k] == BL_NONE ? unlikeness(&like[h], &like[k]) : HUGE_VAL;
            served += apart <= 1.0 ? 1.0 - 0.2 * apart * apart : 0.0;
        }
        best = served > most * (1.0 + 1e-9) ? h : best;
        most = bl_max(most, served);
    }
    return best;
}

bl_status bl_hole_cells_new(bl_pool *pool, const bl_model *blade, bl_hole_cells *cells, bl_error *err)
{
    const bl_holes *holes = &blade->body.holes;
    likeness *like = NULL;
    *cells = (bl_hole_cells){0};
    BL_NEW(pool, like, holes->list.count, err);
    BL_NEW(pool, cells->of_hole, holes->list.count, err);
    for (bl_index h = 0; h < holes->list.count; h++) {
        like[h] = likeness_of(&blade->body, &holes->list.at[h]);
        cells->of_hole[h] = BL_NONE;
    }
    for (bl_index first = 0; first < holes->list.count; first++) {
        if (cells->of_hole[first] != BL_NONE)
            continue;
        const bl_index pattern = best_pattern(holes, like, cells->of_hole, first);
        const bl_hole *hole = &holes->list.at[pattern];
        for (bl_index h = first; h < holes->list.count && holes->list.at[h].row == hole->row; h++)
            if (cells->of_hole[h] == BL_NONE && unlikeness(&like[pattern], &like[h]) <= 1.0)
                cells->of_hole[h] = cells->list.count;
        bl_hole_cell *cell = NULL;
        BL_TRY(cell_new(pool, blade, hole, &cell, err));
        BL_PUSH(pool, cells->list, cell, err);
    }
    return BL_OK;
}

bl_vec bl_cell_to_blade(const bl_hole_cell *cell, const bl_hole *hole, bl_vec point)
{
    const bl_vec in_wall = bl_step(point, -point.z / cell->shape.axis.z, cell->shape.axis);
    return bl_add(bl_hole_point(hole, 0.5 - point.z / cell->shape.thickness),
                  bl_apply_transposed(&hole->frame, in_wall));
}
