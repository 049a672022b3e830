/* The contact pairs of an Ansys file. A pair is the contact and target elements that share a set of real constants.
 * How it behaves is spread over that set, the type of its contact elements, and their material. */
#ifndef BL_MESH_FORMATS_CDB_CONTACT_H
#define BL_MESH_FORMATS_CDB_CONTACT_H

#include "mesh/draft.h"

enum { BL_TARGE170 = 170, BL_CONTA173 = 173, BL_CONTA174 = 174 };

static inline bool bl_cdb_is_of_pair(int64_t number)
{
    return number == BL_TARGE170 || number == BL_CONTA173 || number == BL_CONTA174;
}

typedef struct {
    bl_origin at;
    int64_t number; /* such as 174 */
    int64_t type, real, material;
    const int64_t *node;
    int nodes;
} bl_cdb_element;

typedef enum { BL_KEY_OPTION, BL_REAL_CONSTANT, BL_MATERIAL_PROPERTY } bl_cdb_table;

/** What a material says of contact. Any but the first two makes a pair not plain. */
enum { BL_MP_FRICTION = 1, BL_TB_FRICTION, BL_OTHER_LAW };

/** Of a type, a real constant set or a material. */
typedef struct {
    bl_cdb_table table;
    int64_t owner; /* BL_NONE if it is an expression */
    int64_t item;  /* from 1 */
} bl_cdb_setting;

typedef struct {
    bl_origin at;
    const char *title;
    int64_t real, type, material;
    bool mixed, piloted;
    bl_draft_set contact, target; /* only their facets */
} bl_cdb_pair;

typedef struct {
    double value;
    bool changed; /* after the first solution, or under a condition */
} bl_cdb_value;

typedef struct {
    bl_origin at;
    int64_t type, number;
} bl_cdb_pair_type;

typedef struct {
    bl_draft *draft;
    const char *title;  /* that Workbench's last heading gives a contact; or NULL */
    const char *unread; /* why no pair can be taken; or NULL */
    bool adjusted;      /* CNCHECK closes gaps */
    bool solved;        /* so that what follows is another step */
    int conditions;     /* *IF blocks that are open */
    double conductance; /* the file's unit of it, in W/m2/K; 0 if it is not known */
    BL_LIST(bl_cdb_pair) pairs;
    BL_LIST(bl_cdb_value) values;
    BL_LIST(bl_cdb_pair_type) types;
    bl_map pair_of_real, value_of_setting, used_types;
} bl_cdb_contacts;

bl_status bl_cdb_add_pair_type(bl_cdb_contacts *contacts, bl_cdb_pair_type type, bl_error *err);
bl_status bl_cdb_add_pair_element(bl_cdb_contacts *contacts, const bl_cdb_element *element, bl_error *err);

/** `value` is NaN for a table or an expression. */
bl_status bl_cdb_set(bl_cdb_contacts *contacts, bl_cdb_setting setting, double value, bl_error *err);

/** A further entry of a table, which stays a plain value only while they are all the same. */
bl_status bl_cdb_extend(bl_cdb_contacts *contacts, bl_cdb_setting setting, double value, bl_error *err);

/** Gives the draft a joint and two sets for each pair. */
bl_status bl_cdb_settle_pairs(bl_cdb_contacts *contacts, bl_error *err);

#endif
