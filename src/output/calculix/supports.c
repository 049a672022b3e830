/* Supports and ties, as fixed freedoms and equations. */
#include "output/calculix/deck.h"

static const double ZERO = 1e-9;

/* Reduces the projection onto the held directions, so that each row leads with an axis that no other row has. */
static int held_directions(const bl_freedom *freedom, bl_vec row[3], int lead[3])
{
    for (int axis = 0; axis < 3; axis++) {
        row[axis] = bl_axis(axis);
        for (int i = 0; i < freedom->own; i++)
            row[axis] = bl_across(row[axis], freedom->direction[i]);
    }
    for (int r = 0; r < 3 - freedom->own; r++) {
        int best = 3 * r;
        for (int k = 3 * r; k < 9; k++)
            best = fabs(row[k / 3].at[k % 3]) > fabs(row[best / 3].at[best % 3]) ? k : best;
        const bl_vec pivot = bl_scale(1.0 / row[best / 3].at[best % 3], row[best / 3]);
        lead[r] = best % 3;
        row[best / 3] = row[r];
        for (int other = 0; other < 3; other++)
            row[other] = other == r ? pivot : bl_step(row[other], -row[other].at[lead[r]], pivot);
    }
    return 3 - freedom->own;
}

/* direction . u = what the planar supports and the expanding ones move the node by. */
static void write_hold(const bl_deck *deck, bl_index node, bl_vec direction, int lead, bl_vec growth, FILE *file)
{
    const bl_freedom *freedom = &deck->model->restraints.freedoms.freedom[node];
    const bl_index spare = deck->spare_node;
    struct {
        bl_index node;
        int freedom;
        double weight;
    } term[7] = {[3] = {spare, 1, -bl_dot(direction, growth)}};
    for (int i = 0; i < 3; i++) {
        term[i].node = node + 1;
        term[i].freedom = (lead + i) % 3 + 1;
        term[i].weight = direction.at[(lead + i) % 3];
    }
    for (int i = 0; i < freedom->shared; i++) {
        term[4 + i].node = spare + 1 + freedom->group[i];
        term[4 + i].freedom = 1;
        term[4 + i].weight = -bl_dot(direction, freedom->direction[freedom->own + i]);
    }
    int terms = 0;
    for (int i = 0; i < BL_COUNT(term); i++)
        terms += fabs(term[i].weight) > ZERO;
    if (terms == 1) {
        fprintf(file, "*BOUNDARY\n%" PRId64 ",%d,%d\n", node + 1, lead + 1, lead + 1);
        return;
    }
    fprintf(file, "*EQUATION\n%d\n", terms);
    for (int i = 0; i < BL_COUNT(term); i++)
        if (fabs(term[i].weight) > ZERO)
            bl_deck_term(term[i].node, term[i].freedom, term[i].weight, file);
}

static bool is_tied(const bl_mesh *mesh, bl_index node)
{
    for (bl_index t = 0; t < mesh->ties.count; t++)
        if (mesh->ties.at[t].node == node)
            return true;
    return false;
}

void bl_deck_supports(const bl_deck *deck, FILE *file)
{
    const bl_model *model = deck->model;
    const bl_mesh *mesh = model->body.mesh;
    const bl_restraints *restraints = &model->restraints;
    fputs("*NODE\n", file);
    for (bl_index i = 0; i <= restraints->freedoms.groups; i++)
        fprintf(file, "%" PRId64 ",0,0,0\n", deck->spare_node + i);
    for (bl_index n = 0, next = 0; n < mesh->nodes.count; n++) {
        const bool expands = next < restraints->expanding.count && restraints->expanding.at[next] == n;
        const bl_vec growth = expands ? bl_scale(1.0 / BL_MM, restraints->growth[next++]) : bl_vec_of(0, 0, 0);
        bl_vec row[3];
        int lead[3] = {0};
        const int held = held_directions(&restraints->freedoms.freedom[n], row, lead);
        if (held == 0 || is_tied(mesh, n))
            continue;
        for (int r = 0; r < held; r++)
            write_hold(deck, n, row[r], lead[r], growth, file);
    }
    for (int freedom = 1; freedom <= 3; freedom++)
        bl_deck_ties(deck, freedom, file);
}
