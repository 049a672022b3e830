/* A solid mesh in metres: nodes, elements of one order, its outer faces, and named sets. */
#ifndef BL_MESH_MESH_H
#define BL_MESH_MESH_H

#include "base/diagnostic.h"
#include "mesh/joint.h"
#include "mesh/shape.h"

/** Stands for the number of a node or an element that is in no file of the user's. */
enum { BL_NO_TAG = 0 };

/** What the file calls a node. Each Abaqus instance numbers its own afresh. */
typedef struct {
    int64_t tag;
    int part; /* among the mesh's parts, from 1; 0 for none */
} bl_label;

typedef struct {
    bl_shape shape;
    int nodes;
    int64_t tag;   /* its number in the file, or the mesher's */
    int part;      /* as in bl_label */
    bl_index body; /* elements joined through faces share one */
    bl_index node[BL_MOST_NODES];
} bl_element;

/** A side of an element that no other element covers. Its corners run anticlockwise seen from outside. */
typedef struct {
    bl_shape shape;
    int nodes, side;
    bl_index element;
    bl_index node[BL_MOST_FACE_NODES];
} bl_face;

/** How the faces of a set were found from its nodes. */
typedef struct {
    bl_index left_out;   /* faces round an edge, which the nodes span only by chance */
    bl_index unsure;     /* faces that were taken, though the nodes would be the same without them */
    double unsure_share; /* of the area */
    bl_vec unsure_at;
} bl_node_cover;

/** Each list is sorted. `nodes` includes those of the faces; it is those of the elements only if the set has nothing
 *  else, since Abaqus gives a face's nodes and the elements behind it one name. */
typedef struct {
    const char *name, *alias; /* the alias may be NULL */
    const char *mesh_name;    /* that `name` begins with, before a dot; or NULL */
    bool numbered;            /* a CAD face or solid, which nobody chose to name */
    bool from_cad;            /* numbered, or a CAD file's name or colour */
    bool of_loads;            /* made from a card that loads or joins the mesh, so it names no surface for "the rest" */
    bl_indices nodes, faces, elements;
    bl_index listed_nodes; /* how many of the nodes the file lists as members */
    bl_index inner_faces;  /* surface elements of the file that lie between solids, and so are not in `faces` */
    bl_node_cover cover;
    const char *unread; /* why the file's definition of it was not read; else NULL */
    const char
        *surface_name; /* of the set that holds a different surface, which the file gives the same name; or NULL */
} bl_set;

/** A node whose value is a weighted sum of others', where unlike elements meet. Masters tied themselves come first. */
typedef struct {
    bl_index node;
    int masters;
    bl_index master[BL_MOST_FACE_NODES];
    double weight[BL_MOST_FACE_NODES];
} bl_tie;

/** A rounded inner corner of the geometry, where one edge of the mesh cuts across it. */
typedef struct {
    bl_vec position, axis; /* the corner runs along the axis */
    double radius, edge_length;
} bl_tight_bend;

/** One of the files of a mesh that was merged. */
typedef struct {
    const char *path, *name; /* the first may have no name */
    bl_index end_body;       /* its bodies follow those of the file before, up to this */
    bool generated;
} bl_mesh_file;

typedef struct {
    const char *file; /* the first, if there are several */
    int order;        /* 1 or 2 */
    bool generated;   /* meshed here from geometry, so its midside nodes are ours to move */
    bool remeshable;  /* from CAD, or from a script that leaves the meshing to sizes: bl_sizing's balls can refine it */
    bl_index file_nodes; /* that the solids use in the file; added midside nodes follow them */
    bl_index bodies;
    bl_index first_bodies;       /* those of the first file, which come first */
    BL_LIST(bl_mesh_file) files; /* empty unless it was merged; it is generated or remeshable only if all are */
    bl_index folds, folded; /* shared faces with both elements on one side, and one such element as first numbered */
    bl_names parts;         /* named meshes, and Abaqus instances */
    BL_LIST(bl_vec) nodes;
    BL_LIST(bl_label) labels; /* of the first nodes: those of the file */
    BL_LIST(bl_element) elements;
    BL_LIST(bl_face) faces;
    BL_LIST(bl_set) sets;
    BL_LIST(bl_tie) ties;
    bl_joint_list joints;         /* that the file states, between its sets */
    BL_LIST(bl_tight_bend) bends; /* known only of a mesh that was curved onto its geometry here */
} bl_mesh;

/** The number in the mesh file. BL_NO_TAG for a node that was added, and for all of a mesh that was generated. */
int64_t bl_node_tag(const bl_mesh *mesh, bl_index node);
int64_t bl_element_tag(const bl_mesh *mesh, bl_index element);

/** Which of the mesh's files the body is from; 0 if the mesh was not merged. */
bl_index bl_body_file(const bl_mesh *mesh, bl_index body);

/** The named mesh or Abaqus instance within which that number holds, or NULL if there is none. */
const char *bl_node_part(const bl_mesh *mesh, bl_index node);
const char *bl_element_part(const bl_mesh *mesh, bl_index element);

/** How many sets the name could mean; `found` is one of them. A name may differ in letter case, or leave out its mesh
 *  or its part. */
int bl_mesh_find_set(const bl_mesh *mesh, const char *name, const bl_set **found);

/** The union of named sets. Each name must mean just one. */
bl_status bl_mesh_select(bl_pool *pool, const bl_mesh *mesh, const bl_names *names, bl_origin at, bl_set *selection,
                         bl_error *err);

/** As bl_mesh_select, but every set must lie on the outer surface. */
bl_status bl_mesh_select_surface(bl_pool *pool, const bl_mesh *mesh, const bl_names *names, bl_origin at,
                                 bl_set *selection, bl_error *err);

/** Adds the nodes of the set's faces and elements, and sorts its lists. */
bl_status bl_set_complete(bl_pool *pool, const bl_mesh *mesh, bl_set *set, bl_error *err);

bl_box bl_mesh_box(const bl_mesh *mesh);
bl_index bl_mesh_nearest_node(const bl_mesh *mesh, bl_vec point);
/** `skipped` has a flag for each node, or is NULL. */
bl_index bl_mesh_nearest_node_but(const bl_mesh *mesh, const bool *skipped, bl_vec point);

/** The mean of the corners. */
bl_vec bl_element_centre(const bl_mesh *mesh, const bl_element *element);
bl_vec bl_face_centre(const bl_mesh *mesh, const bl_face *face);

bl_box bl_element_box(const bl_mesh *mesh, const bl_element *element);

/** The elements round each node: those of node n are element[start[n]] up to element[start[n + 1]]. */
typedef struct {
    bl_index *start, *element;
} bl_incidence;

bl_status bl_mesh_incidence(bl_pool *pool, const bl_mesh *mesh, bl_incidence *incidence, bl_error *err);

/** The same for both directions of an edge. */
static inline int64_t bl_edge_key(bl_index a, bl_index b)
{
    const uint64_t low = (uint64_t)(a < b ? a : b), high = (uint64_t)(a < b ? b : a);
    return (int64_t)(low << 32 | high);
}

#endif
