/* How creep and fatigue damage combine. */
#include "life/damage.h"

bl_envelope bl_envelope_of(const bl_material *material, bl_rule_options options)
{
    bl_envelope envelope;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        envelope.weight[0][mode] = envelope.weight[1][mode] = 1.0;
    if (options.bilinear) {
        envelope.weight[0][BL_FATIGUE] = (1.0 - material->knee.creep) / material->knee.fatigue;
        envelope.weight[1][BL_CREEP] = (1.0 - material->knee.fatigue) / material->knee.creep;
    }
    return envelope;
}

static double weigh(const double weight[BL_MODES], const double damage[BL_MODES])
{
    double sum = 0.0;
    for (bl_mode mode = 0; mode < BL_MODES; mode++)
        sum += weight[mode] * damage[mode];
    return sum;
}

double bl_envelope_spent(const bl_envelope *envelope, const double damage[BL_MODES])
{
    return bl_min(weigh(envelope->weight[0], damage), weigh(envelope->weight[1], damage));
}

double bl_envelope_left(const bl_envelope *envelope, const double damage[BL_MODES], const double rate[BL_MODES])
{
    double left = 0.0;
    for (int line = 0; line < 2; line++) {
        const double pace = weigh(envelope->weight[line], rate);
        left = bl_max(left, pace < 1e-300 ? HUGE_VAL : (1.0 - weigh(envelope->weight[line], damage)) / pace);
    }
    return left;
}
