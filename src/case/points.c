/* <point>, and what each inherits. */
#include "case/sections.h"

#include "base/words.h"
#include "case/applied_element.h"

#include <string.h>

enum { MOST_POINTS = 1000 };

bl_status bl_find_point(bl_pool *pool, const bl_case *job, const char *name, bl_origin at, bl_index *point,
                        bl_error *err)
{
    int alike = 0;
    for (bl_index i = 0; i < job->points.count; i++) {
        if (bl_same_word(job->points.at[i].name, name)) {
            *point = i;
            alike++;
        }
        if (strcmp(job->points.at[i].name, name) == 0)
            return BL_OK;
    }
    if (alike == 1)
        return BL_OK;
    bl_names known = {0};
    for (bl_index i = 0; i < job->points.count; i++)
        BL_PUSH(pool, known, job->points.at[i].name, err);
    bl_error_set(err, at, "there is no <point> named '%s'", name);
    bl_error_suggest(err, name, &known);
    return BL_ERR_INPUT;
}

static bl_status read_child(const bl_reader *in, const bl_xml *element, const bl_case *job, bl_point *point,
                            bl_error *err)
{
    if (bl_xml_is(element, "coolant") || bl_xml_is(element, "exit"))
        return bl_read_port(in, element, &job->scheme, &point->ports, err);
    if (bl_xml_is(element, "gas"))
        return bl_read_gas(in, element, &point->gases, err);
    if (bl_xml_is(element, "force"))
        return bl_read_force(in, element, point, err);
    if (bl_xml_is(element, "displacement"))
        return bl_read_displacement(in, element, point, err);
    bl_load load;
    BL_TRY(bl_read_load(in, element, &load, err));
    BL_PUSH(in->pool, point->loads, load, err);
    return BL_OK;
}

static bl_status read_point(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_point point = {.at = element->at, .name = bl_xml_get(element, "name"), .like = BL_NONE, .speed = (double)NAN};
    if (job->points.count == MOST_POINTS)
        return bl_reject(err, element->at, "a case takes at most %d points; merge similar ones", MOST_POINTS);
    for (bl_index i = 0; i < job->points.count; i++)
        if (strcmp(job->points.at[i].name, point.name) == 0)
            return bl_reject(err, element->at, "the point on line %ld is also named '%s'; rename one",
                             job->points.at[i].at.line, point.name);
    BL_TRY(bl_get_quantity(in, element, "speed", BL_SPEED, 1, &point.speed, err));
    BL_TRY(bl_get_quantity(in, element, "gas-temperature", BL_TEMPERATURE, 1, &point.nominal[BL_SIGNAL_GAS], err));
    BL_TRY(
        bl_get_quantity(in, element, "coolant-temperature", BL_TEMPERATURE, 1, &point.nominal[BL_SIGNAL_COOLANT], err));
    if (fabs(point.speed) > 0.0 && !job->rotor.given)
        return bl_reject(
            err, element->at,
            "a speed needs an axis to turn about; add one such as <rotor axis=\"1 0 0\" origin=\"0 0 0 mm\"/>");
    for (bl_index i = 0; i < element->children.count; i++)
        BL_TRY(read_child(in, &element->children.at[i], job, &point, err));
    BL_PUSH(in->pool, job->points, point, err);
    return BL_OK;
}

/* A speed is NaN until here if the point does not state one. */
static bl_status inherit_speeds(bl_case *job, bl_error *err)
{
    for (bl_index p = 0; p < job->points.count; p++) {
        bl_point *point = &job->points.at[p];
        bl_index steps = 0;
        for (bl_index parent = point->like; parent != BL_NONE; parent = job->points.at[parent].like) {
            if (++steps > job->points.count)
                return bl_reject(
                    err, point->at,
                    "following 'like' from the point '%s' goes round in a circle; let one of them stand alone",
                    point->name);
            if (isnan(point->speed))
                point->speed = job->points.at[parent].speed;
        }
    }
    for (bl_index p = 0; p < job->points.count; p++) {
        bl_point *point = &job->points.at[p];
        point->speed_stated = !isnan(point->speed);
        if (!point->speed_stated)
            point->speed = 0.0;
    }
    return BL_OK;
}

bl_status bl_read_points(const bl_reader *in, const bl_xml *root, bl_case *job, bl_error *err)
{
    for (bl_index i = 0; i < root->children.count; i++)
        if (bl_xml_is(&root->children.at[i], "point"))
            BL_TRY(read_point(in, &root->children.at[i], job, err));
    if (job->points.count == 0)
        return bl_reject(err, root->at, "the case has no <point>; add one with the loads of an operating point");
    for (bl_index i = 0, p = 0; i < root->children.count; i++) {
        const bl_xml *element = &root->children.at[i];
        if (bl_xml_get(element, "like"))
            BL_TRY(
                bl_find_point(in->pool, job, bl_xml_get(element, "like"), element->at, &job->points.at[p].like, err));
        p += bl_xml_is(element, "point");
    }
    return inherit_speeds(job, err);
}
