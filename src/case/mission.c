/* <mission>, as segments or as a table. */
#include "case/sections.h"

#include "base/table.h"

enum { MOST_SEGMENTS = 100000 };

static bl_status add_segment(const bl_reader *in, const char *point, double duration, bl_origin at, bl_case *job,
                             bl_error *err)
{
    bl_segment segment = {.duration = duration};
    BL_TRY(bl_find_point(in->pool, job, point, at, &segment.point, err));
    if (duration < 0.0)
        return bl_reject(err, at, "the duration is %g s; it must be 0 or more", duration);
    if (job->mission.segments.count == MOST_SEGMENTS)
        return bl_reject(err, at, "a mission takes at most %d segments; merge short ones", MOST_SEGMENTS);
    BL_PUSH(in->pool, job->mission.segments, segment, err);
    return BL_OK;
}

static bl_status read_table(const bl_reader *in, const char *path, bl_origin named_at, bl_case *job, bl_error *err)
{
    const bl_table_form form = {.names = (const char *const[]){"point", "duration", NULL}, .has_text = true};
    bl_table table;
    const bl_column *point = NULL, *duration = NULL;
    double *seconds = NULL;
    BL_TRY(bl_table_read(in->pool, path, named_at, &form, &table, err));
    BL_TRY(bl_table_require(&table, "point", &point, err));
    BL_TRY(bl_table_require(&table, "duration", &duration, err));
    if (duration->unit)
        BL_TRY(bl_table_numbers(in->pool, &table, duration, in->units, BL_TIME, &seconds, err));
    for (bl_index row = 0; row < table.rows; row++) {
        const bl_origin at = bl_table_row_origin(&table, row);
        double time = seconds ? seconds[row] : 0.0;
        if (!seconds)
            BL_TRY(bl_units_parse(in->units, duration->cells.at[row], BL_TIME, 1, "the duration", at, &time, err));
        BL_TRY(add_segment(in, point->cells.at[row], time, at, job, err));
    }
    return BL_OK;
}

bl_status bl_read_mission(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    const char *path = NULL;
    job->mission.name = bl_xml_get(element, "name") ? bl_xml_get(element, "name") : "mission";
    BL_TRY(bl_get_path(in, element, "file", &path, err));
    if ((path != NULL) == (element->children.count > 0))
        return bl_reject(err, element->at, "<mission> needs either <segment> elements or a table in 'file'");
    for (bl_index i = 0; i < element->children.count; i++) {
        const bl_xml *segment = &element->children.at[i];
        double duration = 0.0;
        BL_TRY(bl_get_quantity(in, segment, "duration", BL_TIME, 1, &duration, err));
        BL_TRY(add_segment(in, bl_xml_get(segment, "point"), duration, segment->at, job, err));
    }
    return path ? read_table(in, path, element->at, job, err) : BL_OK;
}
