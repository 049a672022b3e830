#include "model/finer_space.h"

#include "base/tree.h"
#include "fem/refine.h"
#include "fem/refine_plan.h"
#include "fem/renumber.h"
#include "fem/validity.h"
#include "model/space.h"

enum { MOST_HALVINGS = 6 }; /* in one pass */

static const double EDGE_OVER_SIZE =
    1.45;                             /* the longest edge of Gmsh's tetrahedra, over the size that it is asked for */
static const double GROWTH = 0.6;     /* of the longest edge, with the distance from a target */
static const double TOO_LARGE = 1.41; /* times the target: halving then comes nearer to it than not */

bl_status bl_space_remesh(bl_pool *pool, const bl_case *job, const bl_size_targets *targets, bl_log *log,
                          bl_space **finer, bl_error *err)
{
    bl_refinements balls = {0};
    for (bl_index i = 0; i < targets->count; i++) {
        const bl_size_target *target = &targets->at[i];
        const bl_refinement ball = {target->centre, target->radius, target->size / EDGE_OVER_SIZE, target->scouting};
        BL_PUSH(pool, balls, ball, err);
    }
    return bl_space_of_case(pool, job, &balls, log, finer, err);
}

typedef struct {
    const bl_size_targets *targets;
    bl_tree tree; /* of their centres */
    double largest_radius;
} size_field;

static bl_status size_field_new(bl_pool *pool, const bl_size_targets *targets, size_field *field, bl_error *err)
{
    bl_vec *centre = NULL;
    *field = (size_field){.targets = targets};
    BL_NEW(pool, centre, targets->count, err);
    for (bl_index i = 0; i < targets->count; i++) {
        centre[i] = targets->at[i].centre;
        field->largest_radius = bl_max(field->largest_radius, targets->at[i].radius);
    }
    return bl_tree_new(pool, centre, targets->count, 1, &field->tree, err);
}

/* The longest edge that an element may keep: its own, if that will do. Distance is taken to its nearest node, since its
 * box would reach far beyond a slanting tetrahedron. */
static double allowed_edge(const size_field *field, const bl_mesh *mesh, const bl_element *element)
{
    double allowed = bl_longest_edge(mesh, element);
    const double reach = allowed + field->largest_radius + allowed / TOO_LARGE / GROWTH;
    bl_walk walk;
    bl_branch leaf;
    bl_walk_begin(&walk, &field->tree, bl_element_centre(mesh, element));
    while (bl_walk_next(&walk, reach * reach, &leaf)) {
        for (bl_index k = leaf.first; k < leaf.end; k++) {
            const bl_size_target *target = &field->targets->at[field->tree.item[k]];
            if (allowed <= TOO_LARGE * target->size)
                continue;
            double distance = HUGE_VAL;
            for (int i = 0; i < element->nodes; i++)
                distance = bl_min(distance, bl_distance(mesh->nodes.at[element->node[i]], target->centre));
            allowed = bl_min(allowed, TOO_LARGE * (target->size + GROWTH * bl_max(distance - target->radius, 0.0)));
        }
    }
    return allowed;
}

/* Returns whether any element has a longer one. */
static bool find_allowed_edges(const size_field *field, const bl_mesh *mesh, double *allowed)
{
    bool any = false;
#pragma omp parallel for schedule(dynamic, 256) reduction(|| : any)
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        allowed[e] = allowed_edge(field, mesh, &mesh->elements.at[e]);
        if (allowed[e] < bl_longest_edge(mesh, &mesh->elements.at[e]))
            any = true;
        else
            allowed[e] = HUGE_VAL;
    }
    return any;
}

bl_status bl_space_subdivide(bl_pool *pool, const bl_space *present, const bl_size_targets *targets,
                             bl_index most_nodes, bl_space **finer, bl_error *err)
{
    bl_pool *scratch = NULL, *last_pool = NULL;
    bl_mesh *last = NULL;
    size_field field;
    *finer = NULL;
    BL_TRY(bl_pool_new(pool, &scratch, err));
    BL_TRY(size_field_new(scratch, targets, &field, err));
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const bl_mesh *mesh = last ? last : present->mesh;
        double *allowed = NULL;
        BL_NEW(scratch, allowed, mesh->elements.count, err);
        if (!find_allowed_edges(&field, mesh, allowed))
            break;
        bl_pool *own = NULL;
        bl_subdivision divided;
        BL_TRY(bl_pool_new(pool, &own, err));
        BL_TRY(bl_mesh_subdivide(own, mesh, allowed, &divided, err));
        if (last && divided.mesh->nodes.count > most_nodes) {
            bl_pool_free(own);
            break;
        }
        bl_pool_free(last_pool);
        last_pool = own;
        last = divided.mesh;
    }
    bl_pool_free(scratch);
    if (!last)
        return BL_OK;
    BL_TRY(bl_space_new(pool, last, finer, err));
    BL_TRY(bl_check_validity(*finer, err));
    return bl_renumber(last_pool, last, err);
}
