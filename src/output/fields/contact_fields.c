/* The fields of the contacts, on both of their surfaces. They are 0 everywhere else. */
#include "output/fields/field.h"

static const bl_elastic *elastic_of(const bl_field_source *source)
{
    return source->results->solution->solved.at[source->state].elastic;
}

static bl_contact_at_node contact_at(const bl_field_source *source, bl_index mnode)
{
    const bl_body *body = &source->results->model->body;
    return bl_contact_at(body, elastic_of(source)->contact, body->mnodes.list.at[mnode].node);
}

static bl_field_value pressure(const bl_field_source *source, bl_index mnode)
{
    const bl_contact_at_node at = contact_at(source, mnode);
    return bl_number_value(bl_max(-bl_dot(at.traction, at.normal), 0.0));
}

static bl_field_value shear(const bl_field_source *source, bl_index mnode)
{
    const bl_contact_at_node at = contact_at(source, mnode);
    return bl_number_value(bl_length(bl_across(at.traction, at.normal)));
}

static bl_field_value slip(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(bl_length(contact_at(source, mnode).slip));
}

static bl_field_value fretting(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(bl_fretting_at(&source->results->model->body, elastic_of(source), mnode));
}

const bl_result_field BL_CONTACT_FIELDS[] = {
    {.name = "contact_pressure_Pa",
     .unit = "Pa",
     .label = "contact pressure",
     .scope = BL_OF_STATE,
     .needs = BL_NEEDS_STRESS | BL_NEEDS_CONTACT,
     .appears = BL_IN_VTU | BL_AT_PROBES,
     .get = pressure,
     .in_report = "stress"},
    {.name = "contact_shear_Pa",
     .unit = "Pa",
     .label = "friction on the contact",
     .scope = BL_OF_STATE,
     .needs = BL_NEEDS_STRESS | BL_NEEDS_CONTACT,
     .appears = BL_IN_VTU | BL_AT_PROBES,
     .get = shear,
     .in_report = "stress"},
    {.name = "contact_slip_m",
     .unit = "m",
     .label = "slip since rest",
     .scope = BL_OF_STATE,
     .needs = BL_NEEDS_STRESS | BL_NEEDS_CONTACT,
     .appears = BL_IN_VTU | BL_AT_PROBES,
     .get = slip,
     .in_report = "slip"},
    {.name = "fretting_indicator_Pa2_m",
     .unit = "Pa2 m",
     .label = "fretting indicator: a ranking, and no life",
     .scope = BL_OF_STATE,
     .needs = BL_NEEDS_STRESS | BL_NEEDS_CONTACT,
     .appears = BL_IN_VTU | BL_AT_PROBES,
     .get = fretting,
     .in_report = "fretting"},
    {0},
};
