/* Cells of a CSV file that a spreadsheet reads as they were meant. */
#ifndef BL_OUTPUT_FILES_CSV_H
#define BL_OUTPUT_FILES_CSV_H

#include "assessment/locations.h"
#include "output/mesh_names.h"

#include <stdio.h>

/** A user's text and then ours, quoted where needed. Text that a spreadsheet would run as a formula gets a leading
 *  apostrophe. */
void bl_csv_text(FILE *file, const char *text, const char *ending);

/** A comma and then the number; an infinite one leaves the cell empty. */
void bl_csv_next_number(FILE *file, double value);

/** A comma and then a user's text; NULL leaves the cell empty. */
void bl_csv_next_text(FILE *file, const char *text);

/** A comma and then yes or no. */
void bl_csv_next_flag(FILE *file, bool flag);

/** Three cells, each after a comma. */
void bl_csv_position(FILE *file, bl_vec position);

/** The headings of a condition and then of each mode's damage, each after a comma. */
void bl_csv_head_condition(FILE *file);

/** The cells under those. */
void bl_csv_condition(FILE *file, const bl_condition *condition, const double damage[BL_MODES]);

/** Three cells, each after a comma: the node, the element and the instance. */
void bl_csv_file_numbers(FILE *file, bl_file_numbers numbers);

/** Two cells, likewise: the row, and the number in it. They are empty for NULL. */
void bl_csv_hole(FILE *file, const bl_hole *hole);

#endif
