/* What a case asks for, and whether its cards have what that needs. */
#include "model/steps.h"

#include "base/codes/model.h"
#include "thermal/conduction.h"

static bool leaves_stress_free(const bl_model *model, const bl_boundary *boundary)
{
    const bl_range driving = bl_driving_range(&model->body, boundary);
    const double stress_free = model->body.stress_free;
    return boundary->owner[BL_FLUX] || driving.low < stress_free - 1e-9 || driving.high > stress_free + 1e-9;
}

bl_status bl_find_needs(bl_model *model, bl_error *err)
{
    static const char *const PURPOSE[BL_PROPERTIES] = {
        [BL_PROPERTY_DENSITY] = "the centrifugal load, or a transient",
        [BL_PROPERTY_SPECIFIC_HEAT] = "a transient",
        [BL_PROPERTY_CONDUCTIVITY] = "conduction",
        [BL_PROPERTY_ELASTIC] = "stress",
        [BL_PROPERTY_EXPANSION] = "thermal stress",
        [BL_PROPERTY_RUPTURE] = "the creep life",
        [BL_PROPERTY_FATIGUE] = "the fatigue life",
    };
    const bl_case *job = model->job;
    bool *needs = model->needs, heated = false;
    needs[BL_PROPERTY_RUPTURE] = needs[BL_PROPERTY_FATIGUE] = job->missions.count > 0;
    model->stressed = job->supports.count || job->missions.count;
    for (bl_index p = 0; p < job->points.count; p++) {
        needs[BL_PROPERTY_DENSITY] |= job->points.at[p].speed != 0.0;
        model->conducts |= bl_boundary_conducts(&model->boundary[p]);
        model->stressed |=
            job->points.at[p].speed != 0.0 || model->boundary[p].owner[BL_PRESSURE] || job->points.at[p].forces.count;
        heated |= leaves_stress_free(model, &model->boundary[p]);
    }
    for (bl_index m = 0; m < job->missions.count; m++)
        model->transient |= job->missions.at[m].transient;
    needs[BL_PROPERTY_DENSITY] |= model->transient;
    needs[BL_PROPERTY_SPECIFIC_HEAT] = model->transient;
    needs[BL_PROPERTY_CONDUCTIVITY] = model->conducts || model->transient;
    needs[BL_PROPERTY_ELASTIC] = model->stressed;
    needs[BL_PROPERTY_EXPANSION] = model->stressed && heated;
    for (bl_index s = 0; s < model->body.solids.count; s++)
        for (bl_property property = 0; property < BL_PROPERTIES; property++)
            if (needs[property])
                BL_TRY(bl_material_require(model->body.solids.at[s].material, property, PURPOSE[property], err));
    return BL_OK;
}

bl_status bl_find_life_needs(bl_model *model, bl_log *log, bl_error *err)
{
    const bl_life_options *life = &model->job->life;
    bool *needs = model->needs;
    needs[BL_PROPERTY_CREEP_RATE] = life->relaxed;
    needs[BL_PROPERTY_CREEP_FATIGUE] = life->rules.bilinear;
    for (bl_index s = 0; s < model->body.solids.count; s++) {
        const bl_material *card = model->body.solids.at[s].material;
        if (life->relaxed && !card->about[BL_PROPERTY_CREEP_RATE].given)
            return bl_reject(err, bl_in_file(card->file),
                             "the card has no <creep-rate>, which is needed for relaxed creep; add one such as "
                             "<creep-rate monkman-grant=\"0.03\"/>, or put <life creep=\"elastic\"/> in the case");
        if (life->rules.neuber && life->neuber_stated)
            BL_TRY(bl_material_require(card, BL_PROPERTY_CYCLIC, "Neuber's rule", err));
        if (life->rules.bilinear)
            BL_TRY(bl_material_require(card, BL_PROPERTY_CREEP_FATIGUE, "the bilinear envelope", err));
        BL_TRY(bl_mean_rule_check(life->rules.mean_stress, card, err));
        needs[BL_PROPERTY_CYCLIC] |= life->rules.neuber && card->about[BL_PROPERTY_CYCLIC].given;
        needs[BL_PROPERTY_TENSILE] |= card->about[BL_PROPERTY_TENSILE].given;
        needs[BL_PROPERTY_OXIDATION] |= card->about[BL_PROPERTY_OXIDATION].given;
        needs[BL_PROPERTY_OFF_AXIS] |= card->about[BL_PROPERTY_OFF_AXIS].given;
    }
    if (needs[BL_PROPERTY_TENSILE])
        for (bl_index s = 0; s < model->body.solids.count; s++)
            if (!model->body.solids.at[s].material->about[BL_PROPERTY_TENSILE].given)
                bl_warn(log, &BL_CODE_NO_TENSILE_DATA, bl_in_file(model->body.solids.at[s].material->file),
                        "the card has no <tensile>, so sections through this material are not checked for overload");
    if (life->clearance > 0.0 && !model->has_span)
        return bl_reject(err, life->at, "a clearance needs a tip, and so a <rotor> with the body off its axis");
    return BL_OK;
}
