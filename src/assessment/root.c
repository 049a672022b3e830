#include "assessment/root.h"

#include "geometry/skin.h"

enum { NECK_TRIALS = 12 };

static const double CARRIES = 0.1;    /* cosine: a flank more nearly along the span carries nothing along it */
static const double NECK_REACH = 3.0; /* widths of the lobe */
static const double AT_BASE = 0.02;   /* of the lobe's width: how far inside its edge the shear plane starts */

/** Lobes at one height share their neck. */
typedef struct {
    const bl_cutter *cutter;
    double start, end; /* heights */
    bl_station neck;
} neck_search;

typedef struct {
    bl_pool *pool, *scratch;
    const bl_solution *solution;
    const bl_body *body;
    bl_vec span;        /* zero if there is none */
    bl_cutter **cutter; /* of each piece, once it is needed */
    bl_skin skin;
    BL_LIST(neck_search) searches;
} surveyor;

static bl_range extent_of(const surveyor *work, const bl_lobe *lobe, bl_vec along)
{
    const bl_mesh *mesh = work->body->mesh;
    bl_range extent = {HUGE_VAL, -HUGE_VAL};
    for (bl_index k = 0; k < lobe->faces.count; k++)
        for (int i = 0; i < mesh->faces.at[lobe->faces.at[k]].nodes; i++)
            bl_range_include(&extent, bl_dot(mesh->nodes.at[mesh->faces.at[lobe->faces.at[k]].node[i]], along));
    return extent;
}

static bl_status cutter_of(const surveyor *work, bl_index body, const bl_cutter **cutter, bl_error *err)
{
    bl_cutter **own = &work->cutter[work->body->joints.piece[body]];
    const bool *among = NULL;
    if (!*own) {
        BL_TRY(bl_piece_of(work->scratch, work->body, body, &among, err));
        BL_TRY(bl_cutter_new(work->scratch, work->solution, work->span, among, own, err));
    }
    *cutter = *own;
    return BL_OK;
}

static bl_status search_for_neck(const surveyor *work, neck_search *search, bl_error *err)
{
    double least = HUGE_VAL, height = 0.0;
    for (int i = 0; i < NECK_TRIALS; i++) {
        const double trial = search->start + (i + 0.5) / NECK_TRIALS * (search->end - search->start);
        double area = 0.0;
        BL_TRY(bl_section_area(work->scratch, search->cutter, trial, &area, err));
        if (area == 0.0)
            break;
        if (area < 0.999 * least) { /* so that a parallel shank is cut nearest to the lobe */
            height = trial;
            least = area;
        }
    }
    return isfinite(least) ? bl_cut_section(work->pool, search->cutter, height, &search->neck, err) : BL_OK;
}

/* A flank that faces outwards is pulled outwards, so its neck is beyond it: `way` is then 1, and else -1. The search
 * ends at the next lobe. */
static bl_status find_neck(surveyor *work, const bl_lobe *lobe, bl_index body, double way, bl_station *neck,
                           bl_error *err)
{
    const bl_joints *joints = &work->body->joints;
    const bl_vec along = bl_scale(way, work->span);
    const double start = extent_of(work, lobe, along).high, near = AT_BASE * lobe->width;
    double end = start + NECK_REACH * lobe->width;
    for (const bl_lobe *other = joints->lobes.at; other < joints->lobes.at + joints->lobes.count; other++) {
        const double low = extent_of(work, other, along).low;
        end = low > start + near ? bl_min(end, low) : end;
    }
    neck_search search = {.start = way * start, .end = way * end};
    BL_TRY(cutter_of(work, body, &search.cutter, err));
    for (const neck_search *done = work->searches.at; done < work->searches.at + work->searches.count; done++) {
        if (done->cutter == search.cutter &&
            fabs(done->start - search.start) + fabs(done->end - search.end) < 4.0 * near) {
            *neck = done->neck;
            return BL_OK;
        }
    }
    BL_TRY(search_for_neck(work, &search, err));
    BL_PUSH(work->scratch, work->searches, search, err);
    *neck = search.neck;
    return BL_OK;
}

/* From the lobe's edge at its neck, back along the span to where the metal ends. `normal` is the side's own. */
static double shear_area(const surveyor *work, const bl_lobe *lobe, bl_vec normal, double way)
{
    const bl_vec across = bl_across(bl_scale(way, work->span), normal), to_neck = bl_unit_vec(across);
    if (bl_length(across) < CARRIES)
        return 0.0;
    const bl_range extent = extent_of(work, lobe, to_neck);
    const double width = extent.high - extent.low, inside = AT_BASE * width;
    const bl_vec base = bl_step(lobe->centre, extent.high - inside - bl_dot(lobe->centre, to_neck), to_neck);
    const bl_foot exit =
        bl_skin_exit(&work->skin, bl_step(base, -way * inside, work->span), bl_scale(-way, work->span), HUGE_VAL);
    return exit.facet ? (exit.distance + inside * (1.0 + bl_length(across))) * lobe->area / width : 0.0;
}

static bl_status survey_sides(surveyor *work, const bl_laid_joint *joint, bl_root_lobe *found, bl_error *err)
{
    const bl_lobe *lobe = found->lobe;
    const bl_contact_point *point = &work->body->joints.points.at[joint->first_point];
    while (&work->body->joints.lobes.at[point->lobe] != lobe)
        point++;
    for (int side = 0; side < 2; side++) {
        const bool first = (side == 0) != joint->reversed;
        const bl_vec normal = bl_scale(first ? 1.0 : -1.0, lobe->normal);
        const double way = copysign(1.0, bl_dot(normal, work->span));
        found->side[side].element = first ? point->element : point->other_element;
        if (fabs(bl_dot(normal, work->span)) < CARRIES)
            continue;
        BL_TRY(find_neck(work, lobe, first ? lobe->body : lobe->other_body, way, &found->side[side].neck, err));
        found->side[side].shear_area = shear_area(work, lobe, normal, way);
    }
    return BL_OK;
}

/* Over the lobe, or over what is shut if the load has spread beyond it. */
static bl_lobe_load load_of(const surveyor *work, const bl_laid_joint *joint, const bl_root_lobe *found, bl_index p)
{
    const bl_joints *joints = &work->body->joints;
    const bl_point_result *result = &work->solution->point[p];
    bl_lobe_load load = {.share = (double)NAN};
    double area = 0.0, shut = 0.0;
    for (bl_index k = joint->first_point; k < joint->end_point; k++) {
        const bl_contact_point *point = &joints->points.at[k];
        const bl_contact_state *state = &result->elastic.contact[k];
        if (&joints->lobes.at[point->lobe] != found->lobe)
            continue;
        load.force = bl_step(load.force, joint->reversed ? -point->area : point->area, state->traction);
        load.bearing += point->area * bl_contact_pressure(point, state);
        load.temperature += point->area * result->thermal.temperature[point->node];
        area += point->area;
        shut += state->status == BL_OPEN ? 0.0 : point->area;
    }
    load.bearing /= bl_max(found->lobe->area, shut);
    load.temperature /= area;
    for (int side = 0; side < 2; side++)
        load.shear[side] = found->side[side].shear_area > 0.0
                               ? fabs(bl_dot(load.force, work->span)) / found->side[side].shear_area
                               : (double)NAN;
    return load;
}

static bl_status add_lobe(surveyor *work, const bl_laid_joint *joint, const bl_lobe *lobe, bl_root *root, bl_error *err)
{
    const bl_index points = work->solution->model->job->points.count;
    bl_root_lobe found = {lobe};
    BL_TRY(survey_sides(work, joint, &found, err));
    BL_NEW(work->pool, found.load, points, err);
    for (bl_index p = 0; p < points; p++)
        found.load[p] = load_of(work, joint, &found, p);
    BL_PUSH(work->pool, root->lobes, found, err);
    return BL_OK;
}

/* Lobes at one height go by their position round the axis, so that their order does not depend on the mesh. */
static bool comes_before(const surveyor *work, const bl_lobe *a, const bl_lobe *b)
{
    const bl_vec offset = bl_sub(a->centre, b->centre);
    const double higher = bl_dot(offset, work->span);
    if (fabs(higher) > 0.2 * bl_min(a->width, b->width))
        return higher > 0.0;
    const bl_vec onwards = bl_cross(work->body->rotor.axis, work->span);
    return bl_dot(offset, bl_length(onwards) > 0.0 ? onwards : bl_vec_of(1, 1, 1)) < 0.0;
}

static void sort_lobes(const surveyor *work, bl_root_lobe *first, bl_root_lobe *end)
{
    for (bl_root_lobe *next = first + 1; next < end; next++) {
        for (bl_root_lobe *at = next; at > first && comes_before(work, at->lobe, at[-1].lobe); at--) {
            const bl_root_lobe moved = *at;
            *at = at[-1];
            at[-1] = moved;
        }
    }
}

static bool join_same_pieces(const bl_joints *joints, const bl_lobe *a, const bl_lobe *b)
{
    const bl_index *piece = joints->piece;
    return (piece[a->body] == piece[b->body] && piece[a->other_body] == piece[b->other_body]) ||
           (piece[a->body] == piece[b->other_body] && piece[a->other_body] == piece[b->body]);
}

static void share_load(const surveyor *work, const bl_root *root, bl_index p)
{
    const bl_root_lobe *end = root->lobes.at + root->lobes.count;
    for (const bl_root_lobe *own = root->lobes.at; own < end; own++) {
        double total = 0.0;
        for (const bl_root_lobe *other = root->lobes.at; other < end; other++)
            if (join_same_pieces(&work->body->joints, own->lobe, other->lobe))
                total += fabs(bl_dot(other->load[p].force, work->span));
        if (total > 0.0)
            own->load[p].share = fabs(bl_dot(own->load[p].force, work->span)) / total;
    }
}

bl_status bl_root_new(bl_pool *pool, const bl_solution *solution, bl_root *root, bl_error *err)
{
    const bl_model *model = solution->model;
    const bl_joints *joints = &model->body.joints;
    surveyor work = {
        .pool = pool, .solution = solution, .body = &model->body, .span = bl_scale(model->has_span, model->span)};
    if (bl_joint_of_kind(joints, BL_CYCLIC))
        BL_TRY(bl_cut_hoops(pool, solution, &root->hoops, err));
    if (joints->lobes.count == 0)
        return BL_OK;
    BL_TRY(bl_pool_new(pool, &work.scratch, err));
    BL_NEW(work.scratch, work.cutter, model->body.mesh->bodies, err);
    BL_TRY(bl_skin_new(work.scratch, model->body.space, NULL, false, &work.skin, err));
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        for (bl_index l = joint->first_lobe; l < joint->end_lobe; l++)
            BL_TRY(add_lobe(&work, joint, &joints->lobes.at[l], root, err));
        if (joint->end_lobe > joint->first_lobe)
            sort_lobes(&work, root->lobes.at + joint->first_lobe, root->lobes.at + joint->end_lobe);
    }
    for (bl_index p = 0; p < model->job->points.count; p++)
        share_load(&work, root, p);
    bl_pool_free(work.scratch);
    return BL_OK;
}
