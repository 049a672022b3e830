/* A coefficient and its driving temperature, from whatever the CFD gave. */
#ifndef BL_LOADS_FILM_H
#define BL_LOADS_FILM_H

#include "loads/load.h"
#include "loads/mapping.h"

/** Fills the values of BL_FIELD_HTC and BL_FIELD_TEMPERATURE at each target from those of the load's inputs. */
bl_status bl_derive_film(bl_pool *pool, const bl_load *load, const bl_targets *targets, bl_log *log,
                         double *values[BL_FIELDS], bl_error *err);

#endif
