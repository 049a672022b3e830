/* Supports, stated displacements, ties and cyclic pairs, as fixed freedoms and equations. */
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

/* What moves a node along the directions that it cannot choose. */
typedef struct {
    bl_index node;
    bl_freedom freedom;
    bl_vec growth;               /* mm, for a unit of the expanding supports' strain */
    const bl_relation *relation; /* or NULL */
} held_node;

/* Each of these counts the terms that are not zero, and writes them if there is a file. */
static int put_term(bl_index number, int freedom, double weight, FILE *file)
{
    if (fabs(weight) <= ZERO)
        return 0;
    if (file)
        bl_deck_term(number, freedom, weight, file);
    return 1;
}

static int put_vector(bl_index number, bl_vec weight, int lead, FILE *file)
{
    int terms = 0;
    for (int i = 0; i < 3; i++)
        terms += put_term(number, (lead + i) % 3 + 1, weight.at[(lead + i) % 3], file);
    return terms;
}

/* direction . u = what its supports, its driver and its masters move the node by. */
static int put_hold(const bl_deck *deck, const held_node *held, bl_vec direction, int lead, FILE *file)
{
    const bl_freedom *freedom = &held->freedom;
    const bl_vec against = bl_scale(-1.0, direction);
    int terms = put_vector(held->node + 1, direction, lead, file);
    terms += put_term(deck->spare_node, 1, bl_dot(against, held->growth), file);
    for (int i = 0; i < freedom->shared; i++) {
        const double weight = bl_dot(against, freedom->direction[freedom->own + i]);
        terms += put_term(deck->spare_node + 1 + freedom->group[i], 1, weight, file);
    }
    if (deck->driver[held->node])
        terms += put_vector(deck->driver[held->node], against, 0, file);
    if (!held->relation)
        return terms;
    const bl_master *master = deck->model->restraints.freedoms.relations.masters.at;
    for (bl_index m = held->relation->first; m < held->relation->end; m++)
        terms += put_vector(master[m].node + 1, bl_apply_transposed(&master[m].weight, against), 0, file);
    return terms;
}

static void write_holds(const bl_deck *deck, const held_node *held, FILE *file)
{
    bl_vec row[3];
    int lead[3] = {0};
    const int directions = held_directions(&held->freedom, row, lead);
    for (int r = 0; r < directions; r++) {
        const int terms = put_hold(deck, held, row[r], lead[r], NULL);
        if (terms == 1) {
            fprintf(file, "*BOUNDARY\n%" PRId64 ",%d,%d\n", held->node + 1, lead[r] + 1, lead[r] + 1);
            continue;
        }
        fprintf(file, "*EQUATION\n%d\n", terms);
        put_hold(deck, held, row[r], lead[r], file);
    }
}

void bl_deck_supports(const bl_deck *deck, FILE *file)
{
    const bl_restraints *restraints = &deck->model->restraints;
    fputs("*NODE\n", file);
    for (bl_index number = deck->spare_node; number < deck->end_node; number++)
        fprintf(file, "%" PRId64 ",0,0,0\n", number);
    for (bl_index n = 0, next = 0; n < deck->model->body.mesh->nodes.count; n++) {
        held_node held = {n, restraints->freedoms.freedom[n], .relation = deck->relation[n]};
        if (next < restraints->expanding.count && restraints->expanding.at[next] == n)
            held.growth = bl_scale(1.0 / BL_MM, restraints->growth[next++]);
        if (held.relation && held.relation->whole)
            held = (held_node){n, .relation = held.relation};
        write_holds(deck, &held, file);
    }
    for (int freedom = 1; freedom <= 3; freedom++)
        bl_deck_centres(deck, freedom, file);
}

void bl_deck_heat_ties(const bl_deck *deck, FILE *file)
{
    const bl_relations *ties = &deck->heat_ties;
    for (const bl_relation *tie = ties->list.at; tie < ties->list.at + ties->list.count; tie++) {
        fprintf(file, "*EQUATION\n%" PRId64 "\n", tie->end - tie->first + 1);
        bl_deck_term(tie->node + 1, BL_DECK_TEMPERATURE, -1.0, file);
        for (const bl_master *master = ties->masters.at + tie->first; master < ties->masters.at + tie->end; master++)
            bl_deck_term(master->node + 1, BL_DECK_TEMPERATURE, master->weight.row[0].x, file);
    }
    bl_deck_centres(deck, BL_DECK_TEMPERATURE, file);
}
