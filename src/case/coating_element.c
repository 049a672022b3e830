/* <coating> and its <spall> patches */
#include "case/sections.h"

#include "case/card.h"

static const double USUAL_LIMIT = BL_CELSIUS_ZERO + 1121.0; /* 2050 F: Cunha, in The Gas Turbine Handbook, 4.4 */

bl_status bl_read_coating(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_coating coating = {.limit = USUAL_LIMIT};
    bl_material *material = NULL;
    bl_xml rest = *element;
    rest.children.at = NULL;
    rest.children.count = 0;
    for (bl_index i = 0; i < element->children.count; i++) {
        const bl_xml *child = &element->children.at[i];
        bl_spall patch = {child->at};
        if (!bl_xml_is(child, "spall")) {
            BL_PUSH(in->pool, rest.children, *child, err);
            continue;
        }
        BL_TRY(bl_get_quantity(in, child, "at", BL_LENGTH, 3, patch.centre.at, err));
        BL_TRY(bl_get_quantity(in, child, "radius", BL_LENGTH, 1, &patch.radius, err));
        if (patch.radius < 0.0)
            return bl_reject(err, child->at, "'radius' of <spall> is below zero; give 0 mm for no patch");
        BL_PUSH(in->pool, coating.spalls, patch, err);
    }
    BL_TRY(bl_read_load(in, &rest, &coating.load, err));
    BL_TRY(bl_get_quantity(in, element, "limit", BL_TEMPERATURE, 1, &coating.limit, err));
    BL_TRY(bl_card_read(in, bl_xml_get(element, "card"), element->at, &material, err));
    BL_TRY(bl_material_require(material, BL_PROPERTY_CONDUCTIVITY, "a coating", err));
    BL_TRY(bl_material_require(material, BL_PROPERTY_DENSITY, "a coating", err));
    coating.material = material;
    BL_PUSH(in->pool, job->coatings, coating, err);
    return BL_OK;
}
