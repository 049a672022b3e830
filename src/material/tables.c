#include "material/tables.h"

enum { MOST_ROWS = 10000 };

static const char *const NAMES[] = {
    "temperature", "stress", "parameter",      "density",      "conductivity",   "specific heat", "alpha", "E", "nu",
    "E1",          "C11",    "strain range",   "cycles",       "yield",          "ultimate",      "K",     "n", "rate",
    "b",           "c",      "strength ratio", "creep damage", "fatigue damage", "thickness",     NULL};
const bl_table_form BL_PROPERTY_FORM = {.names = NAMES};

const bl_property_column BL_TEMPERATURE_COLUMN = {"temperature", BL_TEMPERATURE, {0, 5000}};

bl_status bl_property_numbers(const bl_property_table *in, const bl_property_column *column, double **values,
                              bl_error *err)
{
    const bl_column *found = NULL;
    BL_TRY(bl_table_require(in->table, column->name, &found, err));
    BL_TRY(bl_table_numbers(in->pool, in->table, found, in->units, column->quantity, values, err));
    for (bl_index row = 0; row < in->table->rows; row++)
        if (!((*values)[row] >= column->sane.low && (*values)[row] <= column->sane.high))
            return bl_reject(err, bl_table_row_origin(in->table, row),
                             "'%s' is %g in SI units, outside the %g to %g that a solid can have; check the number and "
                             "the column's unit",
                             column->name, (*values)[row], column->sane.low, column->sane.high);
    return BL_OK;
}

bl_status bl_property_order(const bl_property_table *in, const double *x, const double *tie, bl_index **order,
                            bl_error *err)
{
    BL_NEW(in->pool, *order, in->table->rows, err);
    for (bl_index row = 0; row < in->table->rows; row++) {
        bl_index place = row;
        for (; place > 0; place--) {
            const bl_index before = (*order)[place - 1];
            const double rise = x[row] != x[before] || !tie ? x[row] - x[before] : tie[row] - tie[before];
            if (rise == 0.0)
                return bl_reject(err, bl_table_row_origin(in->table, row),
                                 "this row is for the same condition as line %ld; keep one of them",
                                 bl_table_row_origin(in->table, before).line);
            if (rise > 0.0)
                break;
            (*order)[place] = before;
        }
        (*order)[place] = row;
    }
    return BL_OK;
}

bl_status bl_property_curve(const bl_property_table *in, const bl_property_column *column, bl_curve *curve,
                            bl_error *err)
{
    double *x = NULL, *y = NULL;
    bl_index *order = NULL;
    BL_TRY(bl_property_numbers(in, &BL_TEMPERATURE_COLUMN, &x, err));
    BL_TRY(bl_property_numbers(in, column, &y, err));
    BL_TRY(bl_property_order(in, x, NULL, &order, err));
    curve->count = in->table->rows;
    BL_NEW(in->pool, curve->x, curve->count, err);
    BL_NEW(in->pool, curve->y, curve->count, err);
    for (bl_index i = 0; i < curve->count; i++) {
        curve->x[i] = x[order[i]];
        curve->y[i] = y[order[i]];
    }
    if (curve->count > 1)
        in->about->temperatures = (bl_range){curve->x[0], curve->x[curve->count - 1]};
    return BL_OK;
}

bl_status bl_property_take(const bl_property_table *in, bl_property property, bl_error *err)
{
    bl_material *material = in->material;
    const bl_range strength = {1e4, 1e11};
    const struct {
        bl_property property;
        bl_curve *curve;
        bl_property_column column;
    } plain[] = {
        {BL_PROPERTY_DENSITY, &material->density, {"density", BL_DENSITY, {0.5, 30000}}},
        {BL_PROPERTY_CONDUCTIVITY, &material->conductivity, {"conductivity", BL_CONDUCTIVITY, {1e-3, 1e9}}},
        {BL_PROPERTY_SPECIFIC_HEAT, &material->specific_heat, {"specific heat", BL_SPECIFIC_HEAT, {0.9, 1e5}}},
        {BL_PROPERTY_EXPANSION, &material->expansion.alpha, {"alpha", BL_EXPANSION, {-1e-3, 1e-3}}},
        {BL_PROPERTY_TENSILE, &material->yield, {"yield", BL_STRESS, strength}},
        {BL_PROPERTY_TENSILE, &material->ultimate, {"ultimate", BL_STRESS, strength}},
        {BL_PROPERTY_CYCLIC, &material->cyclic_strength, {"K", BL_STRESS, strength}},
        {BL_PROPERTY_CYCLIC, &material->cyclic_exponent, {"n", BL_NUMBER, {1e-3, 1}}},
        {BL_PROPERTY_OFF_AXIS, &material->off_axis, {"strength ratio", BL_NUMBER, {0.1, 1.5}}},
    };
    if (in->table->rows > MOST_ROWS)
        return bl_reject(err, in->table->header, "a property takes at most %d rows; thin the table", MOST_ROWS);
    for (int i = 0; i < BL_COUNT(plain); i++)
        if (plain[i].property == property)
            BL_TRY(bl_property_curve(in, &plain[i].column, plain[i].curve, err));
    if (property == BL_PROPERTY_ELASTIC)
        return bl_take_elastic(in, err);
    if (property == BL_PROPERTY_CREEP_RATE)
        return bl_take_norton(in, err);
    if (property == BL_PROPERTY_CREEP_FATIGUE)
        return bl_take_knee(in, err);
    if (property == BL_PROPERTY_OXIDATION)
        return bl_take_oxidation(in, err);
    if (property == BL_PROPERTY_RUPTURE)
        return bl_take_rupture(in, err);
    return property == BL_PROPERTY_FATIGUE ? bl_take_fatigue(in, err) : BL_OK;
}
