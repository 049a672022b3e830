/* Each iteration takes every contact point as open, sliding or stuck, and solves the linear problem of those roughly.
 */
#include "stress/newton.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITERATIONS = 60, DAMPED_AFTER = 20, ITERATIONS_TO_A_DIGIT = 7, COST_OF_REFRESH = 20 };

static const double ROUGH = 0.1, LEAST_TOLERANCE = 1e-3; /* of a linear solve */
static const double SETTLED_MULTIPLIER = 0.02;           /* of the traction */
static const double READY_TO_AUGMENT = 0.02;             /* error of stress */
static const double LONGEST_MOVE = 0.01, RUNAWAY = 0.1;  /* of the mesh's diagonal, at a contact */
static const double LEAST_STIFFNESS = 0.02;              /* of a motion with stiffening, over that without */

static double P(const char *n, double d)
{
    return getenv(n) ? atof(getenv(n)) : d;
}

static void apply_tangent(const bl_vec_map *map, const bl_vec *x, bl_vec *y)
{
    const bl_newton *newton = (const bl_newton *)map;
    bl_internal_change(&newton->loaded, x, y);
    bl_statics_add_contact(newton->statics, x, y);
}

bl_status bl_newton_new(bl_pool *pool, bl_statics *statics, bl_newton *newton, bl_error *err)
{
    const bl_body *body = statics->body;
    const bl_index nodes = body->mesh->nodes.count;
    *newton = (bl_newton){
        {apply_tangent}, statics, &body->joints, .gmres = {pool, statics->solver, nodes}, .regret = HUGE_VAL};
    BL_TRY(bl_loaded_body_new(pool, statics->restraints, body->rotor.stiffens, &newton->loaded, err));
    bl_vec **const vectors[] = {&newton->displacement, &newton->internal, &newton->residual, &newton->change};
    for (int i = 0; i < BL_COUNT(vectors); i++)
        BL_NEW(pool, *vectors[i], nodes, err);
    BL_NEW(pool, newton->trial, body->joints.points.count, err);
    for (bl_index p = 0; p < body->joints.points.count; p++)
        newton->trial[p] =
            (bl_contact_trial){&body->joints.points.at[p], bl_contact_stiffness(body, &body->joints.points.at[p])};
    return BL_OK;
}

/** How the contacts stand in one iteration. Each is a sum over the points of area x traction squared. */
typedef struct {
    double traction;
    double unlawful;  /* by which the status that is taken breaks the law */
    double unsettled; /* by which the multipliers lag */
    double energy;
    bl_index changed; /* points */
} contact_tally;

static double weighted_square(const bl_contact_point *point, bl_vec traction)
{
    return point->area * bl_dot(traction, traction);
}

/* A point that slid one way and would now slide the other is first tried stuck, or it could swing for ever. */
static contact_tally choose_statuses(bl_newton *newton, bool as_given)
{
    bl_contact_response *response = bl_newton_contacts(newton);
    contact_tally tally = {0};
    double most = 0.0;
    bool bears[1000] = {0};
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        bl_contact_trial *trial = &newton->trial[p];
        trial->motion = bl_relative_motion(newton->joints, trial->point, newton->displacement);
        bears[trial->point->lobe] |= bl_contact_status_of(trial) != BL_OPEN;
    }
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        bl_contact_trial *trial = &newton->trial[p];
        const bl_contact_status lawful = bl_contact_status_of(trial), last = response[p].status;
        const bl_vec before = response[p].traction;
        const bool swings =
            P("SWING", 1) && last == BL_SLIDING && lawful == BL_SLIDING && bl_contact_reverses(trial, before);
        const bl_contact_status status =
            as_given                                                                               ? last
            : swings                                                                               ? BL_STUCK
            : last == BL_STUCK && lawful == BL_OPEN && (!bears[trial->point->lobe] || P("ALL", 0)) ? BL_SLIDING
                                                                                                   : lawful;
        response[p] = bl_contact_respond(trial, status);
        if (status != lawful)
            tally.unlawful +=
                weighted_square(trial->point, bl_sub(response[p].traction, bl_contact_respond(trial, lawful).traction));
        tally.traction += weighted_square(trial->point, response[p].traction);
        tally.unsettled += weighted_square(trial->point, bl_sub(response[p].traction, trial->multiplier));
        tally.energy += weighted_square(trial->point, response[p].traction) / trial->stiffness;
        tally.changed += status != last;
        const double change = weighted_square(trial->point, bl_sub(response[p].traction, before));
        newton->troubled = change > most ? p : newton->troubled;
        most = bl_max(most, change);
    }
    return tally;
}

static void augment(const bl_newton *newton)
{
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        newton->trial[p].multiplier = bl_newton_contacts(newton)[p].traction;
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
    if (newton->loaded.stiffens)
        bl_rigid_balance(&newton->statics->restraints->rigid, newton->residual);
    if (newton->regret > P("REF", COST_OF_REFRESH)) {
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
    if (getenv("DBG"))
        fprintf(stderr, "     gmres %d to %.2g fresh %d\n", outcome.iterations, outcome.error, newton->fresh);
    if (!newton->fresh)
        newton->regret += bl_max(outcome.iterations - ITERATIONS_TO_A_DIGIT * digits, 0.0);
    if (newton->fresh && outcome.error > 3.0 * ROUGH)
        BL_TRY(bl_solver_strengthen(newton->statics->solver, err));
    newton->left = outcome.error * newton->gmres.norm;
    newton->fresh = false;
    return BL_OK;
}

/* The largest motion of one side of a contact against the other. */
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

/* Whether the change meets next to no stiffness, or a negative one. */
static bool is_unstable(const bl_newton *newton)
{
    const double elastic = bl_internal_change(&newton->loaded, newton->change, newton->residual);
    bl_statics_add_contact(newton->statics, newton->change, newton->residual);
    const double whole = bl_vectors_dot(newton->gmres.nodes, newton->change, newton->residual);
    return !bl_has_friction(newton->joints) && whole < LEAST_STIFFNESS * elastic;
}

static double contact_work(const bl_newton *newton, const bl_vec *moves, double share)
{
    double work = 0.0;
    for (bl_index p = 0; p < newton->joints->points.count; p++) {
        bl_contact_trial trial = newton->trial[p];
        trial.motion = bl_step(trial.motion, share, moves[p]);
        work += trial.point->area * bl_dot(moves[p], bl_contact_respond(&trial, bl_contact_status_of(&trial)).traction);
    }
    return work;
}

static double search_line(bl_newton *newton)
{
    static bl_vec moves[100000];
    const bl_index nodes = newton->gmres.nodes;
    for (bl_index p = 0; p < newton->joints->points.count; p++)
        moves[p] = bl_relative_motion(newton->joints, &newton->joints->points.at[p], newton->change);
    const double drive =
        bl_vectors_dot(nodes, newton->change, newton->force) - bl_vectors_dot(nodes, newton->change, newton->internal);
    bl_internal_change(&newton->loaded, newton->change, newton->residual);
    const double stiff = bl_vectors_dot(nodes, newton->change, newton->residual);
    const double first = drive + contact_work(newton, moves, 0.0);
    double low = 0.0, high = 1.0;
    const double end = drive - stiff + contact_work(newton, moves, 1.0);
    if (first <= 0.0 || end > -P("OVER", 0.5) * first) {
        if (getenv("DBG"))
            fprintf(stderr, "     full %g %g\n", first, end);
        return 1.0;
    }
    for (int i = 0; i < 30; i++) {
        const double s = 0.5 * (low + high);
        if (drive - s * stiff + contact_work(newton, moves, s) > -P("OVER", 0.5) * first)
            low = s;
        else
            high = s;
    }
    if (getenv("DBG"))
        fprintf(stderr, "     share %g\n", high);
    return high;
}

static bl_step_end take_change(bl_newton *newton, int iteration)
{
    const bl_box box = bl_mesh_box(newton->statics->body->mesh);
    const double size = bl_box_diagonal(&box), move = largest_motion(newton, newton->change);
    if (newton->loaded.stiffens && is_unstable(newton))
        return BL_UNSTABLE;
    const double damping = iteration >= P("LS", 1) ? search_line(newton) : 1.0;
    const double share = move > LONGEST_MOVE * size ? LONGEST_MOVE * size / move : damping;
    bl_vectors_add(newton->gmres.nodes, newton->displacement, share, newton->change);
    return largest_motion(newton, newton->displacement) < RUNAWAY * size ? BL_BALANCED : BL_RUNS_AWAY;
}

/** How near one iteration is to the answer. */
typedef struct {
    double scale;         /* the root of the energy that errors are measured against */
    bool lawful, settled; /* the statuses, and the multipliers */
} nearness;

/* No measure may vanish with the load, or with the stress of a body that moves or expands freely. */
static nearness judge(const bl_newton *newton, bl_energies energies, const contact_tally *tally, double first_norm)
{
    const double least = 1e-2 * newton->largest_energy + 1e-4 * energies.locked + 1e-6 * first_norm * first_norm;
    const double scale = sqrt(bl_max(energies.elastic, least));
    const double traction = bl_max(tally->traction, 1e-2 * newton->largest_traction);
    const bool unstressed = energies.elastic < 1e-8 * least;
    return (nearness){scale, unstressed || tally->unlawful <= 1e-8 * traction,
                      unstressed || tally->unsettled <= SETTLED_MULTIPLIER * SETTLED_MULTIPLIER * traction};
}

bl_status bl_newton_solve(bl_newton *newton, double tolerance, bl_step_end *end, bl_error *err)
{
    contact_tally tally = {0};
    double first_norm = 0.0;
    int held_count = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const bl_energies energies = bl_internal_force(&newton->loaded, newton->displacement, newton->internal);
        bool held = iteration == 0;
        if (iteration > 0 && held_count < 3) {
            double energy = 0.0;
            for (bl_index p = 0; p < newton->joints->points.count; p++) {
                bl_contact_trial trial = newton->trial[p];
                trial.motion = bl_relative_motion(newton->joints, trial.point, newton->displacement);
                energy += weighted_square(trial.point,
                                          bl_contact_respond(&trial, bl_newton_contacts(newton)[p].status).traction) /
                          trial.stiffness;
            }
            held = energy > 0.0 && newton->left > P("HOLD", 0.3) * sqrt(energy);
            if (getenv("DBG"))
                fprintf(stderr, "     left/contact %.2g\n", newton->left / sqrt(energy));
        }
        held_count = held ? held_count + 1 : 0;
        tally = choose_statuses(newton, held);
        BL_TRY(load_residual(newton, err));
        if (!isfinite(newton->gmres.norm))
            break;
        first_norm = iteration == 0 ? newton->gmres.norm : first_norm;
        const nearness now = judge(newton, energies, &tally, first_norm);
        if (getenv("DBG"))
            fprintf(stderr, "  it %d err %.2g changed %d unlawful %.2g unsettled %.2g\n", iteration,
                    newton->gmres.norm / now.scale, (int)tally.changed, sqrt(tally.unlawful / tally.traction),
                    sqrt(tally.unsettled / tally.traction));
        *end = BL_BALANCED;
        if (now.lawful && now.settled && newton->gmres.norm <= tolerance * now.scale) {
            newton->largest_energy = bl_max(newton->largest_energy, energies.elastic);
            newton->largest_traction = bl_max(newton->largest_traction, tally.traction);
            return BL_OK;
        }
        if (now.lawful && !now.settled && newton->gmres.norm <= READY_TO_AUGMENT * now.scale) {
            augment(newton);
            choose_statuses(newton, true);
            BL_TRY(load_residual(newton, err));
        }
        const double enough = 0.5 * tolerance * now.scale / newton->gmres.norm;
        const bool last = now.lawful && now.settled && tally.changed == 0 && iteration > 0;
        double wanted = last ? LEAST_TOLERANCE : P("ROUGH", 0.1);
        if (tally.energy > 0.0)
            wanted =
                bl_min(wanted, P("ABS", 0.1) * sqrt(bl_min(tally.energy, now.scale * now.scale)) / newton->gmres.norm);
        if (iteration == 0 && tally.energy == 0.0)
            wanted = P("FIRST", 1e-3);
        BL_TRY(find_change(newton, bl_min(bl_max(last ? enough : 0.1 * enough, wanted), 0.5), err));
        *end = take_change(newton, iteration);
        if (*end != BL_BALANCED)
            return BL_OK;
    }
    *end = tally.changed > 0 ? BL_CHATTERS : BL_STALLS;
    return BL_OK;
}
