#include "output/files/csv.h"

#include "base/words.h"

#include <math.h>
#include <string.h>

void bl_csv_text(FILE *file, const char *text, const char *ending)
{
    const char first = *bl_skip_blanks(text);
    const bool quoted = strpbrk(text, ",;\"\t\r\n");
    fputs(quoted ? "\"" : "", file);
    fputs(first && strchr("=+-@", first) ? "'" : "", file);
    for (; *text; text++) {
        fputs(*text == '"' ? "\"" : "", file);
        fputc(*text, file);
    }
    fprintf(file, "%s%s", ending, quoted ? "\"" : "");
}

void bl_csv_next_number(FILE *file, double value)
{
    fputc(',', file);
    if (isfinite(value))
        fprintf(file, "%.7g", value);
}

void bl_csv_next_text(FILE *file, const char *text)
{
    fputc(',', file);
    bl_csv_text(file, text ? text : "", "");
}

void bl_csv_next_flag(FILE *file, bool flag)
{
    fputs(flag ? ",yes" : ",no", file);
}

static void write_tag(int64_t tag, FILE *file)
{
    fputc(',', file);
    if (tag != BL_NO_TAG)
        fprintf(file, "%" PRId64, tag);
}

void bl_csv_file_numbers(FILE *file, bl_file_numbers numbers)
{
    write_tag(numbers.node, file);
    write_tag(numbers.element, file);
    bl_csv_next_text(file, numbers.instance);
}

void bl_csv_hole(FILE *file, const bl_hole *hole)
{
    bl_csv_next_text(file, hole ? hole->row->name : NULL);
    bl_csv_next_number(file, hole ? (double)hole->index + 1.0 : (double)NAN);
}

void bl_csv_position(FILE *file, bl_vec position)
{
    for (int axis = 0; axis < 3; axis++)
        bl_csv_next_number(file, position.at[axis]);
}

void bl_csv_head_condition(FILE *file)
{
    fputs(",temperature [K],von Mises [Pa],relaxed von Mises [Pa]", file);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        fprintf(file, ",%s damage", BL_RULES[mode].name);
}

void bl_csv_condition(FILE *file, const bl_condition *condition, const double damage[BL_MODES])
{
    bl_csv_next_number(file, condition->temperature);
    bl_csv_next_number(file, condition->elastic);
    bl_csv_next_number(file, condition->relaxed);
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        bl_csv_next_number(file, damage[mode]);
}
