/* A life that the mesh does not resolve, or that no mesh can. */
#include "checks/rules.h"

#include "base/codes/life.h"
#include "text/units.h"

static const double COARSE = 1.25;   /* the factor on life that the mesh's error may be worth */
static const double RESOLVED = 0.01; /* a smaller error of the stress is not what makes that factor */

/* " The worst metal that ... lasts N missions", as the end of a message. */
static bl_error convergent_words(const bl_zone_life *life)
{
    const bl_location *best = &life->convergent;
    bl_error words = {""};
    if (best->mnode == BL_NONE)
        return words;
    bl_error_append(&words, ". The worst %s lasts %g missions, at " BL_POSITION,
                    life->settling == BL_SET_AT_SINGULARITY ? "metal whose life can converge"
                                                            : "peak that stands clear",
                    bl_rounded(best->missions, 3), BL_POSITION_OF(best->position));
    if (life->settling == BL_SET_BESIDE_LEFT_OUT)
        bl_error_append(&words, ", which says nothing of the metal in between");
    return words;
}

static void check_settling(const bl_results *results, bl_index zone, bl_log *log)
{
    const bl_zone_life *life = bl_life_of_zone(results->assessment->life, zone);
    const bl_vec position = life->location.position;
    const bl_singularity_facts *facts = &BL_SINGULARITY_FACTS[life->singularity];
    const bl_error subject = bl_life_words(results, zone), best = convergent_words(life);
    const double reach = bl_rounded(BL_SINGULAR_FIELD * results->model->eligible.reach[life->singularity] / BL_MM, 2);
    if (life->settling == BL_SET_AT_SINGULARITY)
        bl_warn(log, &BL_CODE_SINGULAR_LOCATION, bl_in_file(NULL),
                "%s cannot converge: it is set at %s, near " BL_POSITION
                ", where stress has no limit; %s, or leave it out with <ignore>%s",
                subject.message, facts->words, BL_POSITION_OF(life->singular_at), facts->remedy, best.message);
    else if (life->settling == BL_SET_BESIDE_SUPPORT)
        bl_warn(log, &BL_CODE_LIFE_BESIDE_SUPPORT, bl_in_file(NULL),
                "%s cannot converge: it is set at " BL_POSITION
                ", which lies in or borders on the elements left out at a support; write a mirror plane as <symmetry>, "
                "give "
                "the support governs=\"yes\", or leave out a distance with <ignore>%s",
                subject.message, BL_POSITION_OF(position), best.message);
    else if (life->singularity != BL_REGULAR)
        bl_warn(log, &BL_CODE_SINGULAR_LOCATION, bl_in_file(NULL),
                "%s is set at " BL_POSITION ", which only borders on the %g mm left out round %s. There it "
                "cannot converge, so this figure depends on the distance; %s, or choose the distance with <ignore>%s",
                subject.message, BL_POSITION_OF(position), reach, facts->words, facts->remedy, best.message);
    else
        bl_warn(log, &BL_CODE_LIFE_BESIDE_IGNORED, bl_in_file(NULL),
                "%s is set at " BL_POSITION ", which only borders on what <ignore> leaves out, so it depends on that "
                "distance and cannot converge to a life of the part; check that the metal inside is judged by other "
                "means, such as a contact analysis or a model with its fillet%s",
                subject.message, BL_POSITION_OF(position), best.message);
}

static void check_resolution(const bl_results *results, bl_index zone, bl_log *log)
{
    const bl_zone_life *life = bl_life_of_zone(results->assessment->life, zone);
    const bl_body *body = &results->model->body;
    const bl_error subject = bl_life_words(results, zone);
    const char *remedy = results->model->job->adapt.given ? "" : ", or add <adapt life=\"5%\"/> to <mesh>";
    const bool own = life->mesh.life_factor > COARSE && life->mesh.worst == life->location.mnode;
    if (life->mesh.life_factor > COARSE && life->mesh.corner > 0.0)
        bl_warn(
            log, &BL_CODE_MESH_TOO_COARSE, bl_in_file(NULL),
            "the mesh cuts across an inner corner of radius %g mm, whose peak it cannot show, and which may shorten "
            "%s by a factor of %g or more; refine it near " BL_POSITION "%s",
            bl_rounded(life->mesh.corner / BL_MM, 2), subject.message, bl_rounded(life->mesh.life_factor, 2),
            BL_POSITION_OF(bl_mnode_position(body, life->mesh.worst)), remedy);
    else if (own && life->mesh.stress_error < RESOLVED)
        bl_warn(log, &BL_CODE_MESH_TOO_COARSE, bl_in_file(NULL),
                "the mesh is too coarse where %s is set: the life changes so fast from node to node that it is "
                "uncertain by a factor of %g; refine it near " BL_POSITION "%s",
                subject.message, bl_rounded(life->mesh.life_factor, 2),
                BL_POSITION_OF(bl_mnode_position(body, life->mesh.worst)), remedy);
    else if (own)
        bl_warn(log, &BL_CODE_MESH_TOO_COARSE, bl_in_file(NULL),
                "the mesh is too coarse where %s is set: the stress is uncertain by about %.0f%%, and the life by a "
                "factor of %g; refine it near " BL_POSITION "%s",
                subject.message, 100.0 * life->mesh.stress_error, bl_rounded(life->mesh.life_factor, 2),
                BL_POSITION_OF(bl_mnode_position(body, life->mesh.worst)), remedy);
    else if (life->mesh.life_factor > COARSE)
        bl_warn(log, &BL_CODE_MESH_TOO_COARSE, bl_in_file(NULL),
                "the mesh is too coarse at another peak, which may shorten %s by a factor of %g; refine it "
                "near " BL_POSITION "%s",
                subject.message, bl_rounded(life->mesh.life_factor, 2),
                BL_POSITION_OF(bl_mnode_position(body, life->mesh.worst)), remedy);
    if (life->fold > BL_FACET_FOLD && !body->mesh->remeshable)
        bl_warn(log, &BL_CODE_LIFE_ON_FACETS, bl_in_file(NULL),
                "%s is set where the mesh's surface folds inwards by %.0f degrees, near " BL_POSITION
                ", and dividing its elements keeps that fold; export curved quadratic elements there, or run from CAD",
                subject.message, life->fold * 180.0 / BL_PI, BL_POSITION_OF(life->location.position));
}

void bl_check_mesh(const bl_results *results, bl_log *log)
{
    if (results->model->body.mesh->order == 1)
        bl_warn(log, &BL_CODE_LIFE_ON_LINEAR_ELEMENTS, bl_in_file(NULL),
                "linear elements miss stress peaks, which can make the life many times too long and its error estimate "
                "too small; remove order=\"as-is\"");
    for (bl_index zone = 0; zone <= results->model->job->regions.count; zone++) {
        const bl_zone_life *life = bl_life_of_zone(results->assessment->life, zone);
        if (bl_repeats_the_part(results, zone))
            continue;
        if (life->settling != BL_CAN_SETTLE)
            check_settling(results, zone, log);
        if (!bl_cannot_converge(life))
            check_resolution(results, zone, log);
    }
}

void bl_check_convergence(const bl_results *results, bl_log *log)
{
    static const char *const WHY[] = {
        [BL_STOPPED_AT_NODES] =
            "a finer mesh would pass 'max-nodes'; raise that, or ask for fewer regions or a wider 'life'",
        [BL_STOPPED_AT_MEMORY] =
            "a finer mesh would not fit in memory; use a larger machine, or ask for a wider 'life'",
        [BL_STOPPED_AT_PASSES] =
            "it still moves after the last pass; look at its location for a corner or a step in the loads",
        [BL_STOPPED_BY_MESHER] = "no finer mesh could be made; try another first mesh. ",
        [BL_STOPPED_BY_OVERLOAD] = "the part is overloaded",
    };
    const bl_convergence *convergence = &results->convergence;
    if (convergence->end == BL_NOT_REFINED || convergence->end == BL_SETTLED)
        return;
    const bl_tried_mesh *last = &convergence->meshes.at[convergence->meshes.count - 1];
    for (bl_index zone = 0; zone <= results->model->job->regions.count; zone++) {
        if (convergence->settled[zone])
            continue;
        const bool hopeless = bl_cannot_converge(bl_life_of_zone(results->assessment->life, zone));
        const char *why = hopeless ? "it cannot converge, so a finer mesh is no remedy" : WHY[convergence->end];
        bl_error moved = {""};
        if (convergence->meshes.count > 1)
            bl_error_append(&moved, " (it last went from %g to %g missions)",
                            bl_rounded(last[-1].zone[zone].missions, 3), bl_rounded(last->zone[zone].missions, 3));
        bl_warn(log, &BL_CODE_REFINEMENT_UNSETTLED, results->model->job->adapt.at,
                "%s has not settled on %" PRId64 " nodes%s: %s%s", bl_life_words(results, zone).message, last->nodes,
                moved.message, why,
                !hopeless && convergence->end == BL_STOPPED_BY_MESHER ? convergence->refusal.message : "");
    }
}
