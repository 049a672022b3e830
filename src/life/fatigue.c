/* Miner's rule over the rainflow cycles of mechanical strain, each at its highest temperature. */
#include "life/damage.h"

#include "life/measure.h"

/* A cycle is shared by the steps at its two ends; rest takes no share. */
static void enter(const bl_material *material, const bl_cycle *cycle, double damage, bl_ledger *ledger)
{
    ledger->by_step[cycle->from ? cycle->from : cycle->to] += 0.5 * damage;
    ledger->by_step[cycle->to ? cycle->to : cycle->from] += 0.5 * damage;
    bl_beyond_add(&ledger->load, damage, cycle->range, bl_fatigue_strains(&material->fatigue, cycle->temperature));
    bl_beyond_add(&ledger->temperature, damage, cycle->temperature, material->about[BL_PROPERTY_FATIGUE].temperatures);
}

double bl_fatigue_damage(bl_history *history, bl_ledger *ledger)
{
    const bl_schedule *schedule = history->schedule;
    const bl_material *material = history->material;
    const bl_index states = schedule->states;
    for (bl_index a = 0; a < states; a++) {
        history->strain[a] = bl_fatigue_strain(&material->elasticity, &history->stress[a], history->temperature[a]);
        for (bl_index b = 0; b <= a; b++)
            history->numbers[a * states + b] = history->numbers[b * states + a] =
                bl_strain_range(material->elasticity.symmetry, &history->strain[a], &history->strain[b]);
    }
    const bl_loop_history loops = {schedule->steps, states, schedule->state, history->numbers, history->temperature};
    const bl_index cycles = bl_rainflow_count(&history->rainflow, &loops);
    double sum = 0.0;
    for (bl_index i = 0; i < cycles; i++) {
        const bl_cycle *cycle = &history->rainflow.cycle[i];
        const double damage = 1.0 / bl_fatigue_cycles(&material->fatigue, cycle->range, cycle->temperature);
        sum += damage;
        if (ledger)
            enter(material, cycle, damage, ledger);
    }
    return sum;
}
