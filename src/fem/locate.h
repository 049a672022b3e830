/* Finding a point in the mesh. */
#ifndef BL_FEM_LOCATE_H
#define BL_FEM_LOCATE_H

#include "fem/skin.h"

typedef struct {
    bl_index element;
    bl_sample sample;
    double outside;      /* distance to the surface point that stands in for it; 0 inside the mesh */
    double element_size; /* its shortest edge */
} bl_location;

/** `skin` is the whole surface. */
bl_location bl_locate(const bl_skin *skin, bl_vec point);

#endif
