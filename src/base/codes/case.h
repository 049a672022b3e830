/* The diagnostics of the case file. No include guard: base/codes.c reads the rows again. */
#include "base/diagnostic.h"

BL_CODE(PARAMETER_UNUSED, "parameter-unused", BL_SWAYS_LIFE,
        "The case declares a parameter that neither it nor its geometry script reads, so setting it changes "
        "nothing.",
        "Write ${NAME} where the value belongs, or remove the parameter.")
BL_CODE(DISPLACEMENT_UNSTATED, "displacement-unstated", BL_SWAYS_LIFE,
        "A <displacement> holds its nodes at every point. A point that does not state it holds them at 0, and takes"
        " any force on them as a reaction.",
        "State the displacement at that point, or run the point in a case that has no such displacement.")
