/* What ends sooner than the life that is reported. */
#include "checks/rules.h"

#include "base/codes/life.h"
#include "text/units.h"

static const double UNEARNED = 2.0; /* the factor on life that untested credit may be worth */

void bl_check_other_locations(const bl_results *results, bl_log *log)
{
    const bl_life *life = results->assessment->life;
    const bl_body *body = &results->model->body;
    if (life->at_supports.missions < life->governing.missions / 1.001)
        bl_warn(log, &BL_CODE_SHORTER_LIFE_AT_SUPPORT, bl_in_file(NULL),
                "elements that touch a support last only %.*f missions, at " BL_POSITION
                "; they do not set the life, because their stress is partly the support's",
                life->at_supports.missions < 100.0 ? 2 : 0, life->at_supports.missions,
                BL_POSITION_OF(life->at_supports.position));
    if (life->at_singularities.missions < life->governing.missions / 1.001 && life->part.singularity == BL_REGULAR) {
        const bl_index node = results->model->eligible.singular_node[life->at_singularities.mnode];
        const bl_singularity kind = results->model->eligible.singular[node];
        bl_warn(log, &BL_CODE_SINGULARITY_LEFT_OUT, bl_in_file(NULL),
                "metal at %s, near " BL_POSITION ", has a shorter life that cannot converge, so it is left out for up "
                "to %g mm; %s, or accept that with <ignore>",
                BL_SINGULARITY_FACTS[kind].words, BL_POSITION_OF(body->mesh->nodes.at[node]),
                bl_rounded(BL_SINGULAR_FIELD * results->model->eligible.reach[kind] / BL_MM, 2),
                BL_SINGULARITY_FACTS[kind].remedy);
    }
    const bl_station *section = results->assessment->stations.count
                                    ? &results->assessment->stations.at[results->assessment->worst_station]
                                    : NULL;
    if (section && bl_missions(section->creep_damage) < life->governing.missions / UNEARNED)
        bl_warn(log, &BL_CODE_SHORTER_LIFE_OF_SECTION, bl_in_file(NULL),
                "by its averages, the section at %.0f%% of the span lasts only %.0f missions; %sif it is at a support, "
                "model more of the root, so that it can set the life",
                100.0 * section->fraction, ceil(bl_missions(section->creep_damage)),
                results->model->job->ignored.count ? "if <ignore> hides it, ignore less, and " : "");
    for (bl_index i = 0; i < life->oxide.count; i++) {
        const bl_oxide_life *oxide = &life->oxide.at[i];
        if (oxide->missions < life->governing.missions)
            bl_warn(
                log, &BL_CODE_OXIDE_LIMIT_FIRST, bl_in_file(NULL),
                "the oxide %s '%s' reaches its limit after %.0f missions, at " BL_POSITION ", before the life ends%s",
                oxide->coating ? "under" : "on", oxide->material->name, oxide->missions, BL_POSITION_OF(oxide->where),
                oxide->coating ? "; the life counts on the coating staying on, so try a <spall> there" : "");
    }
    if (life->cautious.missions < life->governing.missions / UNEARNED)
        bl_warn(log, &BL_CODE_UNTESTED_CREDIT, bl_in_file(NULL),
                "the fatigue life takes credit for compressive mean stress%s, which the card's curve does not test; "
                "without it " BL_POSITION " lasts %.0f missions",
                bl_location_material(&life->cautious)->elasticity.symmetry != BL_ISOTROPIC
                    ? " or for the stiffness off the growth direction"
                    : "",
                BL_POSITION_OF(life->cautious.position), life->cautious.missions);
}
