/* Steps of laying joints. Private to this folder. */
#ifndef BL_JOINTS_STEPS_H
#define BL_JOINTS_STEPS_H

#include "joints/joints.h"

typedef struct {
    bl_pool *pool, *scratch;
    const bl_space *space;
    const bl_joint_plan *plan;
    bl_log *log;
    bl_joints *joints;
} bl_joiner;

/** The other faces of a joint, ready for its first faces to be laid against. */
bl_status bl_joint_opposite(const bl_joiner *work, const bl_laid_joint *joint, bl_opposite *opposite, bl_error *err);

/** Whether a tie bridges the mean gap of a face. */
bool bl_is_bridged(const bl_space *space, const bl_joint *stated, bl_index face, const bl_overlap *overlap);

/** Finds which way the sector turns. An error if the cut faces do not then match. */
bl_status bl_match_cuts(const bl_joiner *work, bl_laid_joint *joint, bl_error *err);

/** Decides which of the surfaces is the first. An error if they do not meet. */
bl_status bl_choose_sides(const bl_joiner *work, bl_laid_joint *joint, bl_error *err);

/** The relations of all ties and cyclic pairs. */
bl_status bl_tie_joints(const bl_joiner *work, bl_error *err);

/** A face of a contact that has the other surface opposite. */
typedef struct {
    bl_index face, other_face;
    bl_index point[4]; /* at its corners */
    double area, gap;  /* of the overlap */
} bl_paired_face;

typedef BL_LIST(bl_paired_face) bl_paired_faces;

bl_status bl_pair_contact(const bl_joiner *work, bl_laid_joint *joint, bl_paired_faces *paired, bl_error *err);
bl_status bl_find_lobes(const bl_joiner *work, bl_laid_joint *joint, const bl_paired_faces *paired, bl_error *err);
bl_status bl_find_readings(const bl_joiner *work, const bl_laid_joint *joint, const bl_paired_faces *paired,
                           bl_error *err);

/** A term of a sparse row, as it is gathered face by face. */
typedef struct {
    bl_index row, node;
    bool turned; /* the node is across a cyclic pair */
    double value;
} bl_row_term;

typedef BL_LIST(bl_row_term) bl_row_terms;

/** Sorts by row and node, and adds up like terms. */
void bl_row_terms_merge(bl_row_terms *terms);

/** The integral of `test` times each shape function of the other faces, as terms of a row. `test` has a value for each
 *  point of the overlap. */
bl_status bl_add_opposite_terms(bl_pool *pool, const bl_mesh *mesh, const bl_overlap *overlap, const double *test,
                                bl_row_term like, bl_row_terms *terms, bl_error *err);

#endif
