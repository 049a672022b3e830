#include "stress/contact.h"

static const double STIFFNESS = 2.0; /* k, over the modulus over the width of the faces; more slows the linear solves */
static const double FROZEN = 2.5;    /* times k, since a frozen contact has no multiplier to make it rigid */
/* Of k, so that a body which only contact holds is never quite free. The first changes no answer. */
static const double LEAST_SPRING = 1e-9, LEAST_GUIDING = 1e-4;

double bl_contact_stiffness(const bl_body *body, const bl_contact_point *point)
{
    const bl_moduli own = bl_moduli_at(&bl_body_solid(body, point->element)->material->elasticity, body->stress_free);
    const bl_moduli other =
        bl_moduli_at(&bl_body_solid(body, point->other_element)->material->elasticity, body->stress_free);
    return STIFFNESS * bl_min(bl_young(&own), bl_young(&other)) / point->width;
}

static double trial_pressure(const bl_contact_trial *trial)
{
    const bl_vec normal = trial->point->normal;
    return -bl_dot(trial->multiplier, normal) - trial->stiffness * (trial->point->gap - bl_dot(trial->motion, normal));
}

static bl_vec trial_shear(const bl_contact_trial *trial)
{
    return bl_across(bl_step(trial->multiplier, -trial->stiffness, bl_sub(trial->motion, trial->start)),
                     trial->point->normal);
}

bl_contact_status bl_contact_status_of(const bl_contact_trial *trial)
{
    const double pressure = trial_pressure(trial);
    if (!(pressure > 0.0))
        return BL_OPEN;
    return bl_length(trial_shear(trial)) < trial->point->stated->friction * pressure ? BL_STUCK : BL_SLIDING;
}

/* The heading is an unknown of its own, as in Chan, Golub and Mulet's method for total variation. Where a slide has
 * overshot and turned round, it then disagrees with the shear, and that stiffens the point until they agree again. */
void bl_contact_move(bl_contact_trial *trial, bl_contact_status status, bl_vec move)
{
    const bl_vec before = trial_shear(trial), along = bl_unit_vec(before);
    const double length = bl_max(bl_length(before), trial->point->stated->friction * trial_pressure(trial));
    trial->motion = bl_add(trial->motion, move);
    const bl_vec shear = trial_shear(trial), change = bl_sub(shear, before);
    const double limit = trial->point->stated->friction * trial_pressure(trial);
    bl_vec heading = {{0}};
    if (status == BL_STUCK && limit > 0.0)
        heading = bl_scale(1.0 / bl_max(limit, bl_length(shear)), shear);
    if (status == BL_SLIDING && length > 0.0)
        heading = bl_step(along, 1.0 / length, bl_step(change, -bl_dot(along, change), trial->heading));
    trial->heading = bl_length(heading) > 1.0 ? bl_unit_vec(heading) : heading;
}

/* matrix += factor a b' */
static void add_outer(bl_mat *matrix, double factor, bl_vec a, bl_vec b)
{
    for (int i = 0; i < 3; i++)
        matrix->row[i] = bl_step(matrix->row[i], factor * a.at[i], b);
}

static void add_isotropic(bl_mat *matrix, double factor)
{
    for (int i = 0; i < 3; i++)
        matrix->row[i].at[i] += factor;
}

static bl_contact_response with_floors(bl_contact_response response, double spring)
{
    add_isotropic(&response.spring, LEAST_SPRING * spring);
    add_isotropic(&response.guiding, LEAST_GUIDING * spring);
    return response;
}

static bl_mat spring_of(bl_contact_status status, double spring, bl_vec normal)
{
    bl_mat matrix = {0};
    if (status == BL_STUCK)
        add_isotropic(&matrix, spring);
    if (status == BL_SLIDING)
        add_outer(&matrix, spring, normal, normal);
    return matrix;
}

bl_contact_response bl_contact_respond(const bl_contact_trial *trial, bl_contact_status status)
{
    const bl_contact_point *point = trial->point;
    const double spring = trial->stiffness * point->area, pressure = trial_pressure(trial),
                 friction = point->stated->friction;
    const bl_vec shear = trial_shear(trial), along = bl_unit_vec(shear);
    bl_contact_response response = {status, .spring = spring_of(status, spring, point->normal)};
    response.guiding = response.spring;
    if (status != BL_OPEN)
        response.traction = bl_scale(-pressure, point->normal);
    if (status == BL_STUCK)
        response.traction = bl_add(response.traction, shear);
    if (status == BL_SLIDING && friction * pressure > 0.0) {
        const double secant = spring * friction * pressure / bl_max(bl_length(shear), friction * pressure);
        response.traction = bl_step(response.traction, friction * pressure, along);
        add_isotropic(&response.spring, secant);
        add_outer(&response.spring, -secant, point->normal, point->normal);
        add_outer(&response.spring, -0.5 * secant, along, trial->heading);
        add_outer(&response.spring, -0.5 * secant, trial->heading, along);
        response.guiding = response.spring;
        add_outer(&response.spring, -spring * friction, along, point->normal);
    }
    return with_floors(response, spring);
}

bl_contact_response bl_contact_frozen(const bl_body *body, const bl_contact_point *point, bl_contact_status status)
{
    const double spring = FROZEN * bl_contact_stiffness(body, point) * point->area;
    const bl_mat matrix = spring_of(status, spring, point->normal);
    return with_floors((bl_contact_response){status, .spring = matrix, .guiding = matrix}, spring);
}

bl_contact_at_node bl_contact_at(const bl_body *body, const bl_contact_state *state, bl_index node)
{
    const bl_joints *joints = &body->joints;
    bl_contact_at_node sum = {0};
    if (!state || !joints->reading_of || joints->reading_of[node] == BL_NONE)
        return sum;
    const bl_contact_reading *reading = &joints->readings.at[joints->reading_of[node]];
    for (int i = 0; i < BL_COUNT(reading->point); i++) {
        sum.normal = bl_step(sum.normal, reading->weight[i], joints->points.at[reading->point[i]].normal);
        sum.traction = bl_step(sum.traction, reading->weight[i], state[reading->point[i]].traction);
        sum.slip = bl_step(sum.slip, reading->weight[i], state[reading->point[i]].slip);
    }
    sum.normal = bl_unit_vec(sum.normal);
    return sum;
}

double bl_traction_distance(const bl_joints *joints, const bl_contact_state *a, const bl_contact_state *b)
{
    double squares = 0.0, area = 0.0;
    for (bl_index p = 0; p < joints->points.count; p++) {
        const bl_vec difference = b ? bl_sub(a[p].traction, b[p].traction) : a[p].traction;
        squares += joints->points.at[p].area * bl_dot(difference, difference);
        area += joints->points.at[p].area;
    }
    return area > 0.0 ? sqrt(squares / area) : 0.0;
}
