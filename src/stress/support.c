#include "stress/support.h"

#include "geometry/locate.h"

static const double SMOOTH = 0.85;  /* cosine: faces that meet at under about 30 degrees are one curved surface */
static const double ON_AXIS = 1e-8; /* m */

/* The outward normals at a node, each summed over the faces of one smooth surface. */
typedef struct {
    int count;
    bl_vec sum[3];
} node_normals;

typedef struct {
    bl_pool *pool, *scratch;
    const bl_space *space;
    const bl_joints *joints;
    const bl_rotor *rotor;
    node_normals *normals;
    bl_nodal_restraints *nodal;
    bl_index groups;
} builder;

static bl_vec normal_at(const bl_space *space, const bl_face *face, int node)
{
    return bl_face_point_at(space->mesh, face, &space->reference[face->shape].nodes.at[node]).normal;
}

static bl_vec *smooth_surface(node_normals *known, bl_vec normal)
{
    for (int i = 0; i < known->count; i++)
        if (bl_dot(bl_unit_vec(known->sum[i]), normal) > SMOOTH)
            return &known->sum[i];
    return &known->sum[known->count < 3 ? known->count++ : 2];
}

/* Over all frictionless supports at once, so that two halves of one surface agree along their seam. */
static bl_status sum_normals(builder *work, const bl_support_list *supports, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    BL_NEW(work->scratch, work->normals, mesh->nodes.count, err);
    for (bl_index s = 0; s < supports->count; s++) {
        bl_set set = {0};
        if (supports->at[s].fix.normal)
            BL_TRY(bl_mesh_select_surface(work->scratch, mesh, &supports->at[s].on, supports->at[s].at, &set, err));
        for (bl_index f = 0; f < set.faces.count; f++) {
            const bl_face *face = &mesh->faces.at[set.faces.at[f]];
            for (int i = 0; i < face->nodes; i++) {
                const bl_vec normal = normal_at(work->space, face, i);
                bl_vec *sum = smooth_surface(&work->normals[face->node[i]], normal);
                *sum = bl_add(*sum, normal);
            }
        }
    }
    return BL_OK;
}

static bl_status add_frictionless(builder *work, const bl_support *support, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    for (bl_index s = 0; s < support->on.count; s++, work->groups++) {
        bl_set set;
        BL_TRY(
            bl_mesh_select_surface(work->scratch, mesh, &(bl_names){&support->on.at[s], 1, 1}, support->at, &set, err));
        for (bl_index f = 0; f < set.faces.count; f++) {
            const bl_face *face = &mesh->faces.at[set.faces.at[f]];
            for (int i = 0; i < face->nodes; i++) {
                const bl_vec normal =
                    bl_unit_vec(*smooth_surface(&work->normals[face->node[i]], normal_at(work->space, face, i)));
                BL_PUSH(work->pool, *work->nodal,
                        ((bl_restraint){face->node[i], BL_HOLD_NORMAL, normal, work->groups, support}), err);
            }
        }
    }
    return BL_OK;
}

static bl_status add_along(builder *work, const bl_indices *nodes, bl_hold hold, bl_vec direction,
                           const bl_support *support, bl_error *err)
{
    for (bl_index i = 0; i < nodes->count; i++)
        BL_PUSH(work->pool, *work->nodal, ((bl_restraint){nodes->at[i], hold, direction, work->groups, support}), err);
    work->groups++;
    return BL_OK;
}

static bl_status add_tangential(builder *work, const bl_indices *nodes, const bl_support *support, bl_error *err)
{
    for (bl_index i = 0; i < nodes->count; i++) {
        const bl_vec round =
            bl_cross(work->rotor->axis, bl_rotor_radius(work->rotor, work->space->mesh->nodes.at[nodes->at[i]]));
        if (bl_length(round) > ON_AXIS)
            BL_PUSH(work->pool, *work->nodal,
                    ((bl_restraint){nodes->at[i], BL_HOLD_AXIS, bl_unit_vec(round), work->groups, support}), err);
    }
    work->groups++;
    return BL_OK;
}

static bl_status add_planar_normal(builder *work, const bl_support *support, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    bl_set set;
    BL_TRY(bl_mesh_select_surface(work->scratch, mesh, &support->on, support->at, &set, err));
    bl_vec mean = {{0}};
    for (bl_index f = 0; f < set.faces.count; f++)
        mean =
            bl_step(mean, 1.0 / (double)set.faces.count, normal_at(work->space, &mesh->faces.at[set.faces.at[f]], 0));
    if (bl_length(mean) < 0.999)
        return bl_reject(err, support->at, "planar=\"normal\" needs a flat face, and this one is not; give x, y or z");
    return add_along(work, &set.nodes, BL_HOLD_PLANAR, bl_unit_vec(mean), support, err);
}

static bl_status select_nodes(builder *work, const bl_support *support, bl_set *set, bl_error *err)
{
    const bl_mesh *mesh = work->space->mesh;
    BL_TRY(bl_mesh_select(work->scratch, mesh, &support->on, support->at, set, err));
    if (!support->at_point)
        return BL_OK;
    bl_locator locator;
    BL_TRY(bl_locator_new(work->scratch, work->space, &locator, err));
    const bl_mesh_point found = bl_locate(&locator, support->point);
    const bl_box box = bl_mesh_box(mesh);
    if (found.outside > bl_max(found.element_size, 0.1 * bl_box_diagonal(&box)))
        return bl_reject(err, support->at,
                         "the support at " BL_POSITION " is %g mm from the mesh; check its position and unit",
                         BL_POSITION_OF(support->point), bl_rounded(found.outside / 1e-3, 3));
    BL_PUSH(work->scratch, set->nodes, bl_nearest_free_node(mesh, work->joints, support->point), err);
    /* A tied node has no freedom of its own, so its first master takes the support. That may be tied in its turn. */
    for (bl_index t = mesh->ties.count - 1; t >= 0; t--)
        if (mesh->ties.at[t].node == set->nodes.at[0])
            set->nodes.at[0] = mesh->ties.at[t].master[0];
    return BL_OK;
}

bl_status bl_nodal_restraints_new(bl_pool *pool, const bl_body *body, const bl_support_list *supports,
                                  bl_nodal_restraints *nodal, bl_error *err)
{
    *nodal = (bl_nodal_restraints){0};
    builder work = {.pool = pool, .space = body->space, .joints = &body->joints, .rotor = &body->rotor, .nodal = nodal};
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_TRY(sum_normals(&work, supports, err));
    for (bl_index s = 0; s < supports->count; s++) {
        const bl_support *support = &supports->at[s];
        bl_set set;
        BL_TRY(select_nodes(&work, support, &set, err));
        for (int axis = 0; axis < 3; axis++) {
            if (support->fix.axis[axis])
                BL_TRY(add_along(&work, &set.nodes, BL_HOLD_AXIS, bl_axis(axis), support, err));
            if (support->planar.axis[axis])
                BL_TRY(add_along(&work, &set.nodes, BL_HOLD_PLANAR, bl_axis(axis), support, err));
        }
        if (support->fix.tangential)
            BL_TRY(add_tangential(&work, &set.nodes, support, err));
        if (support->fix.normal)
            BL_TRY(add_frictionless(&work, support, err));
        if (support->planar.normal)
            BL_TRY(add_planar_normal(&work, support, err));
    }
    bl_pool_free(work.scratch);
    return BL_OK;
}
