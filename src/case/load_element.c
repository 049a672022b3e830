/* <convection>, <temperature>, <heat-flux>, <pressure> and <scale>. */
#include "case/sections.h"

static bl_status read_constants(const bl_reader *in, const bl_xml *element, bl_load *load, int *given, bl_error *err)
{
    const bl_load_facts *kind = &BL_LOAD_FACTS[load->kind];
    for (int i = 0; i < kind->fields; i++) {
        const bl_field field = kind->field[i];
        const char *attribute = kind->attribute[i];
        load->given[field] = bl_xml_get(element, attribute) != NULL;
        *given += load->given[field];
        BL_TRY(bl_get_quantity(in, element, attribute,
                               load->kind == BL_SCALE ? BL_NUMBER : BL_FIELD_FACTS[field].quantity, 1,
                               &load->value[field], err));
        if (field == BL_FIELD_TEMPERATURE && load->kind == BL_SCALE)
            BL_TRY(bl_get_positive(in, element, attribute, BL_NUMBER, &load->value[field], err));
        if (field == BL_FIELD_HTC && load->value[field] < 0.0)
            return bl_reject(err, element->at, "'htc' is \"%s\"; it must be 0 or more", bl_xml_get(element, attribute));
        if (!load->given[field] && !load->table.path && load->kind != BL_SCALE)
            return bl_reject(err, element->at, "<%s> needs '%s', or a table in 'file'", kind->name, attribute);
    }
    return BL_OK;
}

bl_status bl_read_load(const bl_reader *in, const bl_xml *element, bl_load *load, bl_error *err)
{
    *load = (bl_load){.at = element->at};
    while (load->kind < BL_SCALE && !bl_xml_is(element, BL_LOAD_FACTS[load->kind].name))
        load->kind++;
    BL_TRY(bl_get_names(in, element, "on", &load->on, err));
    BL_TRY(bl_get_path(in, element, "file", &load->table.path, err));
    BL_TRY(bl_get_positive(in, element, "tolerance", BL_LENGTH, &load->table.tolerance, err));
    int given = 0;
    BL_TRY(read_constants(in, element, load, &given, err));
    if (load->kind == BL_SCALE && given == 0)
        return bl_reject(err, element->at, "<scale> has no factor; give htc, temperature, heat-flux or pressure");
    if (load->table.path && given == BL_LOAD_FACTS[load->kind].fields)
        return bl_reject(err, element->at, "<%s> has both a table and every value as a constant; remove one",
                         element->name);
    return BL_OK;
}
