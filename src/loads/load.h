/* The loads of an operating point as the case states them. */
#ifndef BL_LOADS_LOAD_H
#define BL_LOADS_LOAD_H

#include "base/units.h"

typedef enum { BL_CONVECTION, BL_FIXED_TEMPERATURE, BL_FLUX, BL_PRESSURE, BL_SCALE, BL_LOAD_KINDS } bl_load_kind;

/** What a load gives, as a constant or a column. Those before BL_FACE_FIELDS are held on faces. */
typedef enum {
    BL_FIELD_HTC,
    BL_FIELD_TEMPERATURE, /* that drives the heat flux */
    BL_FIELD_HEAT_FLUX,   /* into the metal */
    BL_FIELD_PRESSURE,
    BL_FACE_FIELDS,
    BL_FIELD_METAL_TEMPERATURE = BL_FACE_FIELDS,
    BL_FIELD_X,
    BL_FIELD_Y,
    BL_FIELD_Z,
    BL_FIELDS
} bl_field;

typedef struct {
    const char *name;
    bl_quantity quantity;
    const char *const *columns; /* the names it is known by; ends with NULL */
} bl_field_facts;

extern const bl_field_facts BL_FIELD_FACTS[BL_FIELDS];

typedef struct {
    const char *name; /* of its element in the case */
    int fields;
    bl_field field[BL_FACE_FIELDS];
    const char *attribute[BL_FACE_FIELDS]; /* that gives each as a constant */
} bl_load_facts;

extern const bl_load_facts BL_LOAD_FACTS[BL_LOAD_KINDS];

typedef struct {
    const char *path; /* NULL if the load has no table */
    double tolerance; /* 0 for the default */
} bl_load_table;

typedef struct {
    bl_load_kind kind;
    bl_origin at;
    bl_names on; /* none: the whole body */
    bl_load_table table;
    bool given[BL_FIELDS];
    double value[BL_FIELDS]; /* SI; for BL_SCALE, factors */
} bl_load;

typedef BL_LIST(bl_load) bl_load_list;

#endif
