/* Where the treatment of a contact is rough, by what the solve has found. */
#include "checks/rules.h"

#include "base/codes/joints.h"

static const double SMALL_SLIDE = 0.1; /* of a lobe's width */
static const double MOSTLY_OPEN = 0.5; /* of the area that conducts */
static const double CREEP_SHIFT = 0.1; /* of the load of the contacts */

static void check_contact_at(const bl_results *results, const bl_laid_joint *joint, bl_index p, bl_log *log)
{
    const bl_joints *joints = &results->model->body.joints;
    const bl_contact_state *state = results->solution->point[p].elastic.contact;
    const char *name = results->model->job->points.at[p].name;
    double conducting = 0.0, open = 0.0, slide = 0.0;
    for (bl_index k = joint->first_point; k < joint->end_point; k++) {
        conducting += bl_contact_conductance(&joints->points.at[k]);
        open += state[k].status == BL_OPEN ? bl_contact_conductance(&joints->points.at[k]) : 0.0;
        slide = bl_max(slide, bl_length(state[k].slip) / joints->lobes.at[joints->points.at[k].lobe].width);
    }
    if (bl_boundary_conducts(&results->model->boundary[p]) && open > MOSTLY_OPEN * conducting)
        bl_warn(log, &BL_CODE_OPEN_CONTACT_CONDUCTS, joint->stated->at,
                "at '%s' %.0f%% of '%s' is open, but heat crosses it as if it were shut; if that matters, lower its "
                "conductance",
                name, 100.0 * open / conducting, joint->stated->name);
    if (slide > SMALL_SLIDE)
        bl_warn(
            log, &BL_CODE_CONTACT_SLIDES_FAR, joint->stated->at,
            "at '%s' '%s' slides by %.0f%% of its width, but its surfaces stay paired as they are at rest; check the "
            "supports, or model the parts where they come to lie",
            name, joint->stated->name, 100.0 * slide);
}

static void check_lobe(const bl_results *results, const bl_root_lobe *lobe, bl_log *log)
{
    double worst = 1.0;
    bl_index at = BL_NONE;
    bool shears = false;
    for (bl_index p = 0; p < results->model->job->points.count; p++) {
        for (int side = 0; side < 2; side++) {
            const bl_curve *yield = &bl_body_solid(&results->model->body, lobe->side[side].element)->material->yield;
            const double shear = isnan(lobe->load[p].shear[side]) ? 0.0 : sqrt(3.0) * lobe->load[p].shear[side];
            const double ratio =
                yield->count ? bl_max(shear, lobe->load[p].bearing) / bl_curve_at(yield, lobe->load[p].temperature)
                             : 0.0;
            shears = ratio > worst ? shear > lobe->load[p].bearing : shears;
            at = ratio > worst ? p : at;
            worst = bl_max(worst, ratio);
        }
    }
    if (at != BL_NONE)
        bl_warn(log, &BL_CODE_LOBE_PAST_YIELD, lobe->lobe->stated->at,
                "at '%s' the mean %s stress of the lobe at " BL_POSITION
                " is %.2f times what makes it yield, so it would "
                "shed load that the elastic contact leaves on it",
                results->model->job->points.at[at].name, shears ? "shear" : "bearing",
                BL_POSITION_OF(lobe->lobe->centre), worst);
}

void bl_check_contacts(const bl_results *results, bl_log *log)
{
    const bl_joints *joints = &results->model->body.joints;
    if (!results->model->stressed)
        return;
    for (bl_index j = 0; j < joints->list.count; j++)
        for (bl_index p = 0; p < results->model->job->points.count; p++)
            check_contact_at(results, &joints->list.at[j], p, log);
    for (bl_index l = 0; l < results->assessment->root.lobes.count; l++)
        check_lobe(results, &results->assessment->root.lobes.at[l], log);
}

static bl_vec creep_motion(const bl_joints *joints, const bl_contact_point *point, const bl_snapshot *snapshot)
{
    bl_vec motion = {{0}};
    for (const bl_weighted_node *at = joints->weights.at + point->first; at < joints->weights.at + point->end; at++)
        for (int c = 0; c < 3; c++)
            motion.at[c] += at->weight * (double)snapshot->displacement[at->node][c];
    return motion;
}

/* The traction by which a frozen point breaks the law once it has moved. An open one that has passed through the other
 * side would be pushed back by about the stiffness of its lobe. */
static double unlawful_traction(const bl_body *body, const bl_contact_point *point, const bl_contact_state *state,
                                bl_vec motion)
{
    if (state->status == BL_OPEN) {
        const double stiffness =
            0.5 * bl_contact_stiffness(body, point) * point->width / body->joints.lobes.at[point->lobe].width;
        return stiffness * bl_max(bl_dot(motion, point->normal) - state->gap, 0.0);
    }
    const bl_contact_response frozen = bl_contact_frozen(body, point, state->status);
    const bl_vec traction = bl_step(state->traction, -1.0 / point->area, bl_apply(&frozen.spring, motion));
    const double pull = bl_dot(traction, point->normal), limit = point->stated->friction * bl_max(-pull, 0.0);
    return bl_max(pull, 0.0) + bl_max(bl_length(bl_across(traction, point->normal)) - limit, 0.0);
}

void bl_check_creep_of_contacts(const bl_results *results, bl_log *log)
{
    const bl_body *body = &results->model->body;
    const bl_life *life = results->assessment->life;
    const bl_contact_state *state = bl_contacts_in_state(&life->basis.exposure, life->leading);
    const bl_snapshot *end = &life->creep.snapshots.at[bl_moment_of(&life->creep, life->governing.missions).before + 1];
    const bl_contact_point *worst = NULL;
    double load = 0.0, unlawful = 0.0, most = 0.0;
    for (bl_index p = 0; state && p < body->joints.points.count; p++) {
        const bl_contact_point *point = &body->joints.points.at[p];
        const double traction = unlawful_traction(body, point, &state[p], creep_motion(&body->joints, point, end));
        load += point->area * bl_contact_pressure(point, &state[p]);
        unlawful += point->area * traction;
        worst = traction > most ? point : worst;
        most = bl_max(most, traction);
    }
    if (worst && unlawful > CREEP_SHIFT * load)
        bl_warn(log, &BL_CODE_CREEP_SHIFTS_CONTACT, worst->stated->at,
                "by the end of the life creep would have made '%s' %s, most at " BL_POSITION
                ", but it keeps the contacts as they are at the start; the life of the metal that they load is rough",
                worst->stated->name, state[worst - body->joints.points.at].status == BL_OPEN ? "shut" : "open or slide",
                BL_POSITION_OF(body->mesh->nodes.at[worst->node]));
}
