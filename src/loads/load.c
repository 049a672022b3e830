#include "loads/load.h"

#define COLUMNS(...) ((const char *const[]){__VA_ARGS__, NULL})

const bl_field_facts BL_FIELD_FACTS[BL_FIELDS] = {
    [BL_FIELD_HTC] = {"htc", BL_HTC, COLUMNS("htc", "heat transfer coefficient")},
    [BL_FIELD_TEMPERATURE] = {"temperature", BL_TEMPERATURE,
                              COLUMNS("temperature", "film temperature", "adiabatic wall temperature",
                                      "gas temperature", "coolant temperature")},
    [BL_FIELD_HEAT_FLUX] = {"heat-flux", BL_HEAT_FLUX, COLUMNS("heat flux")},
    [BL_FIELD_PRESSURE] = {"pressure", BL_STRESS, COLUMNS("pressure")},
    [BL_FIELD_METAL_TEMPERATURE] = {"wall-temperature", BL_TEMPERATURE,
                                    COLUMNS("temperature", "wall temperature", "metal temperature")},
    [BL_FIELD_X] = {"x", BL_LENGTH, COLUMNS("x")},
    [BL_FIELD_Y] = {"y", BL_LENGTH, COLUMNS("y")},
    [BL_FIELD_Z] = {"z", BL_LENGTH, COLUMNS("z")},
};

const bl_load_facts BL_LOAD_FACTS[BL_LOAD_KINDS] = {
    [BL_CONVECTION] = {"convection", 2, {BL_FIELD_HTC, BL_FIELD_TEMPERATURE}, {"htc", "temperature"}},
    [BL_FIXED_TEMPERATURE] = {"temperature", 1, {BL_FIELD_METAL_TEMPERATURE}, {"value"}},
    [BL_FLUX] = {"heat-flux", 1, {BL_FIELD_HEAT_FLUX}, {"value"}},
    [BL_PRESSURE] = {"pressure", 1, {BL_FIELD_PRESSURE}, {"value"}},
    [BL_SCALE] = {"scale",
                  4,
                  {BL_FIELD_HTC, BL_FIELD_TEMPERATURE, BL_FIELD_HEAT_FLUX, BL_FIELD_PRESSURE},
                  {"htc", "temperature", "heat-flux", "pressure"}},
};
