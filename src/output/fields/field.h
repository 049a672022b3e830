/* A row of the table of fields, which feeds the VTU files, the probes, the report and the C API. */
#ifndef BL_OUTPUT_FIELDS_FIELD_H
#define BL_OUTPUT_FIELDS_FIELD_H

#include "assessment/results.h"

/** What a field's values depend on. */
typedef enum {
    BL_OF_MESH,
    BL_OF_STATE, /* an operating point, or an instant of a transient */
    BL_OF_LIFE
} bl_field_scope;

typedef enum { BL_AT_MNODES, BL_AT_ELEMENTS, BL_AT_FACES } bl_field_location;

/** Tensors are in the model's axes. A getter gives them as base/tensor.h holds them, and users get xx yy zz xy yz xz,
 *  with a strain's tensor shear, which is half the engineering shear. */
typedef enum {
    BL_SCALAR,
    BL_WHOLE_NUMBER,
    BL_VECTOR,
    BL_PRINCIPAL_VALUES, /* the largest first */
    BL_STRESS_TENSOR,
    BL_STRAIN_TENSOR
} bl_field_form;

/** What a run must have for a field to exist, beyond its scope. */
enum {
    BL_NEEDS_STRESS = 1,
    BL_NEEDS_CONDUCTION = 2,
    BL_NEEDS_POINT = 4, /* an instant keeps neither displacements nor loads */
    BL_NEEDS_CREEP = 8,
    BL_NEEDS_MESH_FILE = 16,
    BL_NEEDS_CONTACT = 32
};

/** Where a field appears unasked. The C API has them all. */
enum { BL_IN_VTU = 1, BL_AT_PROBES = 2 };

typedef enum { BL_LINEAR_SCALE, BL_LOG_SCALE, BL_LOG_SCALE_LOW_IS_BAD } bl_field_scale;

#define BL_LARGEST_SHOWN 1e15 /* in a file or the report: no scale of colours reaches an endless life */

typedef union {
    bl_tensor tensor; /* first, so that {0} clears all of it */
    bl_vec vec;
    double number;
} bl_field_value;

typedef struct {
    const bl_results *results;
    bl_index state; /* among the solution's solved fields, where the points come first */
} bl_field_source;

/* Many threads call these at once. NaN is "no value". */
typedef bl_field_value bl_field_getter(const bl_field_source *source, bl_index index);
typedef bl_field_value bl_field_ip_getter(const bl_field_source *source, bl_index element, int q);
typedef bl_field_value bl_field_measure(const bl_model *model, const bl_field_value *value);

typedef struct {
    const char *name; /* public and stable */
    const char *unit; /* SI; "" for a pure number */
    const char *label;
    bl_field_scope scope;
    bl_field_location location;
    bl_field_form form;
    unsigned needs, appears;
    bl_field_scale scale;          /* in the report */
    bl_field_getter *get;          /* at its location; or else */
    bl_field_ip_getter *get_at_ip; /* which is recovered at the material nodes, as stress is */
    /** NULL, or what is taken of the getter's value. A probe interpolates first, and so does not average a norm. */
    bl_field_measure *measure;
    const char *in_report; /* the quantity of src/page/units.js, if the report shows this scalar */
} bl_result_field;

/* The parts of the table, a file each. Each ends with a row that has no name. Rows with one getter should be
 * neighbours, since they then share its work. */
extern const bl_result_field BL_MESH_FIELDS[], BL_SURFACE_FIELDS[], BL_STATE_FIELDS[], BL_CONTACT_FIELDS[],
    BL_LIFE_FIELDS[];

static inline bl_field_value bl_number_value(double number)
{
    return (bl_field_value){.tensor = {{number}}};
}

/* Through the tensor, since C leaves the rest of a union unspecified, and all six numbers are summed. */
static inline bl_field_value bl_vector_value(bl_vec vec)
{
    return (bl_field_value){.tensor = {{vec.x, vec.y, vec.z}}};
}

#endif
