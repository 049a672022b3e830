/* The life of each material node, and what creep has done by the end of the part's life. */
#include "output/fields/tensors.h"

static const bl_life *life_of(const bl_field_source *source)
{
    return source->results->assessment->life;
}

static bl_field_value missions(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->mnode[mnode].missions);
}

static bl_field_value log_missions(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(log10(bl_min(life_of(source)->mnode[mnode].missions, BL_LARGEST_SHOWN)));
}

_Static_assert(BL_MODES == 2, "each damage rule needs a field");

static bl_field_value creep_damage(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->mnode[mnode].damage[BL_CREEP]);
}

static bl_field_value fatigue_damage(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->mnode[mnode].damage[BL_FATIGUE]);
}

static bl_field_value strain_range(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->mnode[mnode].strain_range);
}

static bl_field_value at_support(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->metal.exclusion[mnode] == BL_AT_SUPPORT ? 1.0 : 0.0);
}

/* Users read these numbers in the files. */
_Static_assert(BL_AT_SUPPORT == 1 && BL_IGNORED == 2 && BL_AT_SINGULARITY == 3, "see docs/reference/fields.md");
_Static_assert(BL_INNER_CORNER == 1 && BL_BONDED_EDGE == 2 && BL_SUPPORT_EDGE == 3 && BL_CLAMP == 4 && BL_PIN == 5 &&
                   BL_CONTACT_EDGE == 6,
               "likewise");

static bl_field_value left_out(const bl_field_source *source, bl_index mnode)
{
    return bl_number_value(life_of(source)->metal.exclusion[mnode]);
}

static bl_field_value singularity(const bl_field_source *source, bl_index mnode)
{
    const bl_model *model = source->results->model;
    return bl_number_value(model->eligible.singular[model->body.mnodes.list.at[mnode].node]);
}

static bl_moment end_of_life(const bl_life *life)
{
    return bl_moment_of(&life->creep, life->governing.missions);
}

/* The most damaged of the integration points that stand for a material node. */
static bl_index ip_of(const bl_field_source *source, bl_index mnode)
{
    const bl_model *model = source->results->model;
    const bl_life *life = life_of(source);
    const bl_element_ip at = bl_worst_ip(model, &life->creep.snapshots.at[end_of_life(life).before + 1], mnode);
    return model->body.integration.first[at.element] + at.q;
}

static bl_field_value creep_strain(const bl_field_source *source, bl_index mnode)
{
    const bl_life *life = life_of(source);
    return bl_number_value(bl_creep_at(&life->creep, end_of_life(life), ip_of(source, mnode)).strain);
}

/* In the state that creeps most. */
static bl_field_value relaxed_von_mises(const bl_field_source *source, bl_index mnode)
{
    const bl_life *life = life_of(source);
    const bl_index ip = ip_of(source, mnode);
    const bl_tensor residual = bl_creep_at(&life->creep, end_of_life(life), ip).stress;
    const bl_tensor stress = bl_tensor_step(bl_stress_at_ip(&life->basis.exposure, life->leading, ip), 1.0, &residual);
    return bl_number_value(bl_von_mises(&stress));
}

static bl_field_value creep_displacement(const bl_field_source *source, bl_index mnode)
{
    const bl_life *life = life_of(source);
    const bl_index node = source->results->model->body.mnodes.list.at[mnode].node;
    return bl_vector_value(bl_creep_displacement(&life->creep, end_of_life(life), node));
}

/* The total strain of the state that creeps most, and the strain of the displacement by creep. That second part is the
 * creep strain together with the elastic strain of the residual stress. */
static bl_field_value end_total_strain(const bl_field_source *source, bl_index e, int q)
{
    const bl_body *body = &source->results->model->body;
    const bl_life *life = life_of(source);
    const bl_element *element = &body->mesh->elements.at[e];
    const bl_solid *solid = bl_body_solid(body, e);
    const double kelvin = bl_temperature_at_ip(&life->basis.exposure, life->leading, e, q);
    const bl_tensor stress = bl_stress_at_ip(&life->basis.exposure, life->leading, body->integration.first[e] + q);
    bl_tensor strain = bl_model_strain_of(solid, kelvin, &stress);
    bl_add_thermal_strain(body, solid, kelvin, &strain);

    const bl_moment end = end_of_life(life);
    const bl_shape_values *ip = &bl_integration_rule(&body->integration, e)->at[q];
    const bl_mat *dual = &body->integration.frame[body->integration.first[e] + q].dual;
    for (int i = 0; i < element->nodes; i++) {
        const bl_vec displacement = bl_creep_displacement(&life->creep, end, element->node[i]);
        const bl_tensor part = bl_strain_of(displacement, bl_apply_transposed(dual, ip->gradient[i]));
        bl_tensor_add(&strain, 1.0, &part);
    }
    return (bl_field_value){.tensor = strain};
}

const bl_result_field BL_LIFE_FIELDS[] = {
    {.name = "strain_range",
     .unit = "",
     .label = "largest strain range",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = strain_range,
     .in_report = "percent"},
    {.name = "creep_strain",
     .unit = "",
     .label = "creep strain at the end of life",
     .scope = BL_OF_LIFE,
     .needs = BL_NEEDS_CREEP,
     .appears = BL_IN_VTU,
     .get = creep_strain,
     .in_report = "percent"},
    {.name = "relaxed_von_mises_Pa",
     .unit = "Pa",
     .label = "von Mises stress at the end of life",
     .scope = BL_OF_LIFE,
     .needs = BL_NEEDS_CREEP,
     .appears = BL_IN_VTU,
     .get = relaxed_von_mises,
     .in_report = "stress"},
    {.name = "creep_displacement_m",
     .unit = "m",
     .label = "displacement by creep at the end of life",
     .scope = BL_OF_LIFE,
     .form = BL_VECTOR,
     .needs = BL_NEEDS_CREEP,
     .appears = BL_IN_VTU,
     .get = creep_displacement},
    {.name = "end_total_strain",
     .unit = "",
     .label = "total strain at the end of life",
     .scope = BL_OF_LIFE,
     .form = BL_STRAIN_TENSOR,
     .needs = BL_NEEDS_CREEP,
     .get_at_ip = end_total_strain},
    {.name = "end_von_mises_strain",
     .unit = "",
     .label = "von Mises total strain at the end of life",
     .scope = BL_OF_LIFE,
     .needs = BL_NEEDS_CREEP,
     .appears = BL_IN_VTU,
     .get_at_ip = end_total_strain,
     .measure = bl_measure_von_mises_strain,
     .in_report = "percent"},
    {.name = "creep_damage",
     .unit = "",
     .label = "creep damage a mission",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = creep_damage,
     .in_report = "number",
     .scale = BL_LOG_SCALE},
    {.name = "fatigue_damage",
     .unit = "",
     .label = "fatigue damage a mission",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = fatigue_damage,
     .in_report = "number",
     .scale = BL_LOG_SCALE},
    {.name = "missions",
     .unit = "",
     .label = "life in missions",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = missions,
     .in_report = "number",
     .scale = BL_LOG_SCALE_LOW_IS_BAD},
    {.name = "log10_missions",
     .unit = "",
     .label = "logarithm of the life",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = log_missions},
    {.name = "at_support",
     .unit = "",
     .label = "1 where the metal is left out because it touches a support",
     .scope = BL_OF_LIFE,
     .appears = BL_IN_VTU,
     .get = at_support},
    {.name = "left_out",
     .unit = "",
     .label = "why the metal may not set the life, or 0",
     .scope = BL_OF_LIFE,
     .form = BL_WHOLE_NUMBER,
     .appears = BL_IN_VTU,
     .get = left_out},
    {.name = "singularity",
     .unit = "",
     .label = "the kind of singularity at the node, or 0",
     .scope = BL_OF_LIFE,
     .form = BL_WHOLE_NUMBER,
     .appears = BL_IN_VTU,
     .get = singularity},
    {0},
};
