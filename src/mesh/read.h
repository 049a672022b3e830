/* Reading a mesh in any known format. */
#ifndef BL_MESH_READ_H
#define BL_MESH_READ_H

#include "mesh/draft.h"
#include "mesh/set_checks.h"
#include "text/text.h"

/** A parameter of the case, offered to a geometry script. */
typedef struct {
    const char *name, *value;
    bool declared_number; /* whatever it has been set to since */
    bool used_elsewhere;  /* if not, the script is its only reader, and must not overwrite it */
} bl_parameter;

typedef BL_LIST(bl_parameter) bl_parameters;

/** Elements have this size within the ball, even below the smallest size, and grow away from it. There may be many
 *  thousands. */
typedef struct {
    bl_vec centre;
    double radius, size;
    bool steep; /* they grow by 0.7 of the distance, rather than 0.4 */
} bl_refinement;

typedef BL_LIST(bl_refinement) bl_refinements;

/** How a CAD solid is meshed. Lengths are in metres; 0 takes the default. The balls apply to any remeshable mesh. */
typedef struct {
    bool given; /* any of the next three */
    double size, smallest;
    double curvature; /* elements to a full circle */
    bl_refinements refinements;
} bl_sizing;

/** Where a mesh is put: it turns about the origin, and then shifts. */
typedef struct {
    bool given;
    bl_mat turn;
    bl_vec shift;
} bl_placement;

typedef struct {
    const char *path;
    const char *name; /* that its sets begin with; may be NULL for a case's first mesh */
    bl_origin named_at;
    bl_mesh_options options;
    bl_parameters parameters;
    bool *mentioned; /* if not NULL, a script marks here the parameters that it uses, and warns of no other */
    bl_sizing sizing;
    bl_placement placement; /* which bl_mesh_read leaves to its caller */
    bl_names contacts;      /* names that the file's contacts cannot have */
    bl_set_uses uses;
} bl_mesh_source;

typedef BL_LIST(bl_mesh_source) bl_mesh_sources;

bl_status bl_mesh_read(bl_pool *pool, const bl_mesh_source *source, bl_log *log, bl_mesh **mesh, bl_error *err);

/** A format's reader fills the draft from the file's bytes. */
typedef bl_status bl_mesh_reader(const bl_mesh_source *source, bl_bytes bytes, bl_log *log, bl_draft *draft,
                                 bl_error *err);

bl_mesh_reader bl_read_msh, bl_read_geo, bl_read_cad, bl_read_inp, bl_read_cdb, bl_read_bdf, bl_read_unv;

/** Reads bytes already in memory with the given reader. */
bl_status bl_mesh_parse(bl_pool *pool, const bl_mesh_source *source, bl_bytes bytes, bl_mesh_reader *read, bl_log *log,
                        bl_mesh **mesh, bl_error *err);

#endif
