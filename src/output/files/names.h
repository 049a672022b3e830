/* The names of the files that belong to one operating point, instant or visit. */
#ifndef BL_OUTPUT_FILES_NAMES_H
#define BL_OUTPUT_FILES_NAMES_H

#include "base/path.h"
#include "solution/solution.h"

enum { BL_POINT_FILE_SIZE = BL_SAFE_NAME_SIZE + 40 };

/** Its number keeps apart names that differ only in what a file name cannot hold. */
void bl_point_file(const char *prefix, const bl_case *job, bl_index point, const char *ending,
                   char name[BL_POINT_FILE_SIZE]);

/** The VTU file of a point, an instant or a visit. */
void bl_solution_file(const bl_solution *solution, bl_index field, char name[BL_POINT_FILE_SIZE]);

#endif
