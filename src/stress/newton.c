/* Each iteration takes every contact point as open, sliding or stuck, and solves the linear problem of those roughly.
 */
#include "stress/newton.h"

#include <string.h>

enum { MOST_ITERATIONS = 50, DAMPED_AFTER = 25 };
enum { ITERATIONS_TO_A_DIGIT = 6, COST_OF_REFRESH = 30 }; /* of GMRES */

static const double ROUGH = 0.1, FINE = 1e-3; /* tolerances of a linear solve */
/* Of the tractions: the error that statuses are chosen on, and that the multipliers may take over. */
static const double FOR_STATUSES = 0.2, FOR_MULTIPLIERS = 0.01;
static const double LONGEST_MOVE = 0.02, RUNAWAY = 0.1; /* of the mesh's diagonal, at a contact */
static const double LEAST_STIFFNESS = 0.02;             /* of a motion with stiffening, over that without */

static void apply_tangent(const bl_vec_map *map, const bl_vec *x, bl_vec *y)
{
    const bl_newton *newton = (const bl_newton *)map;
    bl_internal_change(&newton->loaded, x, y);
    bl_statics_add_contact(newton->statics, x, y);
}

bl_status bl_newton_new(bl_pool *pool, bl_statics *statics, bl_newton *newton, bl_error *err)
{
    const bl_body *body = statics->body;
    const bl_joints *joints = &body->joints;
    const bl_box box = bl_mesh_box(body->mesh);
    *newton = (bl_newton){{apply_tangent}, statics, joints, .size = bl_box_diagonal(&box), .regret = HUGE_VAL};
    newton->gmres = (bl_gmres){pool, statics->solver, body->mesh->nodes.count};
    BL_TRY(bl_loaded_body_new(pool, statics->restraints, body->rotor.stiffens, &newton->loaded, err));
    bl_vec **const vectors[] = {&newton->displacement, &newton->internal, &newton->residual, &newton->change};
    for (int i = 0; i < BL_COUNT(vectors); i++)
        BL_NEW(pool, *vectors[i], body->mesh->nodes.count, err);
    BL_NEW(pool, newton->bears, joints->lobes.count, err);
    BL_NEW(pool, newton->trial, joints->points.count, err);
    for (bl_index p = 0; p < joints->points.count; p++)
        newton->trial[p] = (bl_contact_trial){&joints->points.at[p], bl_contact_stiffness(body, &joints->points.at[p])};
    return BL_OK;
}

/** How the contacts stand in one iteration. The first three are sums over the points of area x traction squared. */
typedef struct {
    double traction;
    double unlawful;  /* by which the status that is taken breaks the law */
    double unsettled; /* by which the multipliers lag */
    double energy;    /* twice that of springs of stiffness k under the tractions */
    bl_index changed; /* points */
} contact_tally;

static double weighted_square(const bl_contact_point *point, bl_vec traction)
{
    return point->area * bl_dot(traction, traction);
}

static void find_bearing_lobes(const bl_newton *newton)
{
    memset(newton->bears, 0, (size_t)newton->joints->lobes.count * sizeof *newton->bears);
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        newton->bears[newton->trial[p].point->lobe] |= bl_contact_status_of(&newton->trial[p]) != BL_OPEN;
}

/* A lobe that is all stuck may pull only because it cannot slide, so it is let slide before it is let go. */
static contact_tally choose_statuses(bl_newton *newton, bool as_they_are)
{
    bl_contact_response *response = bl_newton_contacts(newton);
    contact_tally tally = {0};
    double most = 0.0;
    find_bearing_lobes(newton);
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        const bl_contact_trial *trial = &newton->trial[p];
        const bl_contact_response before = response[p], lawful = bl_contact_respond(trial, bl_contact_status_of(trial));
        const bool let_slide = before.status == BL_STUCK && !newton->bears[trial->point->lobe];
        response[p] =
            as_they_are || let_slide ? bl_contact_respond(trial, as_they_are ? before.status : BL_SLIDING) : lawful;
        const bl_vec traction = response[p].traction;
        tally.traction += weighted_square(trial->point, traction);
        tally.unlawful += weighted_square(trial->point, bl_sub(traction, lawful.traction));
        tally.unsettled += weighted_square(trial->point, bl_sub(traction, trial->multiplier));
        tally.energy += weighted_square(trial->point, traction) / trial->stiffness;
        tally.changed += response[p].status != before.status;
        const double change = weighted_square(trial->point, bl_sub(traction, before.traction));
        newton->troubled = change > most ? p : newton->troubled;
        most = bl_max(most, change);
    }
    return tally;
}

static void augment(bl_newton *newton)
{
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        newton->trial[p].multiplier = bl_newton_contacts(newton)[p].traction;
    choose_statuses(newton, true);
}

static bl_status load_residual(bl_newton *newton, bl_error *err)
{
    const bl_joints *joints = newton->joints;
    for (bl_index n = 0; n < newton->gmres.nodes; n++)
        newton->residual[n] = bl_sub(newton->force[n], newton->internal[n]);
    for (bl_index p = 0; p < joints->points.count; p++)
        bl_add_contact_force(joints, &joints->points.at[p],
                             bl_scale(joints->points.at[p].area, bl_newton_contacts(newton)[p].traction),
                             newton->residual);
    if (newton->regret > COST_OF_REFRESH) {
        bl_statics_refer(newton->statics, newton->temperature);
        newton->regret = 0.0;
        newton->fresh = true;
    }
    return bl_gmres_load(&newton->gmres, newton->residual, err);
}

/* A preconditioner that fails while it is fresh will not do for this body. */
static bl_status find_change(bl_newton *newton, double tolerance, bl_error *err)
{
    bl_descended outcome;
    BL_TRY(bl_gmres_solve(&newton->gmres, &newton->tangent, tolerance, newton->change, &outcome, err));
    const double digits = -log10(bl_max(outcome.error, tolerance));
    if (!newton->fresh)
        newton->regret += bl_max(outcome.iterations - ITERATIONS_TO_A_DIGIT * digits, 0.0);
    if (newton->fresh && !outcome.converged && outcome.error > ROUGH)
        BL_TRY(bl_solver_strengthen(newton->statics->solver, err));
    newton->fresh = false;
    return BL_OK;
}

/* Of one side of a contact against the other. */
static double largest_motion(bl_newton *newton, const bl_vec *displacement)
{
    double largest = 0.0;
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        const double motion =
            bl_length(bl_relative_motion(newton->joints, &newton->joints->points.at[p], displacement));
        newton->troubled = motion > largest ? p : newton->troubled;
        largest = bl_max(largest, motion);
    }
    return largest;
}

/* Whether the change meets next to no stiffness, or a negative one. Friction only adds to it, and is left out. */
static bool is_unstable(const bl_newton *newton)
{
    const double elastic = bl_internal_change(&newton->loaded, newton->change, newton->residual);
    double whole = bl_vectors_dot(newton->gmres.nodes, newton->change, newton->residual);
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        const bl_vec move = bl_relative_motion(newton->joints, &newton->joints->points.at[p], newton->change);
        whole += bl_dot(move, bl_apply(&bl_newton_contacts(newton)[p].guiding, move));
    }
    return whole < LEAST_STIFFNESS * elastic;
}

/* Late iterations take half steps by turns, which breaks a cycle of statuses. */
static bl_step_end take_change(bl_newton *newton, int iteration)
{
    if (newton->loaded.stiffens && is_unstable(newton))
        return BL_UNSTABLE;
    const double longest = LONGEST_MOVE * newton->size, move = largest_motion(newton, newton->change);
    const double damping = iteration >= DAMPED_AFTER && iteration % 2 ? 0.5 : 1.0;
    const double share = move > longest ? longest / move : damping;
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        bl_contact_move(
            &newton->trial[p], bl_newton_contacts(newton)[p].status,
            bl_scale(share, bl_relative_motion(newton->joints, &newton->joints->points.at[p], newton->change)));
    bl_vectors_add(newton->gmres.nodes, newton->displacement, share, newton->change);
    return largest_motion(newton, newton->displacement) < RUNAWAY * newton->size ? BL_BALANCED : BL_RUNS_AWAY;
}

/** How near one iteration is to the answer. */
typedef struct {
    double scale;         /* the root of the energy that errors are measured against */
    double contact_scale; /* the same for the tractions */
    bool lawful, settled; /* the statuses, and the multipliers */
} nearness;

/* No measure may vanish with the load, or with the stress of a body that moves or expands freely. */
static nearness judge(const bl_newton *newton, bl_energies energies, const contact_tally *tally, double first_norm,
                      double lag)
{
    const double least = 1e-2 * newton->largest_energy + 1e-4 * energies.locked + 1e-6 * first_norm * first_norm;
    const double traction = bl_max(tally->traction, 1e-2 * newton->largest_traction);
    const bool idle = tally->energy < 1e-8 * least; /* the contacts bear nothing but round-off */
    const double scale = sqrt(bl_max(energies.elastic, least));
    return (nearness){scale, bl_min(sqrt(tally->energy), scale), idle || tally->unlawful <= 1e-8 * traction,
                      (idle && energies.elastic < 1e-8 * least) || tally->unsettled <= lag * lag * traction};
}

/* The next statuses are chosen from this solve, so it must get the tractions about right, however small a part of the
 * energy they hold. */
static double linear_tolerance(const bl_newton *newton, const contact_tally *tally, nearness now, double tolerance,
                               int iteration)
{
    const double norm = newton->gmres.norm, enough = 0.5 * tolerance * now.scale / norm;
    const bool steady = iteration > 0 && now.lawful && tally->changed == 0;
    if (steady && now.settled)
        return bl_min(bl_max(enough, FINE), 0.5);
    const double for_tractions = (steady ? 0.5 * FOR_MULTIPLIERS : FOR_STATUSES) * now.contact_scale / norm;
    const double unloaded = iteration == 0 ? 0.1 * FINE : ROUGH;
    const double wanted = for_tractions > 1e-3 * FINE ? bl_min(ROUGH, for_tractions) : unloaded;
    return bl_min(bl_max(0.1 * enough, wanted), 0.5);
}

bl_status bl_newton_solve(bl_newton *newton, bl_step_tolerance tolerance, bl_step_end *end, bl_error *err)
{
    contact_tally tally = {0};
    double first_norm = 0.0;
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        newton->trial[p].motion = bl_relative_motion(newton->joints, newton->trial[p].point, newton->displacement);
    *end = BL_BALANCED;
    for (int iteration = 0; iteration < MOST_ITERATIONS && *end == BL_BALANCED; iteration++) {
        const bl_energies energies = bl_internal_force(&newton->loaded, newton->displacement, newton->internal);
        tally = choose_statuses(newton, iteration == 0);
        BL_TRY(load_residual(newton, err));
        if (!isfinite(newton->gmres.norm))
            break;
        first_norm = iteration == 0 ? newton->gmres.norm : first_norm;
        const nearness now = judge(newton, energies, &tally, first_norm, tolerance.multiplier);
        if (now.lawful && now.settled && newton->gmres.norm <= tolerance.stress * now.scale) {
            newton->largest_energy = bl_max(newton->largest_energy, energies.elastic);
            newton->largest_traction = bl_max(newton->largest_traction, tally.traction);
            return BL_OK;
        }
        const double ready = bl_max(FOR_MULTIPLIERS * now.contact_scale, 0.1 * tolerance.stress * now.scale);
        if (now.lawful && !now.settled && newton->gmres.norm <= ready) {
            augment(newton);
            BL_TRY(load_residual(newton, err));
        }
        BL_TRY(find_change(newton, linear_tolerance(newton, &tally, now, tolerance.stress, iteration), err));
        *end = take_change(newton, iteration);
    }
    if (*end == BL_BALANCED)
        *end = tally.changed > 0 ? BL_CHATTERS : BL_STALLS;
    return BL_OK;
}
