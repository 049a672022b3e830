/* The parts of reading a study. Private to this folder. */
#ifndef BL_CASE_STUDY_PARTS_H
#define BL_CASE_STUDY_PARTS_H

#include "case/attributes.h"
#include "case/study.h"

enum { BL_MOST_DESIGNS = 100000 };

/** One source of variation. A study is every combination of its factors' levels, each a part of a design. */
typedef struct {
    bl_origin at;
    bl_names parameters, units; /* a unit is NULL unless a table's header gives one */
    bl_designs levels;          /* the case's path is NULL unless the level names one */
} bl_factor;

bl_status bl_read_vary(const bl_reader *in, const bl_xml *element, bl_factor *factor, bl_error *err);
bl_status bl_read_design_table(const bl_reader *in, const bl_xml *element, bl_factor *factor, bl_error *err);
bl_status bl_read_sample(const bl_reader *in, const bl_xml *element, bl_factor *factor, bl_error *err);

/** A whole number from `least` to `most`. */
bl_status bl_get_whole(const bl_xml *element, const char *attribute, int64_t least, int64_t most, int64_t *value,
                       bl_error *err);

/** Two numbers, which must be followed by the same unit or by none. */
bl_status bl_get_pair(const bl_xml *element, const char *const attribute[2], double value[2], const char **unit,
                      bl_error *err);

#endif
