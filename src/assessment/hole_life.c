#include "assessment/hole_life.h"

#include "assessment/creep_solver.h"

/* Of the bore's peak stress. A crystal is so much softer one way that such a node can still have the peak strain. */
static const double CANDIDATE = 0.6;
static const double PAST_FATIGUE = 3.0; /* times the life at the elastic stress, which relaxation can lengthen */
static const double PAST_LIFE = 1.2;

static bl_status fields_new(bl_pool *pool, const bl_hole_surroundings *blade, const bl_hole_cell *cell, bool whole,
                            bl_cell_field **fields, bl_life_basis *basis, bl_error *err)
{
    const bl_index count = blade->solution->solved.count;
    bl_cell_field *field = NULL;
    bl_solved *solved = NULL;
    BL_NEW(pool, field, count, err);
    BL_NEW(pool, solved, count, err);
    for (bl_index i = 0; i < count; i++) {
        BL_TRY(bl_cell_field_new(pool, cell, whole, &field[i], err));
        solved[i] = (bl_solved){field[i].temperature, &field[i].elastic};
    }
    *fields = field;
    *basis = (bl_life_basis){{&cell->model, blade->basis.exposure.spectrum, solved},
                             blade->basis.options,
                             .creep_reading = BL_EXTRAPOLATED_LINEARLY};
    return BL_OK;
}

static void fill_fields(const bl_hole_surroundings *blade, const bl_hole_life *life, const bl_cell_field *field)
{
    for (bl_index i = 0; i < blade->solution->solved.count; i++) {
        const bl_hole_loads loads = bl_hole_loads_of(blade->solution, i, life->hole, life->solved);
        bl_cell_field_fill(life->solved, &loads, &field[i]);
    }
}

bl_status bl_bore_fields_new(bl_pool *pool, const bl_hole_surroundings *blade, const bl_hole_cell *cell,
                             bl_bore_fields *bore, bl_error *err)
{
    BL_NEW(pool, bore->wanted, cell->model.body.mesh->nodes.count, err);
    return fields_new(pool, blade, cell, false, &bore->field, &bore->basis, err);
}

/* Those near the peak of any field that itself comes near the highest. */
static void choose_candidates(const bl_hole_surroundings *blade, const bl_indices *nodes, const bl_bore_fields *bore)
{
    double highest = 0.0;
    for (bl_index i = 0; i < blade->solution->solved.count; i++)
        for (bl_index k = 0; k < nodes->count; k++)
            highest = bl_max(highest, bl_von_mises(&bore->field[i].elastic.stress[nodes->at[k]]));
    for (bl_index k = 0; k < nodes->count; k++) {
        bool *wanted = &bore->wanted[nodes->at[k]];
        *wanted = false;
        for (bl_index i = 0; i < blade->solution->solved.count; i++)
            *wanted |= bl_von_mises(&bore->field[i].elastic.stress[nodes->at[k]]) >= CANDIDATE * highest;
    }
}

bl_status bl_screen_hole(bl_pool *pool, const bl_hole_surroundings *blade, const bl_bore_fields *bore,
                         const bl_hole_life *life, bl_bore_peaks *peaks, bl_error *err)
{
    const bl_indices *nodes = &life->solved->cell->bore_nodes;
    bl_pool *scratch = NULL;
    bl_mnode_life *lives = NULL;
    fill_fields(blade, life, bore->field);
    choose_candidates(blade, nodes, bore);
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(bl_mnode_lives(scratch, &bore->basis, bore->wanted, &lives, err));
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        bl_index worst = nodes->at[0];
        for (bl_index k = 1; k < nodes->count; k++)
            worst = lives[nodes->at[k]].damage[mode] > lives[worst].damage[mode] ? nodes->at[k] : worst;
        peaks->node[mode] = worst;
        peaks->damage[mode] = lives[worst].damage[mode];
    }
    bl_pool_free(scratch);
    return BL_OK;
}

/* From the cell into the blade. */
static void place(const bl_hole_life *life, bl_location *location)
{
    const bl_hole_cell *cell = life->solved->cell;
    const double depth = 1.0 - bl_cell_height(cell, location->position);
    location->hole = life->hole;
    location->mnode = life->hole->mnode[(int)rint(depth)];
    location->position = bl_cell_to_blade(cell, life->hole, location->position);
}

/* The shares of the segments stay those of the elastic stress. */
static void scale_accounts(bl_index rows, bl_location *location)
{
    for (bl_mode mode = 0; mode < BL_MODES; mode++) {
        double *by_row = location->account[mode].by_row, sum = 0.0;
        for (bl_index row = 0; row < rows; row++)
            sum += by_row[row];
        for (bl_index row = 0; row < rows; row++)
            by_row[row] *= sum > 0.0 ? location->damage[mode] / sum : 0.0;
    }
}

bl_status bl_estimate_hole(bl_pool *pool, const bl_hole_surroundings *blade, const bl_bore_fields *bore,
                           const bl_bore_peaks *peaks, const bl_mnode_life *estimate, bl_hole_life *life, bl_error *err)
{
    const bl_index node =
        peaks->node[estimate->damage[BL_CREEP] > estimate->damage[BL_FATIGUE] ? BL_CREEP : BL_FATIGUE];
    bl_pool *scratch = NULL;
    bl_mnode_life *lives = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, lives, node + 1, err);
    lives[node] = *estimate;
    fill_fields(blade, life, bore->field);
    BL_TRY(bl_location_new(pool, &bore->basis, lives, node, &life->location, err));
    bl_pool_free(scratch);
    scale_accounts(blade->basis.exposure.spectrum->rows.count, &life->location);
    place(life, &life->location);
    life->location.basis.exposure.solution = NULL;
    return BL_OK;
}

static bl_status relax(bl_pool *pool, const bl_hole_surroundings *blade, const bl_hole_life *life, double horizon,
                       bl_life_basis *basis, bl_error *err)
{
    bl_creep_history *creep = NULL;
    bl_creep_drive drive;
    BL_NEW(pool, creep, 1, err);
    BL_TRY(bl_hole_drive_new(pool, blade->basis.exposure.model, blade->basis.creep, life->section, life->solved, &drive,
                             err));
    const bl_creep_plan plan = {&life->solved->balancer, blade->states, {1.0}, bl_min(horizon, BL_LONGEST_FOLLOWED), "",
                                .drive = &drive};
    basis->creep = creep;
    return bl_follow_creep(pool, &basis->exposure, &plan, &(bl_log){0}, creep, err);
}

static bl_status judge(bl_pool *pool, const bl_hole_life *life, const bl_life_basis *basis, bl_mnode_life **lives,
                       bl_location *location, bl_error *err)
{
    const bl_model *cell = basis->exposure.model;
    BL_TRY(bl_mnode_lives(pool, basis, cell->eligible.mnode, lives, err));
    BL_TRY(bl_location_new(pool, basis, *lives, bl_shortest_life(cell, *lives, cell->eligible.mnode), location, err));
    place(life, location);
    return BL_OK;
}

bl_status bl_follow_hole(bl_pool *pool, const bl_hole_surroundings *blade, const bl_bore_peaks *peaks,
                         bl_hole_life *life, bl_error *err)
{
    const bl_creep_history *creep = blade->basis.creep;
    bl_cell_field *field = NULL;
    bl_life_basis basis;
    BL_TRY(fields_new(pool, blade, life->solved->cell, true, &field, &basis, err));
    fill_fields(blade, life, field);
    if (creep)
        BL_TRY(relax(pool, blade, life, PAST_FATIGUE * bl_missions(peaks->damage[BL_FATIGUE]), &basis, err));
    BL_TRY(judge(pool, life, &basis, &life->mnode, &life->location, err));
    life->location.projected |= creep && bl_is_projected_from(&life->location, bl_missions_followed(creep));
    life->followed = true;
    return BL_OK;
}

bl_status bl_judge_hole_again(bl_pool *pool, const bl_hole_life *life, const bl_life_basis *basis,
                              bl_location *location, bl_error *err)
{
    bl_mnode_life *lives = NULL;
    return judge(pool, life, basis, &lives, location, err);
}

bl_status bl_hole_life_if(bl_pool *pool, const bl_hole_surroundings *changed, const bl_hole_life *life,
                          double *missions, bl_error *err)
{
    const bl_exposure *blade = &changed->basis.exposure;
    bl_life_basis basis = life->location.basis;
    bl_pool *scratch = NULL;
    bl_cell_field spin;
    bl_location location;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    basis.exposure.hotter = blade->hotter;
    basis.exposure.faster = blade->faster;
    if (blade->spin) {
        const bl_hole_loads loads = bl_hole_loads_of_stress(&blade->model->body, life->hole, blade->spin->stress);
        BL_TRY(bl_cell_field_new(scratch, life->solved->cell, true, &spin, err));
        bl_cell_field_fill(life->solved, &loads, &spin);
        basis.exposure.spin = &spin.elastic;
    }
    if (basis.creep)
        BL_TRY(relax(scratch, changed, life, PAST_LIFE * life->location.missions, &basis, err));
    BL_TRY(bl_judge_hole_again(scratch, life, &basis, &location, err));
    *missions = location.missions;
    bl_pool_free(scratch);
    return BL_OK;
}
