#include "assessment/requirements.h"

bl_status bl_judge_requirements(bl_pool *pool, const bl_life *life, bool overloaded, bl_verdict **verdicts,
                                bl_error *err)
{
    const bl_case *job = life->basis.exposure.model->job;
    const double mission_duration = life->basis.exposure.spectrum->sequence.duration;
    BL_NEW(pool, *verdicts, job->requirements.count, err);
    for (bl_index i = 0; i < job->requirements.count; i++) {
        const bl_requirement *requirement = &job->requirements.at[i];
        bl_verdict verdict = {requirement, bl_life_of_zone(life, requirement->region + 1), requirement->missions};
        if (requirement->duration > 0.0)
            verdict.required = requirement->duration / mission_duration;
        verdict.predicted = overloaded ? 0.0 : verdict.life->location.missions;
        verdict.ratio = verdict.predicted / (requirement->factor * verdict.required);
        verdict.met = verdict.ratio >= 1.0;
        (*verdicts)[i] = verdict;
    }
    return BL_OK;
}

static bool lacks_oxidation_data(const bl_model *model)
{
    const bl_body *body = &model->body;
    bool lacks = false;
    for (bl_index s = 0; s < body->solids.count; s++)
        lacks |= !body->solids.at[s].material->about[BL_PROPERTY_OXIDATION].given;
    for (bl_index i = 0; i < body->layers.count; i++)
        lacks |= !body->layers.at[i].coating->material->about[BL_PROPERTY_OXIDATION].given;
    return lacks;
}

static bool has_steady_mission(const bl_model *model)
{
    for (bl_index m = 0; m < model->job->missions.count; m++)
        if (!model->job->missions.at[m].transient)
            return true;
    return false;
}

static bool leaves_metal_out(const bl_model *model)
{
    for (bl_index s = 0; s < model->body.mnodes.list.count; s++)
        if (!model->eligible.mnode[s])
            return true;
    return false;
}

static bool lacks_yield_data(const bl_model *model)
{
    for (bl_index s = 0; s < model->body.solids.count; s++)
        if (!model->body.solids.at[s].material->about[BL_PROPERTY_TENSILE].given)
            return true;
    return false;
}

static bool has_contact(const bl_model *model)
{
    return model->body.joints.points.count > 0;
}

static bool lacks_contact(const bl_model *model)
{
    return !has_contact(model);
}

static const struct {
    bool (*applies)(const bl_model *model); /* NULL: always */
    bl_omission omission;
} OMISSIONS[BL_MOST_OMISSIONS] = {
    {has_steady_mission, {"transients", "thermal transients, since a mission is taken as steady states"}},
    {lacks_oxidation_data, {"oxidation", "oxidation, where a card has no data for it"}},
    {lacks_yield_data, {"overload", "overload, where a card has no yield strength"}},
    {leaves_metal_out, {"left-out-metal", "metal that is left out: ignored, at a support, or at a singularity"}},
    {NULL, {"vibration", "vibration and high-cycle fatigue"}},
    {lacks_contact, {"contact", "contact and fretting"}},
    {has_contact, {"fretting", "fretting at the contacts, which is only ranked"}},
    {NULL, {"corrosion", "hot corrosion"}},
    {NULL, {"crack-growth", "the growth of a crack"}},
};

int bl_list_omissions(const bl_model *model, bl_omission omissions[BL_MOST_OMISSIONS])
{
    int count = 0;
    for (int i = 0; i < BL_COUNT(OMISSIONS); i++)
        if (!OMISSIONS[i].applies || OMISSIONS[i].applies(model))
            omissions[count++] = OMISSIONS[i].omission;
    return count;
}
