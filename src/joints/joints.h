/* Ties, cyclic pairs and contacts, laid on a mesh. Nothing here needs a solve. */
#ifndef BL_JOINTS_JOINTS_H
#define BL_JOINTS_JOINTS_H

#include "base/log.h"
#include "geometry/overlap.h"
#include "linalg/unknowns.h"

/** Where two joints share a face, the later kind is kept. */
typedef enum {
    BL_UNJOINED,
    BL_FACING,   /* part of a contact, but apart in the unloaded geometry */
    BL_TOUCHING, /* part of a contact's lobe */
    BL_TIED,
    BL_CUT /* a cut face of a sector */
} bl_face_joint;

/** A place where two bodies are joined, for finding their rigid motions. */
typedef struct {
    bl_index body, other_body;
    bl_vec position;
} bl_anchor;

typedef struct {
    const bl_joint *stated;
    bl_indices faces, other_faces;                         /* the first follow the others, or carry the pressure */
    bool reversed;                                         /* the first are those of `to` */
    bl_rotation turn;                                      /* from the first to the others */
    double area;                                           /* where they meet */
    BL_LIST(bl_anchor) anchors;                            /* of a tie or a cyclic pair */
    bl_index first_point, end_point, first_lobe, end_lobe; /* of a contact */
} bl_laid_joint;

typedef struct {
    bl_index node;
    double weight;
} bl_weighted_node;

/** A corner of a contact's faces. Its pressure falls linearly to the next corners, and acts on both surfaces. */
typedef struct {
    bl_index node;
    const bl_joint *stated;
    bl_index lobe;       /* the nearest */
    bl_index first, end; /* of the weighted nodes whose sum is its own side's motion less the other's */
    bl_index element, other_element;
    bl_vec normal; /* towards the other side */
    double area, gap;
    double width;  /* of its faces */
    bool touching; /* it is on its lobe */
    bool conducts;
} bl_contact_point;

/** In W/K. Heat is solved before stress, so it does not depend on the pressure. */
static inline double bl_contact_conductance(const bl_contact_point *point)
{
    return point->conducts ? point->stated->conductance * point->area : 0.0;
}

/** A connected part of a contact where the unloaded surfaces touch, or come nearest. */
typedef struct {
    const bl_joint *stated;
    bl_indices faces;
    bl_index body, other_body;
    bl_vec centre, normal;
    double area, width;
    double face_width; /* the mean */
} bl_lobe;

/** What a node of either surface shows of the contact points. */
typedef struct {
    bl_index node;
    bl_index point[4];
    double weight[4];
} bl_contact_reading;

/** Zero-initialised, it is that of a mesh with no joints. */
typedef struct {
    BL_LIST(bl_laid_joint) list;
    bl_face_joint *of_face;
    bool *on_joint;           /* of each node */
    bool *follows;            /* of each node: a tie or a cyclic pair decides its value */
    bl_relations heat, force; /* with the mesh's own ties */
    bl_indices on_axis;       /* nodes that both cut faces share */
    BL_LIST(bl_contact_point) points;
    BL_LIST(bl_weighted_node) weights;
    BL_LIST(bl_lobe) lobes;
    BL_LIST(bl_contact_reading) readings;
    bl_index *reading_of; /* each node, or BL_NONE */
    bl_index *piece;      /* of each body: the first of those that ties or shared nodes make one with it */
} bl_joints;

typedef enum { BL_HELD_TEMPERATURE, BL_HELD_MOTION, BL_HELD_KINDS } bl_held_kind;

typedef struct {
    const bl_joint_list *stated; /* the mesh's own are added */
    bl_rotation axis;            /* the rotor's, with no angle */
    bool *held[BL_HELD_KINDS];   /* of each node. A face that is held cannot also follow a tie. */
} bl_joint_plan;

bl_status bl_joints_new(bl_pool *pool, const bl_space *space, const bl_joint_plan *plan, bl_log *log, bl_joints *joints,
                        bl_error *err);

static inline bl_face_joint bl_joint_of_face(const bl_joints *joints, bl_index face)
{
    return joints->of_face ? joints->of_face[face] : BL_UNJOINED;
}

static inline bool bl_follows_joint(const bl_joints *joints, bl_index node)
{
    return joints->follows && joints->follows[node];
}

/** Of those that follow no joint. Holding one that does would open the joint there. */
bl_index bl_nearest_free_node(const bl_mesh *mesh, const bl_joints *joints, bl_vec point);

/** The first of a kind, or NULL. */
const bl_laid_joint *bl_joint_of_kind(const bl_joints *joints, bl_joint_kind kind);

bool bl_has_friction(const bl_joints *joints);

/** In metres: a smaller gap is the round-off of a mesh file. */
#define BL_FLUSH 1e-7

/** Whether any contact point is not flush at rest, and whether any cuts into the other side. */
bool bl_has_gaps(const bl_joints *joints);
bool bl_has_interference(const bl_joints *joints);

/** A contact point's own side's displacement less the other's. */
bl_vec bl_relative_motion(const bl_joints *joints, const bl_contact_point *point, const bl_vec *displacement);

/** Adds a force on the point's own side, and its opposite on the other. */
void bl_add_contact_force(const bl_joints *joints, const bl_contact_point *point, bl_vec force, bl_vec *nodal);

/** y += spring x relative x, on the point's own side, and the opposite on the other. `spring` is a block of
 *  `block` by `block`, by rows. */
void bl_apply_contact_spring(const bl_joints *joints, const bl_contact_point *point, int block, const double *spring,
                             const bl_lanes *x, bl_lanes *y);

/** Adds a spring between the two sides: a block of the matrix, by rows. */
void bl_add_contact_spring(const bl_joints *joints, const bl_contact_point *point, const double *spring,
                           bl_matrix *matrix);

/** Of the mesh with its ties, and with the nodes of each contact point as neighbours. */
bl_status bl_jointed_ordering_new(bl_pool *pool, const bl_mesh *mesh, const bl_joints *joints, bl_ordering *ordering,
                                  bl_error *err);

/** The relations for `block` values at a node, where supports or fixed temperatures leave the nodes `allowed`. A node
 *  follows a joint only along the directions that it is allowed, and `left` gets the freedom that remains. */
bl_status bl_joint_relations(bl_pool *pool, const bl_mesh *mesh, const bl_joints *joints, const bl_freedoms *allowed,
                             bl_freedoms *left, bl_error *err);

#endif
