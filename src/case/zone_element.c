#include "case/zone_element.h"

#include "base/words.h"
#include "text/grouping.h"

#include <string.h>

enum { MOST_REGIONS = 200, DEFAULT_MOST_NODES = 1000000 };

static const double DEFAULT_TOLERANCE = 0.05;
static const double LOOSEST_CREEP_STEP = 0.1;

static bl_status read_box(const bl_reader *in, const bl_xml *element, bl_zone *zone, bl_error *err)
{
    double corners[6] = {0};
    zone->has_box = bl_xml_get(element, "box");
    if (!zone->has_box)
        return BL_OK;
    BL_TRY(bl_get_quantity(in, element, "box", BL_LENGTH, 6, corners, err));
    zone->box = bl_box_empty();
    bl_box_include(&zone->box, bl_vec_of(corners[0], corners[1], corners[2]));
    bl_box_include(&zone->box, bl_vec_of(corners[3], corners[4], corners[5]));
    return BL_OK;
}

static bl_status read_span(const bl_reader *in, const bl_xml *element, bl_zone *zone, bl_error *err)
{
    double ends[2] = {0};
    zone->has_span = bl_xml_get(element, "span");
    if (!zone->has_span)
        return BL_OK;
    const char *text = bl_xml_get(element, "span");
    if (strchr(text, '%') != strrchr(text, '%'))
        return bl_reject(err, element->at, "'span' of <%s> takes one sign %% for both numbers, as in \"10 90 %%\"",
                         element->name);
    BL_TRY(bl_get_quantity(in, element, "span", BL_NUMBER, 2, ends, err));
    if (!(0.0 <= ends[0] && ends[0] < ends[1] && ends[1] <= 1.0))
        return bl_reject(
            err, element->at,
            "'span' of <%s> runs from %g%% to %g%%; give two rising shares of the span, as in \"10 90 %%\"",
            element->name, 100.0 * ends[0], 100.0 * ends[1]);
    zone->span = (bl_range){ends[0], ends[1]};
    return BL_OK;
}

/* `radius` is the attribute that goes with 'at'. */
static bl_status read_zone(const bl_reader *in, const bl_xml *element, const char *radius, bl_zone *zone, bl_error *err)
{
    *zone = (bl_zone){.at = element->at, .name = bl_xml_get(element, "name")};
    BL_TRY(bl_get_names(in, element, "on", &zone->on, err));
    BL_TRY(bl_get_unsigned(in, element, "within", BL_LENGTH, &zone->within, err));
    BL_TRY(read_box(in, element, zone, err));
    BL_TRY(read_span(in, element, zone, err));
    if (bl_xml_get(element, "at")) {
        BL_TRY(bl_get_quantity(in, element, "at", BL_LENGTH, 3, zone->centre.at, err));
        BL_TRY(bl_get_positive(in, element, radius, BL_LENGTH, &zone->radius, err));
        if (zone->radius == 0.0)
            return bl_reject(err, element->at, "'at' of <%s> needs a distance; add %s=\"... mm\"", element->name,
                             radius);
    }
    if (!zone->on.count && zone->radius == 0.0 && !zone->has_box && !zone->has_span)
        return bl_reject(err, element->at, "<%s> needs 'on', 'at', 'box' or 'span' to say where it is", element->name);
    return BL_OK;
}

bl_status bl_read_region(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_zone region;
    BL_TRY(read_zone(in, element, "radius", &region, err));
    if (bl_xml_get(element, "radius") && !bl_xml_get(element, "at"))
        return bl_reject(err, element->at, "'radius' of <region> needs a centre; add at=\"x y z mm\"");
    if (bl_xml_get(element, "within") && !region.on.count)
        return bl_reject(err, element->at, "'within' of <region> is a distance from sets; add 'on', or use 'radius'");
    if (!*bl_skip_blanks(region.name))
        return bl_reject(err, element->at, "this <region> has an empty name; give it one");
    if (bl_same_word(region.name, "whole part"))
        return bl_reject(err, element->at, "'%s' is what the results call the part itself; rename this <region>",
                         region.name);
    for (bl_index i = 0; i < job->regions.count; i++)
        if (bl_same_word(job->regions.at[i].name, region.name))
            return bl_reject(err, element->at, "the region on line %ld is also named '%s'; rename one",
                             job->regions.at[i].at.line, region.name);
    if (job->regions.count == MOST_REGIONS)
        return bl_reject(err, element->at, "a case takes up to %d regions; join some", MOST_REGIONS);
    BL_PUSH(in->pool, job->regions, region, err);
    return BL_OK;
}

bl_status bl_read_ignore(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_zone zone;
    BL_TRY(read_zone(in, element, "within", &zone, err));
    if (bl_xml_get(element, "within") && !zone.on.count && zone.radius == 0.0)
        return bl_reject(err, element->at, "'within' of <ignore> is a distance from 'on' or 'at'; add one of them");
    if (!zone.name)
        BL_TRY(bl_pool_format(in->pool, &zone.name, err, "line %ld", element->at.line));
    BL_PUSH(in->pool, job->ignored, zone, err);
    return BL_OK;
}

static bl_status find_region(bl_pool *pool, const bl_case *job, const bl_xml *element, bl_index *region, bl_error *err)
{
    const char *name = bl_xml_get(element, "region");
    bl_names known = {0};
    *region = BL_NONE;
    if (!name)
        return BL_OK;
    for (bl_index i = 0; i < job->regions.count; i++) {
        if (bl_same_word(job->regions.at[i].name, name)) {
            *region = i;
            return BL_OK;
        }
        BL_PUSH(pool, known, job->regions.at[i].name, err);
    }
    bl_error_set(err, element->at, "there is no <region> named '%s'", name);
    bl_error_suggest(err, name, &known);
    return BL_ERR_INPUT;
}

/* The attribute's name is its unit, so a bare number will do; so will any time with a unit. */
static bl_status read_hours(const bl_reader *in, const bl_xml *element, double *duration, bl_error *err)
{
    const char *text = bl_xml_get(element, "hours");
    if (!text)
        return BL_OK;
    const bool bare = !text[strspn(text, "0123456789.,eE+- ")];
    BL_TRY(bl_get_positive(in, element, "hours", bare ? BL_NUMBER : BL_TIME, duration, err));
    *duration *= bare ? BL_HOUR : 1.0;
    return BL_OK;
}

/* "18.000" is eighteen thousand to half the world. */
static void check_grouping(const bl_reader *in, const bl_xml *element, const char *attribute, const char *what)
{
    const char *text = bl_xml_get(element, attribute);
    if (text && bl_could_be_grouped(bl_skip_blanks(text), '.'))
        bl_warn_of_grouping(text, what, element->at, in->log);
}

bl_status bl_read_requirement(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_requirement made = {.at = element->at, .factor = 1.0};
    BL_TRY(find_region(in->pool, job, element, &made.region, err));
    check_grouping(in, element, "missions", "'missions' of <require>");
    check_grouping(in, element, "hours", "'hours' of <require>");
    BL_TRY(bl_get_positive(in, element, "missions", BL_NUMBER, &made.missions, err));
    BL_TRY(read_hours(in, element, &made.duration, err));
    BL_TRY(bl_get_positive(in, element, "factor", BL_NUMBER, &made.factor, err));
    if ((made.missions > 0.0) == (made.duration > 0.0))
        return bl_reject(err, element->at, "<require> needs one of 'missions' and 'hours'; for both, write two");
    if (made.factor < 1.0)
        return bl_reject(
            err, element->at,
            "'factor' of <require> is %g; it multiplies the life that is required, so it must be 1 or more",
            made.factor);
    BL_PUSH(in->pool, job->requirements, made, err);
    return BL_OK;
}

bl_status bl_read_adapt(const bl_reader *in, const bl_xml *mesh, bl_case *job, bl_error *err)
{
    const bl_xml *element = NULL;
    BL_TRY(bl_xml_single(mesh, "adapt", &element, err));
    if (!element)
        return BL_OK;
    double tolerance = DEFAULT_TOLERANCE, most_nodes = DEFAULT_MOST_NODES;
    BL_TRY(bl_get_positive(in, element, "life", BL_NUMBER, &tolerance, err));
    check_grouping(in, element, "max-nodes", "'max-nodes' of <adapt>");
    BL_TRY(bl_get_positive(in, element, "max-nodes", BL_NUMBER, &most_nodes, err));
    if (tolerance < 0.005 || tolerance > 0.5)
        return bl_reject(err, element->at, "'life' of <adapt> is %g%%; give it from 0.5%% to 50%%, with the sign %%",
                         100.0 * tolerance);
    if (most_nodes != floor(most_nodes) || most_nodes > INT32_MAX)
        return bl_reject(err, element->at, "'max-nodes' of <adapt> is %g; give a whole number, with no separators",
                         most_nodes);
    for (bl_index m = 0; m < bl_case_meshes(job); m++)
        if (bl_case_mesh(job, m)->options.keep_linear)
            return bl_reject(err, element->at, "<adapt> refines quadratic elements; remove order=\"as-is\"");
    job->adapt = (bl_adapt_options){true, element->at, tolerance, (bl_index)most_nodes};
    job->life.creep_at_nodes = true; /* at the integration points it settles only as fast as the elements shrink */
    /* A step's error in the life is far below this, and fine meshes have many more steps to take. */
    job->life.tolerance = bl_min(bl_max(2.0 * tolerance, job->life.tolerance), LOOSEST_CREEP_STEP);
    return BL_OK;
}

bl_status bl_check_zones_have_a_life(const bl_case *job, bl_error *err)
{
    static const char NO_LIFE[] = "concerns the life, and the case has none; add a <mission>, or remove it";
    if (job->missions.count)
        return BL_OK;
    if (job->adapt.given)
        return bl_reject(err, job->adapt.at, "<adapt> %s", NO_LIFE);
    if (job->requirements.count)
        return bl_reject(err, job->requirements.at->at, "<require> %s", NO_LIFE);
    if (job->regions.count)
        return bl_reject(err, job->regions.at->at, "<region> %s", NO_LIFE);
    return BL_OK;
}
