/* The diagnostics of files that are written. No include guard: base/codes.c reads the rows again. */
#include "base/diagnostic.h"

BL_CODE(EXPORT_PINS, "export-pins", BL_ONLY_INFORMS,
        "CalculiX has no fix=\"rigid\", so pins stand in for it. Stress is the same, and displacements differ by a "
        "rigid motion.",
        "Compare stresses, or differences of displacement.")
BL_CODE(EXPORT_COATING, "export-coating", BL_ONLY_INFORMS,
        "CalculiX has no coating without elements. The decks hold the film that passes the same heat at bladelife's "
        "temperatures, and the coating's centrifugal load as nodal forces.",
        "Take the comparison as a check of the metal, and not of the coating.")
BL_CODE(EXPORT_CONTACT_PATH, "export-contact-path", BL_ONLY_INFORMS,
        "With contact, stress depends on the way to a load. The steps of stress.inp follow one another, while "
        "bladelife reaches each point from rest.",
        "Compare point N with the job stress-N.")
