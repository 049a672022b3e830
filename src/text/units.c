#include "text/units.h"

#include "base/vec.h"
#include "base/words.h"
#include "text/number.h"
#include "text/phrase.h"
#include "text/unit_terms.h"

#include <locale.h>
#include <string.h>
#include <udunits2.h>

struct bl_units {
    ut_system *system;
    locale_t plain; /* UDUNITS-2 reads the numbers of its database with strtod */
};

static const struct {
    const char *name, *si, *examples;
} QUANTITIES[] = {
    [BL_NUMBER] = {"a plain number", "1", "none, or %"},
    [BL_LENGTH] = {"length", "m", "mm, m or in"},
    [BL_TIME] = {"time", "s", "s, min or h"},
    [BL_RATE] = {"strain rate", "1/s", "1/h, %/h or 1/s"},
    [BL_ANGLE] = {"angle", "rad", "deg or rad"},
    [BL_SPEED] = {"rotor speed", "rad/s", "rpm, Hz or rad/s"},
    [BL_TEMPERATURE] = {"temperature", "K", "K, degC, degF or degR"},
    [BL_TEMPERATURE_SCALE] = {"absolute temperature", "K", "K or degR"},
    [BL_STRESS] = {"stress or pressure", "Pa", "MPa, Pa, bar or ksi"},
    [BL_DENSITY] = {"density", "kg/m3", "kg/m3 or lb/in3"},
    [BL_CONDUCTIVITY] = {"conductivity", "W/(m.K)", "W/(m K) or Btu/hr-ft-F"},
    [BL_SPECIFIC_HEAT] = {"specific heat", "J/(kg.K)", "J/(kg K) or Btu/lb-F"},
    [BL_EXPANSION] = {"expansion", "1/K", "1/K, 1e-6/K or 1/degF"},
    [BL_HTC] = {"heat-transfer coefficient", "W/(m2.K)", "W/(m2 K) or Btu/hr-ft2-F"},
    [BL_HEAT_FLUX] = {"heat flux", "W/m2", "W/m2 or Btu/hr-ft2"},
    [BL_HEAT_SOURCE] = {"heat per volume", "W/m3", "W/m3"},
    [BL_POWER] = {"power", "W", "W or Btu/hr"},
    [BL_AREA] = {"area", "m2", "mm2 or in2"},
    [BL_MASS_FLOW] = {"mass flow", "kg/s", "g/s, kg/s or lb/s"},
    [BL_VELOCITY] = {"velocity", "m/s", "m/s or ft/s"},
    [BL_VISCOSITY] = {"viscosity", "Pa.s", "Pa s"},
    [BL_DIFFUSIVITY] = {"diffusivity", "m2/s", "m2/s or mm2/s"},
    [BL_FORCE] = {"force", "N", "N, kN or lbf"},
    [BL_MASS] = {"mass", "kg", "g, kg or lb"},
};

const char *bl_si_unit(bl_quantity quantity)
{
    return QUANTITIES[quantity].si;
}

static void close_units(void *block)
{
    bl_units *units = block;
    if (units->system)
        ut_free_system(units->system);
    if (units->plain)
        freelocale(units->plain);
}

bl_status bl_units_open(bl_pool *pool, bl_units **units, bl_error *err)
{
    bl_units *made = bl_pool_alloc_owner(pool, sizeof *made, close_units);
    if (made)
        made->plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!made || !made->plain)
        return bl_no_memory(err);
    locale_t callers = uselocale(made->plain);
    ut_set_error_message_handler(ut_ignore);
    made->system = ut_read_xml(NULL);
    uselocale(callers);
    if (!made->system)
        return bl_fail(err, BL_ERR_SYSTEM, "the UDUNITS-2 database cannot be read; install libudunits2-data");
    *units = made;
    return BL_OK;
}

/* NULL if a symbol is unknown. */
static ut_unit *multiply_terms(const bl_units *units, const bl_unit_terms *terms)
{
    ut_unit *product = ut_get_dimensionless_unit_one(units->system);
    for (int i = 0; i < terms->count && product; i++) {
        ut_unit *base = ut_parse(units->system, terms->term[i].symbol, UT_ASCII);
        ut_unit *power = base ? ut_raise(base, terms->term[i].power) : NULL;
        ut_unit *next = power ? ut_multiply(product, power) : NULL;
        ut_free(base);
        ut_free(power);
        ut_free(product);
        product = next;
    }
    return product;
}

/* NaN if the unit is unknown, 0 if it measures something else. The ratio is taken first, because UDUNITS-2 would
 * also convert a unit to its reciprocal. */
static double scale_to(const bl_units *units, const bl_unit_terms *terms, const char *si)
{
    locale_t callers = uselocale(units->plain);
    ut_unit *given = multiply_terms(units, terms), *wanted = ut_parse(units->system, si, UT_ASCII);
    ut_unit *ratio = given ? ut_divide(given, wanted) : NULL, *one = ut_get_dimensionless_unit_one(units->system);
    cv_converter *converter = ratio && ut_is_dimensionless(ratio) ? ut_get_converter(ratio, one) : NULL;
    double scale = given ? 0.0 : (double)NAN;
    if (converter)
        scale = terms->factor * cv_convert_double(converter, 1.0);
    cv_free(converter);
    ut_free(one);
    ut_free(ratio);
    ut_free(wanted);
    ut_free(given);
    uselocale(callers);
    return scale;
}

static bool has_symbol(const bl_unit_terms *terms, const char *symbol)
{
    for (int i = 0; i < terms->count; i++)
        if (strcmp(terms->term[i].symbol, symbol) == 0)
            return true;
    return false;
}

/* To UDUNITS-2 a radian is the number 1, so it cannot tell Hz from rad/s, or an angle from a percentage. */
static double angle_factor(const bl_unit_terms *terms, bl_quantity quantity)
{
    const bool angular = has_symbol(terms, "rad") || has_symbol(terms, "degree") || has_symbol(terms, "turn") ||
                         has_symbol(terms, "rpm");
    if (quantity == BL_SPEED && !angular)
        return has_symbol(terms, "Hz") || has_symbol(terms, "kHz") || has_symbol(terms, "min") ? 2 * BL_PI : 0;
    return angular == (quantity == BL_SPEED || quantity == BL_ANGLE);
}

bool bl_is_percent(const char *unit)
{
    return unit && (strchr(unit, '%') || bl_has_word(unit, "percent pct"));
}

/* "% rpm" means a share of some speed, where UDUNITS-2 would take it for a hundredth of 1 rpm. */
static bool can_be_in_percent(bl_quantity quantity)
{
    return quantity == BL_NUMBER || quantity == BL_RATE || quantity == BL_EXPANSION;
}

bl_status bl_units_find(const bl_units *units, const char *unit, bl_quantity quantity, const char *what, bl_origin at,
                        bl_conversion *conversion, bl_error *err)
{
    const char *examples = QUANTITIES[quantity].examples;
    unit = unit ? bl_skip_blanks(unit) : "";
    if (!*unit || strcmp(unit, "-") == 0) {
        *conversion = (bl_conversion){1.0, 0.0};
        if (quantity == BL_NUMBER || quantity == BL_TEMPERATURE_SCALE)
            return BL_OK;
        return bl_reject(err, at, "%s has no unit; add one, such as %s", what, examples);
    }
    if (bl_is_percent(unit) && !can_be_in_percent(quantity))
        return bl_reject(err, at, "%s is in '%s', a percentage, which is not a unit of %s; use one such as %s", what,
                         BL_EXCERPT(unit), QUANTITIES[quantity].name, examples);
    bl_unit_terms terms;
    double scale = bl_unit_terms_read(unit, &terms) ? scale_to(units, &terms, QUANTITIES[quantity].si) : (double)NAN;
    if (!isfinite(scale))
        return bl_reject(err, at, "%s has the unknown unit '%s'; use one such as %s", what, BL_EXCERPT(unit), examples);
    scale *= angle_factor(&terms, quantity);
    const double zero = terms.count == 1 && terms.term[0].power == 1 ? terms.term[0].zero : 0.0;
    if (!(scale > 0.0) || (quantity == BL_TEMPERATURE_SCALE && zero != 0.0))
        return bl_reject(err, at, "%s is in '%s', which is not a unit of %s; use one such as %s", what,
                         BL_EXCERPT(unit), QUANTITIES[quantity].name, examples);
    *conversion = (bl_conversion){scale, zero};
    return BL_OK;
}

/* True for what follows the value in "1 000 W" or "1 2 3 4 mm"; false in "1.2e-5 1/K". */
static bool starts_with_stray_number(const char *rest)
{
    double number = 0.0;
    const char *end = bl_number_scan(rest, '.', &number);
    return end && *end != '/' && *end != '^';
}

bl_status bl_units_parse(const bl_units *units, const char *text, bl_quantity quantity, int count, const char *what,
                         bl_origin at, double *values, bl_error *err)
{
    const char *rest = bl_skip_blanks(text);
    for (int i = 0; i < count; i++) {
        rest = bl_number_scan(rest, '.', &values[i]);
        if (!rest)
            break;
        if ((*rest == ',' || *rest == '.' || *rest == '\'') && bl_is_digit(rest[1]))
            return bl_reject(err, at,
                             "%s is \"%s\"; write a decimal point, no thousands separator, and blanks between numbers",
                             what, BL_EXCERPT(text));
        if (*rest == '.' || *rest == '-') {
            rest = NULL;
            break;
        }
        rest = bl_skip_blanks(rest + (*rest == ',' && i + 1 < count));
    }
    if (!rest || starts_with_stray_number(rest))
        return bl_reject(err, at, "%s is \"%s\"; it must be %d number%s%s", what, BL_EXCERPT(text), count,
                         count > 1 ? "s" : "", quantity == BL_NUMBER ? "" : " and then a unit");
    bl_conversion conversion;
    BL_TRY(bl_units_find(units, rest, quantity, what, at, &conversion, err));
    for (int i = 0; i < count; i++) {
        values[i] = bl_convert(conversion, values[i]);
        if (!isfinite(values[i]))
            return bl_reject(err, at, "%s is \"%s\", which is too large; check the number", what, BL_EXCERPT(text));
        if (quantity == BL_TEMPERATURE && !(values[i] > 0.0))
            return bl_reject(err, at, "%s is \"%s\", not above absolute zero; check the unit", what, BL_EXCERPT(text));
    }
    return BL_OK;
}
