#include "life/damage.h"

const bl_damage_rule BL_RULES[BL_MODES] = {
    [BL_CREEP] = {"creep", BL_PROPERTY_RUPTURE, "stress", " MPa", 1e6, bl_creep_damage},
    [BL_FATIGUE] = {"fatigue", BL_PROPERTY_FATIGUE, "strain range", "%", 1e-2, bl_fatigue_damage},
};

bl_status bl_history_new(bl_pool *pool, const bl_schedule *schedule, bl_history *history, bl_error *err)
{
    *history = (bl_history){.schedule = schedule};
    BL_NEW(pool, history->stress, schedule->states, err);
    BL_NEW(pool, history->temperature, schedule->states, err);
    BL_NEW(pool, history->strain, schedule->states, err);
    BL_NEW(pool, history->numbers, schedule->states * schedule->states, err);
    return bl_rainflow_new(pool, schedule->steps, schedule->states, &history->rainflow, err);
}

void bl_beyond_add(bl_beyond *beyond, double damage, double value, bl_range data)
{
    const double round_off = 1e-3;
    if (value >= data.low * (1.0 - round_off) && value <= data.high * (1.0 + round_off))
        return;
    beyond->damage += damage;
    if (damage > beyond->largest)
        *beyond = (bl_beyond){beyond->damage, damage, value, data};
}
