#include "run/adapt.h"

#include "assessment/sizing.h"
#include "base/memory.h"
#include "model/space.h"
#include "solution/memory_estimate.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MESHES = 10, MOST_TRIES = 4, MESHES_ON_FACETS = 4 };
enum { MOST_TOLD = 8 }; /* regions whose lives are shown as refinement goes on */

static const double ESTIMATED = 3.0; /* tolerances that the estimated error of a settled life may be */
static const double THOROUGH = 0.2;  /* of the nodes that are allowed */
static const double WORTH_IT = 1.03; /* times the nodes: less room than this is not worth another mesh */

typedef struct {
    bl_pool *pool;
    const bl_first_model *first;
    const bl_case *job;
    bl_log *log;
    bl_pool *mesh_pool; /* of the present mesh, and all that is found on it */
    bl_analysis analysis;
    bl_convergence convergence;
    bl_size_targets earlier;     /* that the present mesh was made for, if it is meshed from geometry */
    BL_LIST(bl_diagnostic) said; /* of the present mesh, while the next one is tried */
} refiner;

bl_status bl_first_model_new(bl_pool *pool, const bl_preparation *preparation, bl_log *log, bl_first_model *first,
                             bl_error *err)
{
    const bl_case *job = preparation->job;
    bl_space *space = NULL;
    *first = (bl_first_model){.preparation = *preparation, .before_mesh = log->diagnostics.count};
    BL_TRY(bl_space_of_case(pool, job, NULL, log, &space, err));
    first->before_model = log->diagnostics.count;
    return bl_prepare_model(pool, preparation, space, log, &first->model, err);
}

static bl_index zones_of(const refiner *work)
{
    return work->job->regions.count + 1;
}

static bl_status record_mesh(refiner *work, bl_error *err)
{
    const bl_results *results = &work->analysis.results;
    const bl_body *body = &results->model->body;
    bl_tried_mesh tried = {.nodes = body->mesh->nodes.count};
    BL_NEW(work->pool, tried.zone, zones_of(work), err);
    for (bl_index zone = 0; zone < zones_of(work); zone++) {
        const bl_zone_life *life = bl_life_of_zone(results->assessment->life, zone);
        tried.zone[zone] = (bl_tried_life){life->location.missions, life->mesh.life_factor, life->location.position};
    }
    BL_PUSH(work->pool, work->convergence.meshes, tried, err);
    return BL_OK;
}

static bl_status tell_of_mesh(const refiner *work, bl_error *err)
{
    const bl_tried_mesh *tried = &work->convergence.meshes.at[work->convergence.meshes.count - 1];
    const char *news = NULL;
    BL_TRY(bl_pool_format(work->pool, &news, err,
                          "mesh %" PRId64 ": %" PRId64 " nodes, %g missions, within a factor of %g\n",
                          work->convergence.meshes.count, tried->nodes, bl_rounded(tried->zone[0].missions, 3),
                          bl_rounded(tried->zone[0].life_factor, 3)));
    BL_TRY(bl_progress(work->log, news, 0, 0, err));
    for (bl_index zone = 1; zone < zones_of(work) && zone <= MOST_TOLD; zone++) {
        BL_TRY(bl_pool_format(work->pool, &news, err, "  %s: %g missions, within a factor of %g\n",
                              BL_EXCERPT(work->job->regions.at[zone - 1].name),
                              bl_rounded(tried->zone[zone].missions, 3), bl_rounded(tried->zone[zone].life_factor, 3)));
        BL_TRY(bl_progress(work->log, news, 0, 0, err));
    }
    return BL_OK;
}

/* A large region has no end of peaks that might matter, so they are all resolved only while the mesh is small. */
static bl_accuracy accuracy_of(const refiner *work)
{
    const double nodes = (double)work->analysis.results.model->body.mesh->nodes.count;
    return (bl_accuracy){work->job->adapt.tolerance, nodes < THOROUGH * (double)work->job->adapt.most_nodes};
}

static bool is_resolved(const bl_mesh_error *error, bl_accuracy accuracy)
{
    return (accuracy.thorough ? error->life_factor : error->likely_factor) <= 1.0 + ESTIMATED * accuracy.tolerance;
}

/* Two meshes can agree by luck, so the estimate must be small as well. */
static bool has_stopped_moving(const refiner *work, bl_index zone)
{
    const bl_index meshes = work->convergence.meshes.count;
    const bl_zone_life *now = bl_life_of_zone(work->analysis.results.assessment->life, zone);
    if (!isfinite(now->location.missions))
        return true;
    if (meshes == 1)
        return false;
    const double before = work->convergence.meshes.at[meshes - 2].zone[zone].missions;
    const bl_accuracy accuracy = accuracy_of(work);
    return fabs(log(now->location.missions / before)) < log1p(accuracy.tolerance) && is_resolved(&now->mesh, accuracy);
}

/* Dividing a faceted mesh makes ever sharper peaks of its folds. */
static bool is_on_facets(const refiner *work, const bl_zone_life *life)
{
    const bool divides = !work->first->model->body.mesh->remeshable;
    return divides && life->fold > BL_FACET_FOLD && work->convergence.meshes.count >= MESHES_ON_FACETS;
}

/* Decides which zones have settled, and finds the targets of the others. */
static bl_status find_targets(bl_pool *scratch, refiner *work, bl_size_targets *targets, bl_error *err)
{
    const bl_life *life = work->analysis.results.assessment->life;
    BL_TRY(bl_progress(work->log, "choosing where to refine", 0, 0, err));
    for (bl_index zone = 0; zone < zones_of(work); zone++) {
        const bl_index before = targets->count;
        bool unresolved = false;
        BL_TRY(bl_add_size_targets(scratch, life, zone, accuracy_of(work), targets, &unresolved, err));
        const bool settled = has_stopped_moving(work, zone) && !unresolved;
        work->convergence.settled[zone] = settled && !bl_cannot_converge(bl_life_of_zone(life, zone));
        if (settled || is_on_facets(work, bl_life_of_zone(life, zone)))
            targets->count = before;
        else
            BL_TRY(bl_add_probing_target(scratch, life, zone, targets, err));
    }
    return BL_OK;
}

static bool all_settled(const refiner *work)
{
    for (bl_index zone = 0; zone < zones_of(work); zone++)
        if (!work->convergence.settled[zone])
            return false;
    return true;
}

static int most_urgent_first(const void *left, const void *right)
{
    const bl_size_target *a = left, *b = right;
    if (a->urgency != b->urgency)
        return a->urgency > b->urgency ? -1 : 1;
    return memcmp(a->centre.at, b->centre.at, sizeof a->centre.at); /* NOLINT: any fixed order will do */
}

static bl_status remesh(bl_pool *pool, refiner *work, const bl_size_targets *targets, bl_space **finer, bl_error *err)
{
    bl_size_targets all = {0};
    for (bl_index i = 0; i < work->earlier.count; i++)
        BL_PUSH(pool, all, work->earlier.at[i], err);
    for (bl_index i = 0; i < targets->count; i++)
        BL_PUSH(pool, all, targets->at[i], err);
    work->log->diagnostics.count = work->first->before_mesh;
    return bl_space_remesh(pool, work->job, &all, work->log, finer, err);
}

static bl_status subdivide(bl_pool *pool, refiner *work, const bl_size_targets *targets, bl_space **finer,
                           bl_error *err)
{
    const bl_space *present = work->analysis.results.model->body.space;
    work->log->diagnostics.count = work->first->before_model;
    BL_TRY(bl_progress(work->log, "dividing elements", 0, 0, err));
    return bl_space_subdivide(pool, present, targets, work->job->adapt.most_nodes, finer, err);
}

/* `finer` is NULL if none could be made. The first mesh was sound, so a refusal is the fault of the new sizes. */
static bl_status make_space(bl_pool *pool, refiner *work, const bl_size_targets *targets, bl_space **finer,
                            bl_error *err)
{
    const bool remeshes = work->first->model->body.mesh->remeshable;
    const bl_status status = (remeshes ? remesh : subdivide)(pool, work, targets, finer, err);
    if (status != BL_ERR_INPUT)
        return status;
    *finer = NULL;
    work->convergence.refusal = *err;
    return BL_OK;
}

/* A mesh that is too large is tried again for the most urgent targets alone, and one that fails for fewer of them;
 * both ask for less. Sets how refinement ends if there is none. */
static bl_status fit_space(refiner *work, bl_size_targets *targets, bl_pool **own, bl_space **finer, bl_error *err)
{
    const double present = (double)work->analysis.results.model->body.mesh->nodes.count;
    const double most = (double)work->job->adapt.most_nodes;
    work->convergence.end = BL_STOPPED_AT_NODES;
    if (most < WORTH_IT * present)
        return BL_OK;
    qsort(targets->at, (size_t)targets->count, sizeof *targets->at, most_urgent_first);
    for (int try = 0; try < MOST_TRIES; try++) {
        BL_TRY(bl_pool_new(work->pool, own, err));
        BL_TRY(make_space(*own, work, targets, finer, err));
        const double nodes = *finer ? (double)(*finer)->mesh->nodes.count : 0.0;
        if (*finer && nodes <= most)
            return BL_OK;
        work->convergence.end = *finer ? BL_STOPPED_AT_NODES : BL_STOPPED_BY_MESHER;
        const double share = *finer ? 0.7 * (most - present) / (nodes - present) : 0.8;
        targets->count = (bl_index)ceil(share * (double)targets->count);
        bl_soften_targets(targets);
        bl_pool_free(*own);
        *own = NULL;
        *finer = NULL;
    }
    return BL_OK;
}

/* `model` stays NULL if there is none to be had. */
static bl_status next_model(refiner *work, bl_size_targets *targets, bl_pool **own, const bl_model **model,
                            bl_error *err)
{
    bl_space *finer = NULL;
    BL_TRY(fit_space(work, targets, own, &finer, err));
    if (!finer)
        return BL_OK;
    if (bl_memory_estimate(work->analysis.results.model, finer->mesh->nodes.count) > bl_memory_available()) {
        work->convergence.end = BL_STOPPED_AT_MEMORY;
        bl_pool_free(*own);
        return BL_OK;
    }
    for (bl_index i = 0; i < targets->count; i++)
        BL_PUSH(work->pool, work->earlier, targets->at[i], err);
    bl_pool_free(work->mesh_pool);
    work->mesh_pool = *own;
    return bl_prepare_model(*own, &work->first->preparation, finer, work->log, model, err);
}

static bl_status keep_diagnostics(refiner *work, bl_error *err)
{
    work->said.count = 0;
    for (bl_index i = 0; i < work->log->diagnostics.count; i++)
        BL_PUSH(work->pool, work->said, work->log->diagnostics.at[i], err);
    return BL_OK;
}

static void restore_diagnostics(const refiner *work)
{
    work->log->diagnostics.count = 0;
    for (bl_index i = 0; i < work->said.count; i++)
        bl_log_repeat(work->log, &work->said.at[i]);
}

/* Sets `model` to the next one, or to NULL and says why refinement ends. */
static bl_status refine(refiner *work, const bl_model **model, bl_error *err)
{
    *model = NULL;
    work->convergence.end = BL_STOPPED_BY_OVERLOAD;
    if (!bl_has_life(&work->analysis.results))
        return BL_OK;
    bl_pool *scratch = NULL, *own = NULL;
    bl_size_targets targets = {0};
    BL_TRY(record_mesh(work, err));
    BL_TRY(tell_of_mesh(work, err));
    BL_TRY(bl_pool_new(work->pool, &scratch, err));
    BL_TRY(find_targets(scratch, work, &targets, err));
    work->convergence.end = all_settled(work) ? BL_SETTLED : BL_STOPPED_AT_PASSES;
    if (targets.count && work->convergence.meshes.count < MOST_MESHES) {
        BL_TRY(keep_diagnostics(work, err));
        BL_TRY(next_model(work, &targets, &own, model, err));
        if (!*model)
            restore_diagnostics(work);
    }
    bl_pool_free(scratch);
    return BL_OK;
}

bl_status bl_analyse_to_convergence(bl_pool *pool, const bl_first_model *first, bl_log *log, const bl_results **results,
                                    bl_error *err)
{
    refiner work = {.pool = pool, .first = first, .job = first->preparation.job, .log = log};
    if (!work.job->adapt.given)
        return bl_analyse(pool, first->model, log, results, err);
    BL_NEW(pool, work.convergence.settled, zones_of(&work), err);
    BL_TRY(bl_pool_new(pool, &work.mesh_pool, err));
    const bl_model *model = first->model;
    while (model) {
        BL_TRY(bl_analysis_begin(work.mesh_pool, model, log, &work.analysis, err));
        BL_TRY(refine(&work, &model, err));
    }
    work.analysis.results.convergence = work.convergence;
    return bl_analysis_end(work.mesh_pool, &work.analysis, log, results, err);
}
