/* Robinson's rule: the sum of each stay's time over its own rupture time. */
#include "life/damage.h"

double bl_creep_damage(bl_history *history, bl_ledger *ledger)
{
    const bl_duty *duty = history->duty;
    const bl_material *material = history->material;
    double *rate = history->numbers, sum = 0.0;
    for (bl_index s = 0; s < duty->states; s++) {
        rate[s] = 0.0;
        if (duty->dwell[s] == 0.0)
            continue;
        const bl_tensor total = bl_tensor_step(history->stress[s], 1.0, &history->residual);
        const double stress = history->factor[BL_CREEP] * bl_creep_stress(material, &total, history->temperature[s]);
        rate[s] = 1.0 / bl_rupture_time(&material->rupture, stress, history->temperature[s]);
        sum += duty->dwell[s] * rate[s];
        if (!ledger)
            continue;
        const double damage = ledger->weight * duty->dwell[s] * rate[s];
        bl_beyond_add(&ledger->load, damage, stress, material->rupture.stresses);
        bl_beyond_add(&ledger->temperature, damage, history->temperature[s],
                      material->about[BL_PROPERTY_RUPTURE].temperatures);
    }
    for (const bl_stay *stay = duty->spells.at; ledger && stay < duty->spells.at + duty->spells.count; stay++)
        ledger->by_row[stay->row] += ledger->weight * stay->count * stay->duration * rate[stay->state];
    return sum;
}
