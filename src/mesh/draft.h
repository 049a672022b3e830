/* A mesh as a reader finds it: in the file's own tags and length unit, in any order. bl_mesh_build makes it sound. */
#ifndef BL_MESH_DRAFT_H
#define BL_MESH_DRAFT_H

#include "base/log.h"
#include "base/map.h"
#include "mesh/mesh.h"

typedef struct {
    bl_shape shape;
    int64_t tag;
    int64_t node[BL_MOST_NODES]; /* 0 for a midside node that is left out */
    bl_origin at;
} bl_draft_solid;

/** A line or a face, by its corners. */
typedef struct {
    int corners;
    int64_t node[4];
} bl_draft_facet;

/** A side of a solid, numbered as in bl_topology, or BL_NONE for all its outer sides. */
typedef struct {
    int64_t solid;
    int side;
} bl_draft_side;

typedef struct {
    const char *name, *alias;   /* the alias may be NULL */
    bool numbered, of_loads;    /* as in bl_set */
    bl_indices nodes, elements; /* tags; those that match nothing are passed over */
    bl_indices surface_nodes;   /* of a surface that is given by its nodes, apart from a set of nodes of that name */
    BL_LIST(bl_draft_facet) facets;
    BL_LIST(bl_draft_side) sides;
    const char *unread;       /* as in bl_set */
    bool only_surface_unread; /* so that nodes and elements of the same name still serve */
} bl_draft_set;

/** An inner corner or an outer one. */
typedef struct {
    bl_tight_bend bend;
    int64_t midside;  /* of the edge */
    bl_vec to_centre; /* of curvature */
} bl_draft_bend;

/** A tie or a contact pair. */
typedef struct {
    bl_joint joint;          /* without its surfaces, and with lengths in the file's unit; a name is only a wish */
    const char *label;       /* what a message calls it */
    const char *on, *to;     /* sets, as the file names them */
    const char *interaction; /* Abaqus's name for its behaviour, or NULL */
    const char *unread;      /* why it is not plain; else NULL */
    const char *remark;      /* what is left out of it though it is taken, or NULL */
    double stiffness;        /* of a penalty, as pressure over penetration in the file's units; 0 if none is stated */
    double modulus;          /* of the file's metal, to judge that by; 0 if it is not known */
} bl_draft_joint;

typedef struct {
    bl_pool *pool;
    const char *file;
    bool generated, from_cad, remeshable;
    bool any_case;    /* the format ignores letter case in names */
    bool either_hand; /* the format lets an element's nodes run either way round */
    double metres;    /* in the draft's length unit, if that is not the file's; else 0 */
    bl_index budget;  /* how many more items ranges and copies may make; it grows with the bytes read */
    BL_LIST(bl_vec) nodes;
    bl_indices node_tags;
    bl_map node_of_tag;
    BL_LIST(bl_draft_solid) solids;
    BL_LIST(bl_draft_facet) facets; /* elements that only mark a line or a face */
    bl_indices facet_tags;
    BL_LIST(bl_draft_bend) bends;
    int64_t highest_tag;
    bl_names parts; /* the tags of the nth, from 1, have n times BL_TAGS_TO_A_PART added */
    BL_LIST(bl_draft_set *) sets;
    BL_LIST(bl_draft_joint) joints;
    bl_names ignored; /* cards that change the structure */
    bl_origin first_ignored;
} bl_draft;

enum {
    BL_MOST_SETS = 20000,
    BL_MOST_FILE_JOINTS = 2000,
    BL_MOST_MESH_NODES = 200000000,
    BL_TAGS_TO_A_PART = 1000000000
};

/** The file's own number for a tag of the draft, and its part. */
bl_label bl_draft_label(const bl_draft *draft, int64_t tag);

bl_status bl_draft_add_node(bl_draft *draft, int64_t tag, bl_vec position, bl_origin at, bl_error *err);

/** A brick with repeated corners stands for the wedge, pyramid or tetrahedron that is left. */
bl_status bl_draft_add_solid(bl_draft *draft, const bl_draft_solid *solid, bl_error *err);
bl_status bl_draft_add_facet(bl_draft *draft, int64_t tag, bl_draft_facet facet, bl_error *err);

/** NULL if there is none. */
bl_draft_set *bl_draft_find_set(const bl_draft *draft, const char *name);

/** Finds the set of that name, or makes it. */
bl_status bl_draft_set_named(bl_draft *draft, const char *name, bl_draft_set **set, bl_error *err);

/** Adds an element to the set named `prefix` and then `number`. */
bl_status bl_draft_group(bl_draft *draft, const char *prefix, int64_t number, int64_t element, bl_error *err);

/** Draws on the budget, so that a short file cannot ask for endless memory. */
bl_status bl_draft_spend(bl_draft *draft, bl_index items, bl_origin at, bl_error *err);

/** Adds the tags from `first` to `last` in steps. */
bl_status bl_draft_add_range(bl_draft *draft, bl_indices *tags, const int64_t first_last_step[3], bl_origin at,
                             bl_error *err);

/** Notes a card, such as a constraint, that would change the answer if it were read. */
bl_status bl_draft_ignore(bl_draft *draft, const char *card, bl_origin at, bl_error *err);

/** The solid without repeated corners, if it is a known collapsed shape; else as it is. */
bl_draft_solid bl_solid_uncollapsed(const bl_draft_solid *solid);
bl_draft_solid bl_solid_mirrored(const bl_draft_solid *solid);

typedef struct {
    double metres;       /* in the file's length unit */
    bool keep_linear;    /* rather than raise linear elements to quadratic */
    bool jointed;        /* the case joins bodies, so several are no surprise */
    bool without_joints; /* the file's ties and contacts are not wanted */
} bl_mesh_options;

/** Drops unused nodes and repeated elements, brings elements to one order, and finds faces, bodies and sets. */
bl_status bl_mesh_build(bl_pool *pool, const bl_draft *draft, bl_mesh_options options, bl_log *log, bl_mesh **mesh,
                        bl_error *err);

#endif
