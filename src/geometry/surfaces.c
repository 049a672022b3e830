#include "geometry/surfaces.h"

#include "base/words.h"
#include "geometry/bores.h"
#include "geometry/exposure.h"
#include "geometry/skin.h"
#include "geometry/walls.h"

#include <assert.h>

static const double ON_THE_MARK = 1e-4; /* of the mesh's diagonal: as near as a typed number comes */

static const double HIDDEN = 0.02, OPEN = 0.8; /* view factors to the surroundings */
static const double MIXED = 0.15; /* of a wall's area: if so much is hidden and so much open, it is neither side */

/** What several surfaces may ask about the mesh. Each part is found when it is first needed. */
typedef struct {
    bl_pool *pool;
    double *exposure;
    bool has_bores;
    bl_bores bores;
} mesh_features;

typedef struct {
    bl_pool *scratch;
    const bl_space *space;
    const bl_mesh *mesh;
    const bl_surface *surface;
    mesh_features *features;
    double size;
    bool *chosen; /* for each face; each step narrows it */
} chooser;

static bl_status mark_sets(const chooser *work, const bl_names *names, bool value, bl_error *err)
{
    bl_set set;
    BL_TRY(bl_mesh_select_surface(work->scratch, work->mesh, names, work->surface->at, &set, err));
    for (bl_index i = 0; i < set.faces.count; i++)
        work->chosen[set.faces.at[i]] = value;
    return BL_OK;
}

static void keep_between(const chooser *work, bl_vec direction, double low, double high)
{
    const double tolerance = ON_THE_MARK * work->size;
    for (bl_index f = 0; f < work->mesh->faces.count; f++) {
        const double height = bl_dot(bl_face_centre(work->mesh, &work->mesh->faces.at[f]), direction);
        work->chosen[f] &= height >= low - tolerance && height <= high + tolerance;
    }
}

static bl_index file_of_face(const bl_mesh *mesh, bl_index f)
{
    return bl_body_file(mesh, mesh->elements.at[mesh->faces.at[f].element].body);
}

/* A view of the mesh that has only the elements of its first file, and no use for its faces. */
static bl_status view_first_file(const chooser *work, bl_mesh *first, bl_error *err)
{
    *first = *work->mesh;
    if (first->files.count < 2)
        return BL_OK;
    first->elements.at = NULL;
    first->elements.count = first->elements.capacity = 0;
    for (bl_index e = 0; e < work->mesh->elements.count; e++)
        if (work->mesh->elements.at[e].body < first->first_bodies)
            BL_PUSH(work->scratch, first->elements, work->mesh->elements.at[e], err);
    return BL_OK;
}

static bl_status keep_span(const chooser *work, bl_error *err)
{
    const bl_surface *surface = work->surface;
    bl_mesh first;
    bl_space blade = *work->space;
    BL_TRY(view_first_file(work, &first, err));
    blade.mesh = &first;
    const bl_vec radius =
        bl_across(bl_sub(bl_space_extent(&blade).centroid, surface->rotor_origin), surface->rotor_axis);
    if (bl_length(surface->rotor_axis) == 0.0 || bl_length(radius) <= 0.01 * work->size)
        return bl_reject(err, surface->at,
                         "'span' needs a <rotor> whose axis is off the part; add one, or use 'beyond'");
    const bl_vec along = bl_unit_vec(radius);
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (bl_index e = 0; e < first.elements.count; e++) {
        const bl_element *element = &first.elements.at[e];
        for (int i = 0; i < element->nodes; i++) {
            low = bl_min(low, bl_dot(first.nodes.at[element->node[i]], along));
            high = bl_max(high, bl_dot(first.nodes.at[element->node[i]], along));
        }
    }
    keep_between(work, along, low + surface->span[0] * (high - low), low + surface->span[1] * (high - low));
    return BL_OK;
}

/* As if the file were alone, so that a root does not come to be inside because its disc hides it. */
static bl_status expose_file(const chooser *work, bl_index file, double *exposure, bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    bl_mesh alone = *mesh;
    bl_space space = *work->space;
    double *own = NULL;
    space.mesh = &alone;
    alone.faces.at = NULL;
    alone.faces.count = alone.faces.capacity = 0;
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (file_of_face(mesh, f) == file)
            BL_PUSH(work->scratch, alone.faces, mesh->faces.at[f], err);
    BL_TRY(bl_face_exposures(work->scratch, &space, &own, err));
    for (bl_index f = 0, k = 0; f < mesh->faces.count; f++)
        if (file_of_face(mesh, f) == file)
            exposure[f] = own[k++];
    return BL_OK;
}

static bl_status find_exposures(const chooser *work, bl_error *err)
{
    mesh_features *features = work->features;
    if (features->exposure)
        return BL_OK;
    if (work->mesh->files.count < 2)
        return bl_face_exposures(features->pool, work->space, &features->exposure, err);
    BL_NEW(features->pool, features->exposure, work->mesh->faces.count, err);
    for (bl_index file = 0; file < work->mesh->files.count; file++)
        BL_TRY(expose_file(work, file, features->exposure, err));
    return BL_OK;
}

typedef struct {
    double area, seen, hidden, open;
} wall_view;

/* A whole wall is on one side, so that the open end of a passage is inside too. */
static bl_status keep_side(const chooser *work, bl_surface_side side, bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    bl_index *wall = NULL;
    wall_view *view = NULL;
    BL_TRY(find_exposures(work, err));
    BL_TRY(bl_whole_walls(work->scratch, work->space, cos(work->surface->crease), &wall, err));
    BL_NEW(work->scratch, view, mesh->faces.count, err);
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const double area = bl_face_area(work->space, &mesh->faces.at[f]), exposure = work->features->exposure[f];
        view[wall[f]].area += area;
        view[wall[f]].seen += area * exposure;
        view[wall[f]].hidden += exposure < HIDDEN ? area : 0.0;
        view[wall[f]].open += exposure > OPEN ? area : 0.0;
    }
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        const wall_view *own = &view[wall[f]];
        if (work->chosen[f] && bl_min(own->hidden, own->open) > MIXED * own->area)
            return bl_reject(err, work->surface->at,
                             "the wall at " BL_POSITION " runs from outside to inside with no sharp edge between; give "
                             "a smaller 'crease', or pick it with 'flood' and 'beyond'",
                             BL_POSITION_OF(bl_face_centre(mesh, &mesh->faces.at[f])));
        work->chosen[f] &= (own->seen < BL_INSIDE_EXPOSURE * own->area) == (side == BL_INSIDE);
    }
    return BL_OK;
}

static bl_status find_bores(const chooser *work, bl_error *err)
{
    if (work->features->has_bores)
        return BL_OK;
    work->features->has_bores = true;
    return bl_find_bores(work->features->pool, work->space, &work->features->bores, err);
}

static bl_status reject_no_bore(const chooser *work, bl_error *err)
{
    const bl_bores *bores = &work->features->bores;
    bl_error_set(err, work->surface->at, "no round hole is %g to %g mm across; ",
                 bl_rounded(1e3 * work->surface->diameter[0], 3), bl_rounded(1e3 * work->surface->diameter[1], 3));
    if (bores->count == 0) {
        bl_error_append(err, "the mesh has none at all, or has too few elements round them");
        return BL_ERR_INPUT;
    }
    double nearest = HUGE_VAL;
    for (bl_index b = 0; b < bores->count; b++)
        if (fabs(2.0 * bores->at[b].cylinder.radius - work->surface->diameter[0]) <
            fabs(nearest - work->surface->diameter[0]))
            nearest = 2.0 * bores->at[b].cylinder.radius;
    bl_error_append(err, "the nearest in size is %g mm", bl_rounded(1e3 * nearest, 3));
    return BL_ERR_INPUT;
}

static bl_status keep_bores(const chooser *work, bl_error *err)
{
    bool *in_bore = NULL, any = false;
    BL_TRY(find_bores(work, err));
    BL_NEW(work->scratch, in_bore, work->mesh->faces.count, err);
    for (bl_index b = 0; b < work->features->bores.count; b++) {
        const bl_bore *bore = &work->features->bores.at[b];
        const double diameter = 2.0 * bore->cylinder.radius, slack = 1e-3 * diameter;
        if (diameter + slack < work->surface->diameter[0] || diameter - slack > work->surface->diameter[1])
            continue;
        any = true;
        for (bl_index i = 0; i < bore->faces.count; i++)
            in_bore[bore->faces.at[i]] = true;
    }
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        work->chosen[f] &= in_bore[f];
    return any ? BL_OK : reject_no_bore(work, err);
}

static bl_status apply_limits(const chooser *work, bl_error *err)
{
    const bl_surface *surface = work->surface;
    const bool of_blade = surface->has_span || surface->side != BL_EITHER_SIDE;
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        work->chosen[f] = surface->on.count == 0 && (!of_blade || file_of_face(work->mesh, f) == 0);
    BL_TRY(mark_sets(work, &surface->on, true, err));
    BL_TRY(mark_sets(work, &surface->except, false, err));
    if (bl_length(surface->toward) > 0.0)
        keep_between(work, surface->toward, bl_dot(surface->beyond, surface->toward), HUGE_VAL);
    if (surface->has_span)
        BL_TRY(keep_span(work, err));
    if (surface->diameter[1] > 0.0)
        BL_TRY(keep_bores(work, err));
    if (surface->side != BL_EITHER_SIDE)
        BL_TRY(keep_side(work, surface->side, err));
    return BL_OK;
}

static void keep_in_plane_or_box(const chooser *work)
{
    const bl_surface *surface = work->surface;
    const double tolerance = ON_THE_MARK * work->size;
    for (bl_index f = 0; f < work->mesh->faces.count; f++) {
        const bl_face *face = &work->mesh->faces.at[f];
        for (int i = 0; i < BL_TOPOLOGY[face->shape].corners; i++) {
            const bl_vec corner = work->mesh->nodes.at[face->node[i]];
            if (surface->rule == BL_BY_PLANE)
                work->chosen[f] &= fabs(bl_dot(bl_sub(corner, surface->point), surface->normal)) <= tolerance;
            else
                work->chosen[f] &= bl_box_distance_squared(&surface->box, corner) <= tolerance * tolerance;
        }
    }
}

/* The nearest point of those faces to the surface's point. `faces` is NULL for all. */
static bl_status find_foot(const chooser *work, const bl_indices *faces, bl_foot *foot, bl_error *err)
{
    bl_skin skin;
    BL_TRY(bl_skin_new(work->scratch, work->space, faces, false, &skin, err));
    *foot = bl_skin_nearest(&skin, work->surface->point, HUGE_VAL, NULL);
    if (!foot->facet || foot->distance > 0.25 * work->size)
        return bl_reject(err, work->surface->at,
                         "the point " BL_POSITION " is %g mm from the mesh; check its position and its unit",
                         BL_POSITION_OF(work->surface->point), bl_rounded(1e3 * foot->distance, 3));
    return BL_OK;
}

static bl_status keep_joined(const chooser *work, bl_index seed, double cosine, bl_error *err)
{
    bl_index *joined = NULL;
    BL_TRY(bl_smooth_walls(work->scratch, work->space, work->chosen, cosine, &joined, err));
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        work->chosen[f] &= joined[f] == joined[seed];
    return BL_OK;
}

/* For each face, whether the limits allow any of its file. Where two meshes touch, that says which a point is on. */
static bl_status find_files_in_play(const chooser *work, bool **in_play, bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    bool *allowed = NULL, any = false;
    BL_NEW(work->scratch, allowed, mesh->files.count + 1, err);
    BL_NEW(work->scratch, *in_play, mesh->faces.count, err);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (work->chosen[f])
            any = allowed[file_of_face(mesh, f)] = true;
    for (bl_index f = 0; f < mesh->faces.count; f++)
        (*in_play)[f] = !any || allowed[file_of_face(mesh, f)];
    return BL_OK;
}

static bl_status keep_flood(const chooser *work, bl_error *err)
{
    bool *in_play = NULL;
    bl_indices faces = {0};
    bl_foot foot;
    BL_TRY(find_files_in_play(work, &in_play, err));
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        if (in_play[f])
            BL_PUSH(work->scratch, faces, f, err);
    BL_TRY(find_foot(work, &faces, &foot, err));
    return keep_joined(work, foot.facet->face, cos(work->surface->crease), err);
}

/* The inside faces that are connected round the point. Round holes lead out of a cavity, unless the point is in one. */
static bl_status find_cavity(const chooser *work, bl_error *err)
{
    const bl_surface *surface = work->surface;
    bl_indices walls = {0};
    bl_foot foot;
    BL_TRY(find_bores(work, err));
    for (bl_index b = 0; b < work->features->bores.count; b++) {
        const bl_bore *bore = &work->features->bores.at[b];
        const bool holds_point = bl_bore_holds(work->mesh, bore, surface->point);
        for (bl_index i = 0; i < bore->faces.count; i++)
            work->chosen[bore->faces.at[i]] = holds_point;
    }
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        if (work->chosen[f])
            BL_PUSH(work->scratch, walls, f, err);
    BL_TRY(find_foot(work, &walls, &foot, err));
    BL_TRY(keep_side(work, BL_INSIDE, err));
    const bool in_metal = bl_dot(bl_sub(surface->point, foot.point), foot.facet->normal) < -ON_THE_MARK * work->size;
    if (in_metal || !work->chosen[foot.facet->face])
        return bl_reject(err, surface->at, "the point " BL_POSITION " is %s; put it in the middle of the cavity",
                         BL_POSITION_OF(surface->point), in_metal ? "in the metal" : "outside the part");
    return keep_joined(work, foot.facet->face, -1.0, err);
}

/* The cavity is found whole, and only then limited. */
static bl_status keep_cavity(const chooser *work, bl_error *err)
{
    chooser whole = *work;
    BL_TRY(find_files_in_play(work, &whole.chosen, err));
    BL_TRY(find_cavity(&whole, err));
    for (bl_index f = 0; f < work->mesh->faces.count; f++)
        work->chosen[f] &= whole.chosen[f];
    return BL_OK;
}

/* A set of everything, such as all nodes, names no surface in particular. */
static void keep_unnamed(const chooser *work)
{
    for (bl_index s = 0; s < work->mesh->sets.count; s++) {
        const bl_set *set = &work->mesh->sets.at[s];
        if (set->from_cad || set->of_loads || set->faces.count == work->mesh->faces.count)
            continue;
        for (bl_index i = 0; i < set->faces.count; i++)
            work->chosen[set->faces.at[i]] = false;
    }
}

static bl_status apply_rule(const chooser *work, bl_error *err)
{
    switch (work->surface->rule) {
    case BL_BY_PLANE:
    case BL_BY_BOX:
        keep_in_plane_or_box(work);
        return BL_OK;
    case BL_BY_FLOOD:
        return keep_flood(work, err);
    case BL_BY_CAVITY:
        return keep_cavity(work, err);
    case BL_BY_REST:
        keep_unnamed(work);
        return BL_OK;
    default:
        return BL_OK;
    }
}

static bl_index count_bores(const chooser *work)
{
    bl_index count = 0;
    for (bl_index b = 0; b < work->features->bores.count; b++) {
        const bl_indices *faces = &work->features->bores.at[b].faces;
        bool any = false;
        for (bl_index i = 0; i < faces->count; i++)
            any |= work->chosen[faces->at[i]];
        count += any;
    }
    return count;
}

static bl_status check_expectations(const chooser *work, const bl_set *set, bl_error *err)
{
    const bl_surface *surface = work->surface;
    const bl_box box = bl_mesh_box(work->mesh);
    if (set->faces.count == 0)
        return bl_reject(err, surface->at,
                         "the surface '%s' has no faces; the mesh spans " BL_POSITION " to " BL_POSITION
                         ", so check the position and its unit",
                         surface->name, BL_POSITION_OF(box.low), BL_POSITION_OF(box.high));
    if (surface->bores > 0.0 && (double)count_bores(work) != surface->bores)
        return bl_reject(err, surface->at,
                         "the surface '%s' has %" PRId64
                         " bores, and not the %g that are expected; look at it with bladelife mesh -o faces.html",
                         surface->name, count_bores(work), surface->bores);
    double area = 0.0;
    for (bl_index i = 0; i < set->faces.count; i++)
        area += bl_face_area(work->space, &work->mesh->faces.at[set->faces.at[i]]);
    if (surface->area > 0.0 && fabs(area / surface->area - 1.0) > surface->tolerance)
        return bl_reject(
            err, surface->at,
            "the surface '%s' has an area of %g mm2, and not the %g mm2 that is expected, so it may have the "
            "wrong faces; look at it with bladelife mesh -o faces.html",
            surface->name, bl_rounded(1e6 * area, 4), bl_rounded(1e6 * surface->area, 4));
    return BL_OK;
}

/* A case's surface may take the name that the CAD file gives its faces. */
static bl_status check_name(const bl_mesh *mesh, const bl_surface *surface, bl_error *err)
{
    for (bl_index s = 0; s < mesh->sets.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        const bool gives_way = (set->from_cad && !set->numbered) || set->unread;
        if (bl_same_word(set->name, surface->name) && !gives_way)
            return bl_reject(err, surface->at, "there is already a set named '%s'; choose another name", surface->name);
    }
    return BL_OK;
}

static void remove_sets_named(bl_mesh *mesh, const char *name)
{
    bl_index kept = 0;
    for (bl_index s = 0; s < mesh->sets.count; s++)
        if (!bl_same_word(mesh->sets.at[s].name, name))
            mesh->sets.at[kept++] = mesh->sets.at[s];
    mesh->sets.count = kept;
}

static bl_status add_surface(bl_pool *pool, const bl_space *space, bl_mesh *mesh, const bl_surface *surface,
                             mesh_features *features, bl_error *err)
{
    const bl_box box = bl_mesh_box(mesh);
    chooser work = {NULL, space, mesh, surface, features, bl_box_diagonal(&box), NULL};
    bl_set set = {.name = surface->name};
    BL_TRY(check_name(mesh, surface, err));
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_NEW(work.scratch, work.chosen, mesh->faces.count, err);
    BL_TRY(apply_limits(&work, err));
    BL_TRY(apply_rule(&work, err));
    for (bl_index f = 0; f < mesh->faces.count; f++)
        if (work.chosen[f])
            BL_PUSH(pool, set.faces, f, err);
    BL_TRY(check_expectations(&work, &set, err));
    BL_TRY(bl_set_complete(pool, mesh, &set, err));
    remove_sets_named(mesh, set.name);
    BL_PUSH(pool, mesh->sets, set, err);
    bl_pool_free(work.scratch);
    return BL_OK;
}

bl_status bl_name_surfaces(bl_pool *pool, const bl_space *space, bl_mesh *mesh, const bl_surface_list *surfaces,
                           bl_error *err)
{
    assert(space->mesh == mesh);
    mesh_features features = {0};
    BL_TRY(bl_pool_new(pool, &features.pool, err));
    for (bl_index i = 0; i < surfaces->count; i++)
        if (surfaces->at[i].rule != BL_BY_REST)
            BL_TRY(add_surface(pool, space, mesh, &surfaces->at[i], &features, err));
    for (bl_index i = 0; i < surfaces->count; i++)
        if (surfaces->at[i].rule == BL_BY_REST)
            BL_TRY(add_surface(pool, space, mesh, &surfaces->at[i], &features, err));
    bl_pool_free(features.pool);
    return BL_OK;
}
