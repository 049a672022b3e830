/* The state of reading an Abaqus or CalculiX deck. Private to inp.c and read_inp*.c. */
#ifndef BL_MESH_FORMATS_INP_H
#define BL_MESH_FORMATS_INP_H

#include "mesh/formats/deck.h"

typedef struct {
    const char *name;
    bl_draft *draft;
    int instances;
} bl_inp_part;

/** Each instance numbers its nodes and elements afresh, so its tags get an offset. */
typedef struct {
    const char *name;
    bl_index part;
    int64_t offset;
} bl_inp_instance;

/** How the contact pairs that name it behave. */
typedef struct {
    const char *name, *unread;
    double friction, stiffness; /* as in bl_draft_joint */
    bool tied, states_heat;
} bl_inp_interaction;

/** A card that names a contact pair by its surfaces. It gives a gap, unless it leaves the pair unread. */
typedef struct {
    bl_origin at;
    const char *keyword, *on, *to, *unread;
    double gap;
} bl_inp_amendment;

typedef struct {
    BL_LIST(bl_inp_interaction *) interactions;
    bl_inp_interaction *current; /* that *FRICTION and its like describe now, or NULL */
    BL_LIST(bl_inp_amendment) amendments;
    double modulus; /* the largest of any material */
    bool in_steps;
} bl_inp_joints;

enum { BL_INP_MOST_OPTIONS = 16 };

typedef struct {
    bl_deck deck;
    bl_draft *whole;
    bl_log *log;
    BL_LIST(bl_inp_part) parts;
    BL_LIST(bl_inp_instance) instances;
    bl_inp_joints joints;
    /* Where definitions go now: */
    bl_draft *draft;
    bl_inp_instance scope; /* no name outside an instance */
    bl_frame placement, system;
    /* The current card: */
    const char *keyword, *option[BL_INP_MOST_OPTIONS][2];
    bl_origin at;
} bl_inp;

/** Takes the current line as a card's keyword and options, and moves on. */
void bl_inp_read_keyword(bl_inp *in);

/** Its value, "" if it has none, or NULL if the card does not have the option. */
const char *bl_inp_option(const bl_inp *in, const char *name);
bl_status bl_inp_required(const bl_inp *in, const char *name, const char **value, bl_error *err);

/** The card's next data line and where it is, or NULL at the next card. */
bl_status bl_inp_data(bl_inp *in, char **line, bl_origin *at, bl_error *err);

/** Finds or makes a set of the current scope. */
bl_status bl_inp_set(bl_inp *in, const char *name, bl_draft_set **set, bl_error *err);

typedef bl_status bl_inp_card(bl_inp *in, bl_error *err);
bl_inp_card bl_inp_nodes, bl_inp_elements, bl_inp_system, bl_inp_members, bl_inp_surface, bl_inp_begin_part,
    bl_inp_begin_instance, bl_inp_end_scope;

bl_inp_card bl_inp_tie, bl_inp_contact_pair, bl_inp_surface_interaction, bl_inp_end_interaction, bl_inp_friction,
    bl_inp_surface_behavior, bl_inp_gap_heat, bl_inp_cohesion, bl_inp_elastic, bl_inp_change_interaction,
    bl_inp_clearance, bl_inp_change_pairs;

/** Has the current card named in the warning about those that are not read. */
bl_inp_card bl_inp_ignore_card;

/** Its surfaces are of the current scope, and the first one's name ends its label. */
bl_status bl_inp_add_joint(bl_inp *in, bl_draft_joint joint, bl_error *err);

/** Gives each contact pair its behaviour, which may stand anywhere in the deck. */
bl_status bl_inp_settle_joints(bl_inp *in, bl_error *err);

/** A set of a part with one instance is named after the part, and the instance's name becomes its alias. */
bl_status bl_inp_name_sets(bl_inp *in, bl_error *err);

#endif
