#include "case/applied_element.h"

#include "base/codes/case.h"
#include "base/words.h"

static const char *const AXES[3] = {"x", "y", "z"};

static bool names_all(const bl_names *names, const bl_names *others)
{
    for (bl_index i = 0; i < others->count; i++) {
        bool found = false;
        for (bl_index k = 0; k < names->count; k++)
            found |= bl_same_word(names->at[k], others->at[i]);
        if (!found)
            return false;
    }
    return true;
}

static bool same_sets(const bl_names *a, const bl_names *b)
{
    return names_all(a, b) && names_all(b, a);
}

bl_status bl_read_force(const bl_reader *in, const bl_xml *element, bl_point *point, bl_error *err)
{
    bl_force force = {.at = element->at};
    BL_TRY(bl_get_names(in, element, "on", &force.on, err));
    BL_TRY(bl_get_quantity(in, element, "value", BL_FORCE, 3, force.total.at, err));
    BL_PUSH(in->pool, point->forces, force, err);
    return BL_OK;
}

/* NULL if the point does not give it. */
static const bl_displacement *displacement_of(const bl_point *point, const bl_names *on, int axis)
{
    for (bl_index i = 0; i < point->displacements.count; i++)
        if (point->displacements.at[i].given[axis] && same_sets(&point->displacements.at[i].on, on))
            return &point->displacements.at[i];
    return NULL;
}

bl_status bl_read_displacement(const bl_reader *in, const bl_xml *element, bl_point *point, bl_error *err)
{
    bl_displacement move = {.at = element->at};
    BL_TRY(bl_get_names(in, element, "on", &move.on, err));
    for (int axis = 0; axis < 3; axis++) {
        move.given[axis] = bl_xml_get(element, AXES[axis]) != NULL;
        BL_TRY(bl_get_quantity(in, element, AXES[axis], BL_LENGTH, 1, &move.value.at[axis], err));
        const bl_displacement *other = displacement_of(point, &move.on, axis);
        if (move.given[axis] && other)
            return bl_reject(err, element->at, "the <displacement> on line %ld gives '%s' of the same sets; remove one",
                             other->at.line, AXES[axis]);
    }
    if (!move.given[0] && !move.given[1] && !move.given[2])
        return bl_reject(err, element->at, "<displacement> needs 'x', 'y' or 'z', as in z=\"0.1 mm\"");
    BL_PUSH(in->pool, point->displacements, move, err);
    return BL_OK;
}

bl_status bl_read_pull(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_pull pull = {.at = element->at};
    if (!job->rotor.given)
        return bl_reject(
            err, element->at,
            "a pull needs an axis to turn about; add one such as <rotor axis=\"1 0 0\" origin=\"0 0 0 mm\"/>");
    BL_TRY(bl_get_names(in, element, "on", &pull.on, err));
    BL_TRY(bl_get_unsigned(in, element, "mass", BL_MASS, &pull.mass, err));
    BL_TRY(bl_get_positive(in, element, "radius", BL_LENGTH, &pull.radius, err));
    BL_PUSH(in->pool, job->pulls, pull, err);
    return BL_OK;
}

/* A point's own force replaces those on the same sets. */
static bl_status inherit_forces(bl_pool *pool, const bl_point *parent, bl_point *point, bl_error *err)
{
    const bl_index own = point->forces.count;
    for (const bl_force *force = parent->forces.at; force < parent->forces.at + parent->forces.count; force++) {
        bool replaced = false;
        for (bl_index i = 0; i < own; i++) {
            const bl_force *other = &point->forces.at[i];
            replaced |= same_sets(&other->on, &force->on);
            if (names_all(&other->on, &force->on) != names_all(&force->on, &other->on))
                return bl_reject(
                    err, other->at,
                    "this <force> shares only some sets with the one on line %ld that '%s' inherits, so it "
                    "cannot replace it; give both the same sets",
                    force->at.line, point->name);
        }
        if (!replaced)
            BL_PUSH(pool, point->forces, *force, err);
    }
    return BL_OK;
}

/* Direction by direction. */
static bl_status inherit_displacements(bl_pool *pool, const bl_point *parent, bl_point *point, bl_error *err)
{
    for (bl_index i = 0; i < parent->displacements.count; i++) {
        bl_displacement move = parent->displacements.at[i];
        for (int axis = 0; axis < 3; axis++)
            move.given[axis] &= !displacement_of(point, &move.on, axis);
        BL_PUSH(pool, point->displacements, move, err);
    }
    return BL_OK;
}

static bl_status inherit(bl_pool *pool, bl_case *job, bl_index p, bool *done, bl_error *err)
{
    bl_point *point = &job->points.at[p];
    if (done[p] || point->like == BL_NONE)
        return BL_OK;
    done[p] = true;
    BL_TRY(inherit(pool, job, point->like, done, err));
    BL_TRY(inherit_forces(pool, &job->points.at[point->like], point, err));
    return inherit_displacements(pool, &job->points.at[point->like], point, err);
}

/* All points share one stiffness, so a direction that one of them drives is held at all. */
static bl_status hold(const bl_reader *in, bl_displacement *move, int axis, bl_case *job, bl_error *err)
{
    for (move->support[axis] = 0; move->support[axis] < job->supports.count; move->support[axis]++) {
        const bl_support *other = &job->supports.at[move->support[axis]];
        if (other->driven && other->fix.axis[axis] && same_sets(&other->on, &move->on))
            return BL_OK;
    }
    bl_support support = {.at = move->at, .on = move->on, .driven = true};
    support.fix.axis[axis] = true;
    BL_PUSH(in->pool, job->supports, support, err);
    for (const bl_point *point = job->points.at; point < job->points.at + job->points.count; point++)
        if (!displacement_of(point, &move->on, axis) && in->log)
            bl_warn(
                in->log, &BL_CODE_DISPLACEMENT_UNSTATED, point->at,
                "'%s' gives no '%s' for '%s', which the <displacement> on line %ld drives, so it is held at 0 there "
                "and is not free; state it, or put this point in a case of its own",
                point->name, AXES[axis], move->on.at[0], move->at.line);
    return BL_OK;
}

bl_status bl_settle_applied_loads(const bl_reader *in, bl_case *job, bl_error *err)
{
    bool *done = NULL;
    BL_NEW(in->pool, done, job->points.count, err);
    for (bl_index p = 0; p < job->points.count; p++)
        BL_TRY(inherit(in->pool, job, p, done, err));
    for (const bl_point *point = job->points.at; point < job->points.at + job->points.count; point++)
        for (bl_index i = 0; i < point->displacements.count; i++)
            for (int axis = 0; axis < 3; axis++)
                if (point->displacements.at[i].given[axis])
                    BL_TRY(hold(in, &point->displacements.at[i], axis, job, err));
    return BL_OK;
}
