/* Joints, and what they carry. */
#ifndef BL_OUTPUT_TERMINAL_JOINTS_H
#define BL_OUTPUT_TERMINAL_JOINTS_H

#include "assessment/results.h"

#include <stdio.h>

/** How each was laid. Prints nothing if there are none, as does the next. */
void bl_print_joint_audit(const bl_model *model, FILE *file);

/** The contacts at each point, and the lobes and the supports at the point that loads them most. */
void bl_print_joints(const bl_results *results, FILE *file);

#endif
