/* A frictionless face acts as a mirror, so its edge is singular if the mirrored body has an inner corner there. */
#include "model/singularities.h"

#include "base/map.h"
#include "geometry/locate.h"

const bl_singularity_facts BL_SINGULARITY_FACTS[BL_SINGULARITIES] = {
    [BL_INNER_CORNER] = {"inner-corner", "a sharp inner corner", "model its fillet", 0.005},
    [BL_BONDED_EDGE] = {"bonded-edge", "the edge of a bond between two materials",
                        "judge the joint by other means, such as a contact analysis", 0.01},
    [BL_SUPPORT_EDGE] = {"support-edge", "the edge of a support",
                         "judge the flank by its bearing stress or a contact analysis", 0.02},
    [BL_CONTACT_EDGE] = {"contact-edge", "the edge of a contact", "rank it by the fretting indicator", 0.1},
    [BL_CLAMP] = {"clamp", "a face that a support keeps from sliding",
                  "let it slide with fix=\"normal\", or model more of the root", 0.02},
    [BL_PIN] = {"pin", "a support of single nodes", "hold a surface instead", 0.02},
};

static const double ALONG = 0.99; /* cosine: a held axis that is the face's normal */

/** Where two supports share a face, the later kind holds. */
typedef enum { FREE, TOUCHING, TIED, CUT, MIRRORED, SLIDING, CLAMPED } face_hold;

typedef struct {
    const bl_body *body;
    const bl_mesh *mesh;
    face_hold *hold; /* of each outer face */
    bl_singularities *found;
    bl_locator locator; /* if there are ties */
} finder;

static void mark(const finder *work, bl_index node, bl_singularity kind)
{
    if (kind > work->found->kind[node])
        work->found->kind[node] = kind;
}

static bl_vec normal_at(const finder *work, const bl_face *face, int node)
{
    return bl_face_point_at(work->mesh, face, &work->body->space->reference[face->shape].nodes.at[node]).normal;
}

static face_hold hold_on(const finder *work, const bl_support *support, const bl_face *face)
{
    const bl_vec normal = normal_at(work, face, face->nodes - 1);
    for (int axis = 0; axis < 3; axis++)
        if ((support->fix.axis[axis] || support->planar.axis[axis]) && fabs(normal.at[axis]) < ALONG)
            return CLAMPED;
    const bl_vec round =
        bl_cross(work->body->rotor.axis, bl_rotor_radius(&work->body->rotor, bl_face_centre(work->mesh, face)));
    if (support->fix.tangential && fabs(bl_dot(bl_unit_vec(round), normal)) < ALONG)
        return CLAMPED;
    return support->mirror ? MIRRORED : SLIDING;
}

static bl_status lay_support(bl_pool *scratch, const finder *work, const bl_support *support, bool *on_faces,
                             bl_error *err)
{
    bl_set set;
    BL_TRY(bl_mesh_select(scratch, work->mesh, &support->on, support->at, &set, err));
    if (support->at_point) {
        const bl_index node = bl_nearest_free_node(work->mesh, &work->body->joints, support->point);
        mark(work, node, BL_PIN);
        work->found->holds_back[node] = true;
    }
    for (bl_index i = 0; i < set.nodes.count; i++)
        work->found->holds_back[set.nodes.at[i]] |= !support->governs;
    for (bl_index k = 0; k < set.faces.count; k++) {
        const bl_index f = set.faces.at[k];
        const bl_face *face = &work->mesh->faces.at[f];
        const face_hold hold = hold_on(work, support, face);
        work->hold[f] = hold > work->hold[f] ? hold : work->hold[f];
        for (int i = 0; i < face->nodes; i++) {
            on_faces[face->node[i]] = true;
            mark(work, face->node[i], hold == CLAMPED ? BL_CLAMP : BL_REGULAR);
        }
    }
    return BL_OK;
}

/** One side of an edge of the surface. */
typedef struct {
    bl_index face;
    int edge;
} face_edge;

static face_edge face_edge_of(bl_index number)
{
    return (face_edge){number / 4, (int)(number % 4)};
}

/* Its two ends, and its middle node; on a linear mesh that is its first end again. */
static void edge_nodes(const bl_mesh *mesh, face_edge side, int local[3])
{
    const int corners = BL_TOPOLOGY[mesh->faces.at[side.face].shape].corners;
    local[0] = side.edge;
    local[1] = (side.edge + 1) % corners;
    local[2] = mesh->order == 2 ? corners + side.edge : side.edge;
}

/* `fold` is positive where the surface turns inwards. */
static bl_singularity kind_of_edge(face_hold a, face_hold b, double fold)
{
    const face_hold held = a > b ? a : b;
    if (a == TIED || a == CUT || b == TIED || b == CUT)
        return BL_REGULAR;
    if (held == TOUCHING && a != b)
        return BL_CONTACT_EDGE;
    if (fold > BL_SHARP_FOLD)
        return BL_INNER_CORNER;
    const double mirrored_fold = BL_PI + 2.0 * fold;
    if ((a == FREE) == (b == FREE) || mirrored_fold <= BL_SHARP_FOLD)
        return BL_REGULAR;
    return held == MIRRORED ? BL_INNER_CORNER : BL_SUPPORT_EDGE;
}

/* Where a tied face ends on a corner, the surface goes on in the other body: what lies just across tells how. */
static bl_singularity kind_at_tie(const finder *work, const bl_face *tied, bl_vec middle, bl_vec across,
                                  bl_vec outwards)
{
    const double step = 0.3 * bl_face_width(work->body->space, tied);
    const bl_vec beyond = bl_step(middle, step, across);
    if (bl_locate(&work->locator, bl_step(beyond, step * tan(BL_SHARP_FOLD), outwards)).outside == 0.0)
        return BL_INNER_CORNER;
    const bl_index opposite = bl_locate(&work->locator, bl_step(beyond, -step, outwards)).element;
    return work->body->mnodes.region[opposite] == work->body->mnodes.region[tied->element] ? BL_REGULAR
                                                                                           : BL_BONDED_EDGE;
}

/* At the middle of the edge, so that the curvature of coarse faces does not count as a fold. */
static void judge_edge(const finder *work, face_edge own, face_edge other)
{
    const bl_face *face = &work->mesh->faces.at[own.face];
    int local[3], other_local[3];
    edge_nodes(work->mesh, own, local);
    edge_nodes(work->mesh, other, other_local);
    const bl_vec normal = normal_at(work, face, local[2]);
    const bl_vec next = normal_at(work, &work->mesh->faces.at[other.face], other_local[2]);
    const bl_vec along =
        bl_unit_vec(bl_sub(work->mesh->nodes.at[face->node[local[1]]], work->mesh->nodes.at[face->node[local[0]]]));
    const double fold = atan2(bl_dot(bl_cross(next, normal), along), bl_dot(normal, next));
    const bl_vec middle =
        bl_between(work->mesh->nodes.at[face->node[local[0]]], work->mesh->nodes.at[face->node[local[1]]]);
    const face_hold hold = work->hold[own.face], other_hold = work->hold[other.face];
    bl_singularity kind = kind_of_edge(hold, other_hold, fold);
    if (hold == TIED && other_hold == FREE && fold < -BL_SHARP_FOLD)
        kind = kind_at_tie(work, face, middle, normal, next);
    if (hold == FREE && other_hold == TIED && fold < -BL_SHARP_FOLD)
        kind = kind_at_tie(work, &work->mesh->faces.at[other.face], middle, next, normal);
    for (int i = 0; i < 3; i++) {
        mark(work, face->node[local[i]], kind);
        mark(work, work->mesh->faces.at[other.face].node[other_local[i]], kind);
    }
}

/* Neighbours run along their edge in opposite directions. Beside hanging nodes, a neighbour has only half of it. */
static bl_status judge_edges(bl_pool *scratch, const finder *work, bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    bl_map directed = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (bl_index number = 0; number < 4 * mesh->faces.count; number++) {
            const face_edge side = face_edge_of(number);
            const bl_face *face = &mesh->faces.at[side.face];
            if (side.edge >= BL_TOPOLOGY[face->shape].corners)
                continue;
            int local[3];
            edge_nodes(mesh, side, local);
            const bl_index from = face->node[local[0]], to = face->node[local[1]], middle = face->node[local[2]];
            if (pass == 0) {
                BL_TRY(bl_map_put(scratch, &directed, from << 32 | to, number, err));
                continue;
            }
            const bl_index whole = bl_map_get(&directed, to << 32 | from);
            const bl_index half = whole == BL_NONE ? bl_map_get(&directed, middle << 32 | from) : BL_NONE;
            const bl_index other_half = whole == BL_NONE ? bl_map_get(&directed, to << 32 | middle) : BL_NONE;
            if (whole > number)
                judge_edge(work, side, face_edge_of(whole));
            if (half != BL_NONE)
                judge_edge(work, side, face_edge_of(half));
            if (other_half != BL_NONE)
                judge_edge(work, side, face_edge_of(other_half));
        }
    }
    return BL_OK;
}

/* Where the mesh cuts across a rounded corner, its folds are its own and not the geometry's. */
static void clear_rounded_corners(const finder *work)
{
    const bl_mesh *mesh = work->mesh;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        if (work->found->kind[n] != BL_INNER_CORNER)
            continue;
        for (const bl_tight_bend *bend = mesh->bends.at; bend < mesh->bends.at + mesh->bends.count; bend++)
            if (bl_distance(mesh->nodes.at[n], bend->position) < 1.2 * bend->edge_length)
                work->found->kind[n] = BL_REGULAR;
    }
}

static void find_bonded_edges(const finder *work)
{
    for (bl_index f = 0; f < work->mesh->faces.count; f++) {
        const bl_face *face = &work->mesh->faces.at[f];
        if (work->hold[f] != FREE)
            continue;
        for (int i = 0; i < face->nodes; i++)
            if (work->body->mnodes.list.at[face->node[i]].next != BL_NONE)
                mark(work, face->node[i], BL_BONDED_EDGE);
    }
}

static bl_status lay_joints(bl_pool *scratch, finder *work, bl_error *err)
{
    static const face_hold HOLDS[] = {
        [BL_UNJOINED] = FREE, [BL_FACING] = FREE, [BL_TOUCHING] = TOUCHING, [BL_TIED] = TIED, [BL_CUT] = CUT};
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        work->hold[f] = HOLDS[bl_joint_of_face(&work->body->joints, f)];
    if (!bl_joint_of_kind(&work->body->joints, BL_TIE))
        return BL_OK;
    return bl_locator_new(scratch, work->body->space, &work->locator, err);
}

static void find_reaches(const bl_body *body, double reach[BL_SINGULARITIES])
{
    const bl_joints *joints = &body->joints;
    bl_vec size;
    double area = 0.0, width = 0.0;
    for (int axis = 0; axis < 3; axis++) {
        const bl_range heights = bl_blade_heights(body, bl_axis(axis));
        size.at[axis] = heights.high - heights.low;
    }
    for (bl_singularity kind = BL_REGULAR; kind < BL_SINGULARITIES; kind++)
        reach[kind] = BL_SINGULARITY_FACTS[kind].reach * bl_length(size);
    for (bl_index l = 0; l < joints->lobes.count; l++) {
        area += joints->lobes.at[l].area;
        width += joints->lobes.at[l].area * joints->lobes.at[l].width;
    }
    if (area > 0.0)
        reach[BL_CONTACT_EDGE] = BL_SINGULARITY_FACTS[BL_CONTACT_EDGE].reach * width / area;
}

bl_status bl_find_singularities(bl_pool *pool, const bl_body *body, const bl_support_list *supports,
                                const bool *supported, bl_singularities *found, bl_error *err)
{
    const bl_mesh *mesh = body->mesh;
    finder work = {.body = body, .mesh = mesh, .found = found};
    bl_pool *scratch = NULL;
    bool *on_faces = NULL;
    BL_NEW(pool, found->kind, mesh->nodes.count, err);
    BL_NEW(pool, found->holds_back, mesh->nodes.count, err);
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_NEW(scratch, work.hold, mesh->faces.count, err);
    BL_NEW(scratch, on_faces, mesh->nodes.count, err);
    find_reaches(body, found->reach);
    BL_TRY(lay_joints(scratch, &work, err));
    for (bl_index s = 0; s < supports->count; s++)
        BL_TRY(lay_support(scratch, &work, &supports->at[s], on_faces, err));
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        if (supported[n] && !on_faces[n]) {
            mark(&work, n, BL_PIN);
            found->holds_back[n] = true;
        }
    }
    BL_TRY(judge_edges(scratch, &work, err));
    clear_rounded_corners(&work);
    find_bonded_edges(&work);
    bl_pool_free(scratch);
    return BL_OK;
}
