/* The parts of the decks. Private to this folder. */
#ifndef BL_OUTPUT_CALCULIX_DECK_H
#define BL_OUTPUT_CALCULIX_DECK_H

#include "solution/solution.h"

#include <stdio.h>

/* CalculiX reads no more than 20 characters of a number. */
#define BL_DECK_NUMBER "%.12g"

/* One of each in the deck's units, in SI. Lengths are BL_MM, and stresses BL_MPA. */
#define BL_DECK_DENSITY 1e12
#define BL_DECK_SPECIFIC_HEAT 1e-6
#define BL_DECK_HEAT 1e-3
#define BL_DECK_HEAT_FLUX 1e3

enum { BL_DECK_TEMPERATURE = 11 }; /* its number among a node's freedoms */

typedef struct {
    bl_pool *pool;
    const bl_model *model;
    const bl_solution *solved; /* for its temperatures */
    bl_index *split;           /* of each element: its number from 1 among the pyramids that are split, or 0 */
    BL_LIST(bl_tie) centres;   /* the node that each of those gains, in the middle of its base */
    /** The number of a node of no element, whose first freedom is the strain of expanding supports. Those of planar
     *  supports follow. */
    bl_index spare_node;
    bl_index *driver;  /* of each node that a <displacement> moves: the number of a further spare node; else 0 */
    bl_index end_node; /* after the last of those */
    const bl_relation **relation; /* of each node's displacement, or NULL */
    bl_relations heat_ties;
    bool *heat_tied; /* of each node */
    double *scalar;  /* room for each node */
    bl_vec *vector;
} bl_deck;

bl_status bl_deck_new(bl_pool *pool, const bl_solution *solved, bl_deck *deck, bl_error *err);

/** A step of bl_deck_new. */
bl_status bl_deck_split_pyramids(bl_deck *deck, bl_error *err);

/** A face of the mesh as CalculiX numbers it. The base of a split pyramid is two. */
typedef struct {
    int count;
    bl_index element[2];
    int side[2];
} bl_deck_face;

bl_deck_face bl_deck_face_of(const bl_deck *deck, bl_index f);

/** The share of a face's area that an integration point stands for. */
double bl_deck_share(const bl_deck *deck, bl_index f, int q);

/** A line for each part of the face: its element, the letter and number of its side, and the values. */
void bl_deck_face_load(const bl_deck *deck, bl_index f, char letter, const double *value, int values, FILE *file);

/** One term of an equation. `node` is the deck's number. */
static inline void bl_deck_term(bl_index node, int freedom, double weight, FILE *file)
{
    fprintf(file, "%" PRId64 ",%d," BL_DECK_NUMBER "\n", node, freedom, weight);
}

void bl_deck_nodes(const bl_deck *deck, FILE *file);
void bl_deck_elements(const bl_deck *deck, int solid, FILE *file);

/** The equations of the centres of split pyramids. */
void bl_deck_centres(const bl_deck *deck, int freedom, FILE *file);

void bl_deck_model(const bl_deck *deck, FILE *file);
void bl_deck_supports(const bl_deck *deck, FILE *file);
void bl_deck_contacts(const bl_deck *deck, FILE *file);
void bl_deck_heat_ties(const bl_deck *deck, FILE *file);
void bl_deck_conductances(const bl_deck *deck, FILE *file);
void bl_deck_heat_loads(const bl_deck *deck, bl_index p, FILE *file);
bl_status bl_deck_forces(const bl_deck *deck, bl_index p, FILE *file, bl_error *err);

/** Of every node, for a point that does not conduct. */
void bl_deck_temperatures(const bl_deck *deck, bl_index p, FILE *file);

#endif
