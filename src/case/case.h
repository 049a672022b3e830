/* A case file as plain structs in SI. */
#ifndef BL_CASE_CASE_H
#define BL_CASE_CASE_H

#include "base/file_ledger.h"
#include "case/attributes.h"
#include "case/mission.h"
#include "case/zone.h"
#include "cooling/scheme.h"
#include "geometry/surfaces.h"
#include "life/damage.h"
#include "loads/applied.h"
#include "loads/body.h"
#include "loads/load.h"
#include "mesh/read.h"
#include "stress/support.h"

typedef struct {
    bl_origin at;
    const bl_material *material;
    bl_names on;        /* none: whatever the others leave */
    bool in_model_axes; /* else `axes` start from the rotor's axis and the span, as x and z */
    bl_mat axes;
} bl_case_material;

typedef struct {
    bl_origin at;
    const char *name;
    bl_index like; /* or BL_NONE */
    double speed;
    bool speed_stated;
    double nominal[BL_SIGNALS]; /* the temperatures that a recording would show here; 0 if not given */
    bl_load_list loads;
    bl_forces forces; /* with those that it inherits, as are the next */
    bl_displacements displacements;
    bl_ports ports;
    bl_gases gases;
    bool raised; /* it only shows the effect of a recorded temperature, and is in no mission */
} bl_point;

typedef struct {
    bl_origin at;
    const char *name;
    bl_vec position;
} bl_probe;

typedef struct {
    bl_origin at;
    bool relaxed, sensitivity;
    bl_rule_options rules;
    bool neuber_stated;             /* else it applies only where a card has a cyclic curve */
    double creep_strain, clearance; /* limits; the clearance is 0 if not given */
    double tolerance;
    bool every_hole;     /* is followed in its own local model, and not just the worst of each row */
    bool creep_at_nodes; /* relaxed creep's damage is extrapolated from the integration points */
} bl_life_options;

/** Automatic refinement of the mesh. */
typedef struct {
    bool given;
    bl_origin at;
    double tolerance; /* the relative change of a life that counts as settled */
    bl_index most_nodes;
} bl_adapt_options;

/* For false and for true. */
extern const char *const BL_CREEP_NAMES[], *const BL_NOTCH_NAMES[], *const BL_INTERACTION_NAMES[];
extern const char *const BL_CREEP_DAMAGE_NAMES[];

/** A feature that is not meshed. */
typedef struct {
    bl_origin at;
    const char *name;
    bl_names on; /* none: any node */
    bl_vec centre;
    double radius; /* 0: at any distance */
    double factor[BL_MODES];
} bl_concentration;

typedef struct {
    bl_origin at;
    const char *name;
    bl_names settings;     /* NAME=VALUE, that override its parameters */
    bl_file_ledger *files; /* read so far, the case first */
    bl_mesh_source mesh;
    bl_mesh_sources further_meshes;
    bl_adapt_options adapt;
    bl_surface_list surfaces;
    BL_LIST(bl_case_material) materials;
    bl_rotor rotor;
    double stress_free;
    bl_support_list supports; /* and then one for each direction of a set that a <displacement> drives */
    bl_joint_list joints;
    bl_pulls pulls;
    bl_scheme scheme;
    bl_hole_rows holes; /* but for those that film rows place */
    BL_LIST(bl_point) points;
    BL_LIST(bl_coating) coatings;
    bl_recording recording;
    BL_LIST(bl_mission) missions; /* several are a mix */
    bl_life_options life;
    BL_LIST(bl_concentration) concentrations;
    bl_zones regions, ignored;
    BL_LIST(bl_requirement) requirements;
    BL_LIST(bl_probe) probes;
} bl_case;

static inline bl_index bl_case_meshes(const bl_case *job)
{
    return 1 + job->further_meshes.count;
}

static inline const bl_mesh_source *bl_case_mesh(const bl_case *job, bl_index m)
{
    return m == 0 ? &job->mesh : &job->further_meshes.at[m - 1];
}

/** Whether any of its meshes is a script, which may use any parameter. */
bool bl_case_has_script(const bl_case *job);

/** Reads the case, its cards and its mission table. `overrides` are NAME=VALUE, for declared parameters. */
bl_status bl_case_read(const bl_reader *given, const char *path, const bl_names *overrides, bl_log *log, bl_case **job,
                       bl_error *err);

bl_status bl_case_check_files(const bl_case *job, bl_error *err);

/** Lists the points that recordings are laid between, unless that is done. An error is blamed on `at`. */
bl_status bl_choose_recorded_points(bl_pool *pool, bl_case *job, bl_origin at, bl_error *err);

#endif
