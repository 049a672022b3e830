/* The state of reading an Ansys file. Private to read_cdb.c and cdb_commands.c. */
#ifndef BL_MESH_FORMATS_CDB_H
#define BL_MESH_FORMATS_CDB_H

#include "mesh/formats/cdb_contact.h"
#include "mesh/formats/deck.h"

typedef struct {
    bl_deck deck;
    bl_draft *draft;
    double metres; /* in the length unit that the case states */
    bl_log *log;
    bl_map parameters;                     /* the value plus 1, or 0 if it is no whole number */
    bl_map number_of_type, option_of_type; /* the element's number, such as 186, and its first key option */
    int64_t type, real, material;          /* for compact blocks */
    bl_cdb_contacts contacts;
    bl_cdb_setting next_constant; /* where RMORE goes on */
    bl_cdb_setting open_table;    /* what TBDATA gives; no item unless that is friction */
} bl_cdb;

enum { BL_CDB_MOST_FIELDS = 14 };

/** A command's name, and the fields after it. Those that it does not have are empty. */
typedef struct {
    const char *name, *field[BL_CDB_MOST_FIELDS];
} bl_cdb_command;

/** A whole number or a parameter's value, or BL_NONE if that is not known. May pass over a prefix, as in SOLID186. */
int64_t bl_cdb_number(const bl_cdb *in, const char *field, bool prefixed);

/** An empty field is 0, and an expression or a table is NaN. */
double bl_cdb_real(const bl_cdb *in, const char *field);

/** Workbench gives types by parameters, as in *SET,tid,3. */
bl_status bl_cdb_set_parameter(bl_cdb *in, const char *name, const char *value, bl_error *err);

/** Follows a command if it says how contact pairs behave. */
bl_status bl_cdb_follow(bl_cdb *in, const bl_cdb_command *command, bl_error *err);

#endif
