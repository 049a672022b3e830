/* Units as engineers write them, converted to SI. The only module that sees UDUNITS-2. */
#ifndef BL_TEXT_UNITS_H
#define BL_TEXT_UNITS_H

#include "base/pool.h"

typedef enum {
    BL_NUMBER, /* no unit, or % */
    BL_LENGTH,
    BL_TIME,
    BL_RATE, /* of strain */
    BL_ANGLE,
    BL_SPEED, /* of rotation, rad/s */
    BL_TEMPERATURE,
    BL_TEMPERATURE_SCALE, /* K or degR as a factor, for a Larson-Miller parameter; K if there is no unit */
    BL_STRESS,
    BL_DENSITY,
    BL_CONDUCTIVITY,
    BL_SPECIFIC_HEAT,
    BL_EXPANSION,
    BL_HTC,
    BL_HEAT_FLUX,
    BL_HEAT_SOURCE,
    BL_POWER,
    BL_AREA,
    BL_MASS_FLOW,
    BL_VELOCITY,
    BL_VISCOSITY,
    BL_DIFFUSIVITY,
    BL_FORCE,
    BL_MASS
} bl_quantity;

/** SI value = scale x value + offset */
typedef struct {
    double scale, offset;
} bl_conversion;

typedef struct bl_units bl_units;

/** UDUNITS-2 keeps its parser's state in globals: use units from one thread at a time. */
bl_status bl_units_open(bl_pool *pool, bl_units **units, bl_error *err);

/** `unit` may be NULL or empty, which is an error where one is due. `what` names the value in messages. */
bl_status bl_units_find(const bl_units *units, const char *unit, bl_quantity quantity, const char *what, bl_origin at,
                        bl_conversion *conversion, bl_error *err);

/** Reads `count` numbers and their unit, such as "1 2 325 mm", into SI. */
bl_status bl_units_parse(const bl_units *units, const char *text, bl_quantity quantity, int count, const char *what,
                         bl_origin at, double *values, bl_error *err);

/** "%", "percent", "% rpm" and the like. `unit` may be NULL. */
bool bl_is_percent(const char *unit);

const char *bl_si_unit(bl_quantity quantity);

static inline double bl_convert(bl_conversion conversion, double value)
{
    return conversion.scale * value + conversion.offset;
}

/* For messages and printed tables. */
#define BL_CELSIUS_ZERO 273.15
#define BL_HOUR 3600.0
#define BL_MPA 1e6
#define BL_MM 1e-3

#endif
