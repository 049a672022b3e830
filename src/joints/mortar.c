/* Ties by the mortar method with dual functions (Wohlmuth), so that each node of the first side is a weighted sum of
 * the other side's. A quadratic corner function has no positive integral, so the functions are first changed to
 * Bernstein's (as Popp, Wohlmuth, Gee and Wall change them), whose values are
 *
 *     corner: u        midside: 2 u - (u of one end + u of the other) / 2 */
#include "joints/steps.h"

#include "fem/connectivity.h"
#include "linalg/dense.h"

#include <string.h>

enum { NODES = BL_MOST_FACE_NODES, MOST_TRIES = 20 };

static const double LEAST_COVER = 0.5; /* of a face; with less, its values would be extrapolated too far */
static const double NEGLIGIBLE = 1e-7; /* weight */

/** What a node of the first side can do. */
typedef enum {
    CAN_FOLLOW,
    HANGS,    /* on others of its own side */
    CROSSING, /* it follows another joint, or is on both sides; its neighbours take its share of the joint */
} node_role;

typedef struct {
    const bl_joiner *joiner;
    const bl_mesh *mesh;
    bl_pool *pool;      /* of one try */
    const bool *barred; /* nodes that closed a circle of joints in an earlier try */
    node_role *role;    /* in the present joint */
    bl_row_terms terms; /* likewise */
    bl_numbers test;    /* a value at each point of an overlap */
    bl_relations heat, force;
} tier;

static void bernstein_functions(const bl_face *face, const double *n, double b[NODES])
{
    const int corners = BL_TOPOLOGY[face->shape].corners;
    memcpy(b, n, NODES * sizeof *b);
    for (int i = corners; i < face->nodes; i++) {
        b[i - corners] += 0.25 * n[i];
        b[(i + 1) % corners] += 0.25 * n[i];
        b[i] = 0.5 * n[i];
    }
}

/** The dual functions of a face, each with an integral of 1 against its own Bernstein function. */
typedef struct {
    double coefficient[NODES * NODES];
    double area[NODES]; /* that each stands for */
} dual_basis;

static bool find_duals(const bl_face *face, const bl_overlap *overlap, dual_basis *dual)
{
    const int nodes = face->nodes;
    double mass[NODES * NODES] = {0};
    *dual = (dual_basis){0};
    for (const bl_overlap_point *point = overlap->points.at; point < overlap->points.at + overlap->points.count;
         point++) {
        double b[NODES];
        bernstein_functions(face, point->n, b);
        for (int i = 0; i < nodes; i++) {
            dual->area[i] += point->area * b[i];
            for (int j = 0; j < nodes; j++)
                mass[i * nodes + j] += point->area * b[i] * b[j];
        }
    }
    for (int i = 0; i < nodes; i++) {
        dual->coefficient[i * nodes + i] = 1.0;
        dual->area[i] = bl_max(dual->area[i], 1e-3 * overlap->area);
    }
    return bl_dense_solve(nodes, mass, nodes, dual->coefficient);
}

typedef struct {
    const bl_face *face;
    const bl_overlap *overlap;
    dual_basis dual;
    bool turned;
} tied_face;

/* Adds `share` of the condition of node i, its own Bernstein value less the other side's, to a row. */
static bl_status add_condition(tier *work, const tied_face *tied, int i, double share, bl_index row, bl_error *err)
{
    const bl_face *face = tied->face;
    const int corners = BL_TOPOLOGY[face->shape].corners;
    const double weight = share * tied->dual.area[i];
    BL_PUSH(work->pool, work->terms, ((bl_row_term){row, face->node[i], false, i < corners ? weight : 2.0 * weight}),
            err);
    for (int end = 0; end < 2 && i >= corners; end++)
        BL_PUSH(work->pool, work->terms, ((bl_row_term){row, face->node[(i + end) % corners], false, -0.5 * weight}),
                err);
    work->test.count = 0;
    for (bl_index k = 0; k < tied->overlap->points.count; k++) {
        double b[NODES], value = 0.0;
        bernstein_functions(face, tied->overlap->points.at[k].n, b);
        for (int j = 0; j < face->nodes; j++)
            value += tied->dual.coefficient[i * face->nodes + j] * b[j];
        BL_PUSH(work->pool, work->test, value, err);
    }
    return bl_add_opposite_terms(work->pool, work->mesh, tied->overlap, work->test.at,
                                 (bl_row_term){row, BL_NONE, tied->turned, -weight}, &work->terms, err);
}

/* A crossing's condition goes to the midside nodes, on which no corner depends. A uniform stress then still passes. */
static bl_status tie_face(tier *work, const tied_face *tied, bl_error *err)
{
    const bl_face *face = tied->face;
    const int first_heir = work->mesh->order == 2 ? BL_TOPOLOGY[face->shape].corners : 0;
    int heirs = 0;
    for (int i = first_heir; i < face->nodes; i++)
        heirs += work->role[face->node[i]] == CAN_FOLLOW;
    for (int i = 0; i < face->nodes; i++) {
        if (work->role[face->node[i]] == CAN_FOLLOW)
            BL_TRY(add_condition(work, tied, i, 1.0, face->node[i], err));
        for (int heir = first_heir; heir < face->nodes && work->role[face->node[i]] == CROSSING; heir++)
            if (work->role[face->node[heir]] == CAN_FOLLOW)
                BL_TRY(add_condition(work, tied, i, 1.0 / heirs, face->node[heir], err));
    }
    return BL_OK;
}

/* Weights that are only round-off are dropped, and the rest made to add up to 1 again. */
static bl_status add_relation(tier *work, const bl_row_term *first, const bl_row_term *end, const bl_rotation *turn,
                              bl_error *err)
{
    double own = 0.0, sum = 0.0;
    for (const bl_row_term *term = first; term < end; term++)
        own += term->node == term->row ? term->value : 0.0;
    for (const bl_row_term *term = first; term < end; term++)
        sum += term->node != term->row && fabs(term->value) > NEGLIGIBLE * own ? term->value : 0.0;
    BL_TRY(bl_relations_begin(work->pool, &work->heat, first->row, true, err));
    BL_TRY(bl_relations_begin(work->pool, &work->force, first->row, true, err));
    for (const bl_row_term *term = first; term < end; term++) {
        if (term->node == term->row || fabs(term->value) <= NEGLIGIBLE * own)
            continue;
        bl_mat plain, turned_back;
        for (int axis = 0; axis < 3; axis++) {
            plain.row[axis] = bl_scale(term->value / sum, bl_axis(axis));
            turned_back.row[axis] = term->turned ? bl_turn(plain.row[axis], turn->axis, turn->angle) : plain.row[axis];
        }
        BL_TRY(bl_relations_add(work->pool, &work->heat, term->node, &plain, err));
        BL_TRY(bl_relations_add(work->pool, &work->force, term->node, &turned_back, err));
    }
    return BL_OK;
}

static void find_roles(const tier *work, const bl_laid_joint *joint)
{
    const bl_mesh *mesh = work->mesh;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        work->role[n] = work->barred[n] ? CROSSING : CAN_FOLLOW;
    for (bl_index r = 0; r < work->force.list.count; r++)
        work->role[work->force.list.at[r].node] = CROSSING;
    for (bl_index k = 0; k < joint->other_faces.count; k++)
        for (int i = 0; i < mesh->faces.at[joint->other_faces.at[k]].nodes; i++)
            work->role[mesh->faces.at[joint->other_faces.at[k]].node[i]] = CROSSING;
    for (bl_index t = 0; t < mesh->ties.count; t++)
        work->role[mesh->ties.at[t].node] = HANGS;
}

static bl_status record_face(const tier *work, bl_laid_joint *joint, bl_index f, const bl_overlap *overlap,
                             bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    const bl_face *face = &mesh->faces.at[f];
    const bl_face_joint kind = joint->stated->kind == BL_TIE ? BL_TIED : BL_CUT;
    bl_face_joint *of_face = work->joiner->joints->of_face;
    const bl_overlap_point *largest = overlap->points.at;
    for (const bl_overlap_point *point = overlap->points.at; point < overlap->points.at + overlap->points.count;
         point++) {
        largest = point->area > largest->area ? point : largest;
        if (point->area > 1e-3 * overlap->area)
            of_face[point->other] = kind;
    }
    of_face[f] = kind;
    joint->area += overlap->area;
    bl_anchor anchor = {mesh->elements.at[face->element].body,
                        mesh->elements.at[mesh->faces.at[largest->other].element].body};
    for (int i = 0; i < BL_TOPOLOGY[face->shape].corners; i++) {
        anchor.position = mesh->nodes.at[face->node[i]];
        BL_PUSH(work->joiner->pool, joint->anchors, anchor, err);
    }
    return BL_OK;
}

static bl_status tie_joint(tier *work, bl_laid_joint *joint, bl_error *err)
{
    const bl_space *space = work->joiner->space;
    bl_opposite opposite;
    bl_overlap overlap = {0};
    BL_TRY(bl_joint_opposite(work->joiner, joint, &opposite, err));
    find_roles(work, joint);
    work->terms.count = joint->anchors.count = 0;
    joint->area = 0.0;
    for (const bl_index *f = joint->faces.at; f < joint->faces.at + joint->faces.count; f++) {
        tied_face tied = {&work->mesh->faces.at[*f], &overlap, .turned = joint->stated->kind == BL_CYCLIC};
        BL_TRY(bl_overlap_find(&opposite, *f, &overlap, err));
        if (overlap.area < LEAST_COVER * bl_face_area(space, tied.face) ||
            !bl_is_bridged(space, joint->stated, *f, &overlap) || !find_duals(tied.face, &overlap, &tied.dual))
            continue;
        BL_TRY(tie_face(work, &tied, err));
        BL_TRY(record_face(work, joint, *f, &overlap, err));
    }
    if (joint->area == 0.0)
        return bl_reject(
            err, joint->stated->at,
            "no face of '%s' or '%s' lies even half against the other; use smaller elements where they meet",
            joint->stated->on.at[0], joint->stated->to.at[0]);
    bl_row_terms_merge(&work->terms);
    const bl_row_term *last = work->terms.at + work->terms.count;
    for (const bl_row_term *first = work->terms.at, *end = first; first < last; first = end) {
        while (end < last && end->row == first->row)
            end++;
        BL_TRY(add_relation(work, first, end, &joint->turn, err));
    }
    return BL_OK;
}

/* Leaves the relations unsorted. */
static bl_status tie_all(tier *work, bl_error *err)
{
    bl_joints *joints = work->joiner->joints;
    BL_NEW(work->pool, work->role, work->mesh->nodes.count, err);
    BL_TRY(bl_tie_relations(work->pool, work->mesh, &work->heat, err));
    BL_TRY(bl_tie_relations(work->pool, work->mesh, &work->force, err));
    const bl_index own = work->force.list.count;
    for (bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++)
        if (joint->stated->kind != BL_CONTACT)
            BL_TRY(tie_joint(work, joint, err));
    memset(joints->follows, 0, (size_t)work->mesh->nodes.count * sizeof *joints->follows);
    for (bl_index r = own; r < work->force.list.count; r++)
        joints->follows[work->force.list.at[r].node] = true;
    return BL_OK;
}

/* Where several joints meet on an edge, they may depend on one another in a circle. One node of it is then left out. */
bl_status bl_tie_joints(const bl_joiner *work, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_joints *joints = work->joints;
    bool *barred = NULL;
    BL_NEW(work->scratch, barred, mesh->nodes.count, err);
    for (int try = 0; try < MOST_TRIES; try++) {
        tier attempt = {.joiner = work, .mesh = mesh, .barred = barred};
        bl_indices circling = {0};
        BL_TRY(bl_pool_new(work->scratch, &attempt.pool, err));
        BL_TRY(tie_all(&attempt, err));
        joints->heat = attempt.heat;
        joints->force = attempt.force;
        BL_TRY(bl_relations_sort(work->pool, mesh->nodes.count, &joints->force, &circling, err));
        if (circling.count == 0)
            return bl_relations_sort(work->pool, mesh->nodes.count, &joints->heat, &circling, err);
        for (bl_index i = 0; i < circling.count; i++)
            barred[circling.at[i]] = true;
        bl_pool_free(attempt.pool);
    }
    return bl_reject(
        err, joints->list.at->stated->at,
        "the ties and cyclic pairs depend on one another in a circle; tie each pair of surfaces only once");
}
