/* Robinson's rule: the sum of each step's time over its own rupture time. */
#include "life/damage.h"

#include "life/measure.h"

double bl_creep_damage(bl_history *history, bl_ledger *ledger)
{
    const bl_schedule *schedule = history->schedule;
    const bl_material *material = history->material;
    double *stress = history->numbers, *life = history->numbers + schedule->states;
    for (bl_index s = 0; s < schedule->states; s++) {
        stress[s] = bl_creep_stress(material->elasticity.symmetry, &history->stress[s]);
        life[s] = bl_rupture_time(&material->rupture, stress[s], history->temperature[s]);
    }
    double sum = 0.0;
    for (bl_index step = 0; step < schedule->steps; step++) {
        const bl_index s = schedule->state[step];
        const double damage = schedule->duration[step] > 0.0 ? schedule->duration[step] / life[s] : 0.0;
        sum += damage;
        if (!ledger)
            continue;
        ledger->by_step[step] = damage;
        bl_beyond_add(&ledger->load, damage, stress[s], material->rupture.stresses);
        bl_beyond_add(&ledger->temperature, damage, history->temperature[s],
                      material->about[BL_PROPERTY_RUPTURE].temperatures);
    }
    return sum;
}
