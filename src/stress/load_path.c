#include "stress/load_path.h"

#include "stress/newton.h"

#include <string.h>

enum { MOST_HALVINGS = 5 };

static const bl_step_tolerance AT_END = {3e-5, 5e-3}, ON_THE_WAY = {2e-3, 2e-2};
static const double SEATING = 0.01; /* of a leg */

/** An equilibrium that has been reached. */
typedef struct {
    double share;         /* of the leg */
    bl_vec *displacement; /* less the supports' own */
    bl_contact_state *contact;
} milestone;

struct bl_load_path {
    bl_newton newton;
    const bl_body *body;
    bl_index nodes;
    double *temperature;
    bl_vec *force, *supports; /* the second is the displacement that they impose */
    milestone reached, before;
};

bl_status bl_load_path_new(bl_pool *pool, bl_statics *statics, bl_load_path **path, bl_error *err)
{
    bl_load_path *made = NULL;
    BL_NEW(pool, made, 1, err);
    made->body = statics->body;
    made->nodes = made->body->mesh->nodes.count;
    BL_TRY(bl_newton_new(pool, statics, &made->newton, err));
    BL_NEW(pool, made->temperature, made->nodes, err);
    bl_vec **const vectors[] = {&made->force, &made->supports, &made->reached.displacement, &made->before.displacement};
    for (int i = 0; i < BL_COUNT(vectors); i++)
        BL_NEW(pool, *vectors[i], made->nodes, err);
    BL_NEW(pool, made->reached.contact, made->body->joints.points.count, err);
    BL_NEW(pool, made->before.contact, made->body->joints.points.count, err);
    made->newton.temperature = made->temperature;
    made->newton.force = made->force;
    *path = made;
    return BL_OK;
}

/* Returns the speed. */
static double blend_loads(const bl_load_path *path, const bl_load_leg *leg, double share)
{
    const bl_static_load *from = &leg->from, *to = &leg->to;
    for (bl_index n = 0; n < path->nodes; n++) {
        path->temperature[n] = (1.0 - share) * from->temperature[n] + share * to->temperature[n];
        path->force[n] = bl_step(bl_scale(1.0 - share, from->force[n]), share, to->force[n]);
    }
    bl_restraints_growth(path->newton.statics->restraints, path->temperature, path->supports);
    if (from->imposed)
        bl_vectors_add(path->nodes, path->supports, 1.0 - share, from->imposed);
    if (to->imposed)
        bl_vectors_add(path->nodes, path->supports, share, to->imposed);
    return sqrt((1.0 - share) * from->speed * from->speed + share * to->speed * to->speed);
}

static void begin(bl_load_path *path, const bl_load_leg *leg)
{
    const bl_joints *joints = &path->body->joints;
    bl_newton *newton = &path->newton;
    bl_loaded_body_heat(&newton->loaded, leg->from.temperature, blend_loads(path, leg, 0.0));
    newton->largest_energy = bl_internal_force(&newton->loaded, leg->start->displacement, newton->internal).elastic;
    path->reached.share = path->before.share = 0.0;
    for (bl_index n = 0; n < path->nodes; n++)
        path->reached.displacement[n] = bl_sub(leg->start->displacement[n], path->supports[n]);
    newton->largest_traction = 0.0;
    for (bl_index p = 0; p < joints->points.count; p++) {
        path->reached.contact[p] = leg->start->contact[p];
        newton->largest_traction += bl_traction_energy(&newton->trial[p], leg->start->contact[p].traction);
        newton->trial[p].start = bl_relative_motion(joints, &joints->points.at[p], leg->start->displacement);
    }
}

/* At the start of a leg the load may turn, so what is shut is taken as stuck. A lobe that bears nothing is taken as
 * shut, since it may be all that holds a body. */
static void guess_statuses(bl_load_path *path, const bl_contact_state *like)
{
    const bl_joints *joints = &path->body->joints;
    bl_newton *newton = &path->newton;
    const bool begins = path->reached.share == 0.0;
    const bl_contact_state *guess = begins && like ? like : path->reached.contact;
    memset(newton->bears, 0, (size_t)joints->lobes.count * sizeof *newton->bears);
    for (bl_index p = 0; p < joints->points.count; p++)
        newton->bears[joints->points.at[p].lobe] |= guess[p].status != BL_OPEN;
    for (bl_index p = 0; p < joints->points.count; p++) {
        const bl_contact_point *point = &joints->points.at[p];
        bl_contact_status status = guess[p].status;
        if (begins && ((status != BL_OPEN && !like) || (point->touching && !newton->bears[point->lobe])))
            status = point->stated->friction > 0.0 ? BL_STUCK : BL_SLIDING;
        if (guess == like)
            newton->trial[p].multiplier = like[p].traction;
        newton->trial[p].heading = bl_unit_vec(bl_across(guess[p].traction, point->normal));
        bl_newton_contacts(newton)[p] = (bl_contact_response){status, guess[p].traction};
    }
}

/* Straight on from the last two equilibria. */
static void predict(bl_load_path *path, double share)
{
    const milestone *last = &path->reached, *before = &path->before;
    const double further = last->share > before->share ? (share - last->share) / (last->share - before->share) : 0.0;
    for (bl_index n = 0; n < path->nodes; n++)
        path->newton.displacement[n] = bl_step(bl_add(path->supports[n], last->displacement[n]), further,
                                               bl_sub(last->displacement[n], before->displacement[n]));
    for (bl_index p = 0; p < path->body->joints.points.count; p++)
        path->newton.trial[p].multiplier =
            bl_step(last->contact[p].traction, further, bl_sub(last->contact[p].traction, before->contact[p].traction));
}

static void accept(bl_load_path *path, double share)
{
    bl_newton *newton = &path->newton;
    const bl_joints *joints = &path->body->joints;
    const milestone spare = path->before;
    path->before = path->reached;
    path->reached = spare;
    path->reached.share = share;
    bl_rigid_remove(&newton->statics->restraints->rigid, newton->displacement);
    for (bl_index n = 0; n < path->nodes; n++)
        path->reached.displacement[n] = bl_sub(newton->displacement[n], path->supports[n]);
    for (bl_index p = 0; p < joints->points.count; p++) {
        const bl_contact_response *response = &bl_newton_contacts(newton)[p];
        const bl_vec motion = bl_relative_motion(joints, &joints->points.at[p], newton->displacement);
        const bl_vec slide = bl_across(bl_sub(motion, newton->trial[p].start), joints->points.at[p].normal);
        path->reached.contact[p] = (bl_contact_state){
            response->traction, bl_step(path->before.contact[p].slip, response->status == BL_SLIDING, slide),
            joints->points.at[p].gap - bl_dot(motion, joints->points.at[p].normal), response->status};
        newton->trial[p].start = motion;
    }
}

/* Friction counts all the travel of a step as slip. A clearance is therefore taken up in a small step of its own. */
static bool has_clearance(const bl_load_path *path)
{
    const bl_joints *joints = &path->body->joints;
    bool *seated = path->newton.bears;
    memset(seated, 0, (size_t)joints->lobes.count * sizeof *seated);
    for (bl_index p = 0; p < joints->points.count; p++) {
        const bl_contact_point *point = &joints->points.at[p];
        const double gap = point->gap - bl_dot(path->newton.trial[p].start, point->normal);
        seated[point->lobe] |=
            point->stated->friction == 0.0 || path->reached.contact[p].status != BL_OPEN || gap < BL_FLUSH;
    }
    for (bl_index l = 0; l < joints->lobes.count; l++)
        if (!seated[l])
            return true;
    return false;
}

/* The travel so far is neither slip, nor a sign of what the next step will do. */
static void forget_travel(bl_load_path *path)
{
    for (bl_index p = 0; p < path->body->joints.points.count; p++)
        if (path->before.contact[p].status == BL_OPEN)
            path->reached.contact[p].slip = path->before.contact[p].slip;
    path->before.share = path->reached.share;
}

static bl_status explain(const bl_load_path *path, bl_step_end end, double share, bl_error *err)
{
    bl_error_set(err, bl_in_file(NULL), "there is no equilibrium beyond %.0f%% of the way: ", 100.0 * share);
    if (end == BL_UNSTABLE || path->body->joints.points.count == 0) {
        bl_error_append(err, "the body buckles, or spins past a critical speed; check the loads and the supports");
        return BL_ERR_SOLVE;
    }
    const bl_contact_point *point = &path->body->joints.points.at[path->newton.troubled];
    const bl_vec where = path->body->mesh->nodes.at[point->node];
    if (end == BL_RUNS_AWAY)
        bl_error_append(err,
                        "the contact '%s' opens or slides away at " BL_POSITION
                        ", and nothing else holds the body; check the "
                        "direction of the loads, add the support or contact that would stop it, or use smaller "
                        "elements if it bears near an edge",
                        point->stated->name, BL_POSITION_OF(where));
    else if (end == BL_CHATTERS)
        bl_error_append(err,
                        "the contact '%s' keeps changing between open, sliding and stuck at " BL_POSITION
                        "; a body may be barely held, or jam there, so check the supports and the friction",
                        point->stated->name, BL_POSITION_OF(where));
    else
        bl_error_append(err,
                        "the iterations stall, most at " BL_POSITION " of the contact '%s'; look for a body that is "
                        "barely held or very flat elements, or try --solver direct",
                        BL_POSITION_OF(where), point->stated->name);
    return BL_ERR_SOLVE;
}

static void hand_over(const bl_load_path *path, bl_elastic *end)
{
    const bl_newton *newton = &path->newton;
    const bl_joints *joints = &path->body->joints;
    memcpy(end->displacement, newton->displacement, (size_t)path->nodes * sizeof *end->displacement);
    memcpy(end->contact, path->reached.contact, (size_t)joints->points.count * sizeof *end->contact);
    for (bl_index n = 0; n < path->nodes; n++)
        end->reaction[n] = bl_scale(-1.0, newton->residual[n]);
    bl_split_reactions(newton->statics->restraints, end);
    for (bl_index p = 0; p < joints->points.count; p++)
        bl_add_contact_force(joints, &joints->points.at[p],
                             bl_scale(joints->points.at[p].area, end->contact[p].traction), end->joint_force);
}

static bl_status step_to(bl_load_path *path, const bl_load_leg *leg, double share, const bl_contact_state *like,
                         bl_step_end *outcome, bl_error *err)
{
    const double speed = blend_loads(path, leg, share);
    bl_loaded_body_heat(&path->newton.loaded, path->temperature, speed);
    predict(path, share);
    guess_statuses(path, like);
    BL_TRY(bl_newton_solve(&path->newton, share < 1.0 ? ON_THE_WAY : AT_END, outcome, err));
    if (*outcome == BL_BALANCED)
        accept(path, share);
    else
        path->newton.regret = HUGE_VAL;
    return BL_OK;
}

bl_status bl_load_path_follow(bl_load_path *path, const bl_load_leg *leg, bl_elastic *end, bl_error *err)
{
    bl_step_end outcome = BL_BALANCED;
    double step = 1.0 / leg->steps;
    begin(path, leg);
    if (has_clearance(path)) {
        BL_TRY(step_to(path, leg, SEATING, NULL, &outcome, err));
        if (outcome == BL_BALANCED)
            forget_travel(path);
    }
    for (int halvings = 0; path->reached.share < 1.0;) {
        const double share = path->reached.share + step > 1.0 - 1e-9 ? 1.0 : path->reached.share + step;
        BL_TRY(step_to(path, leg, share, halvings == 0 ? leg->like : NULL, &outcome, err));
        if (outcome != BL_BALANCED && ++halvings > MOST_HALVINGS)
            return explain(path, outcome, path->reached.share, err);
        step *= outcome == BL_BALANCED ? 1.0 : 0.5;
    }
    hand_over(path, end);
    return BL_OK;
}
