#include "case/set_uses.h"

#include "base/words.h"

static const char *const NAMING_ATTRIBUTES[] = {"on", "to", "except", "gas-on", "coolant-on"};

static bl_set_role role_of(const bl_xml *element)
{
    if (bl_xml_is(element, "material"))
        return BL_AS_ELEMENTS;
    if (bl_xml_is(element, "temperature") || bl_xml_is(element, "displacement"))
        return BL_AS_NODES;
    if (!bl_xml_is(element, "support"))
        return BL_AS_FACES;
    const char *direction = bl_xml_get(element, "fix") ? bl_xml_get(element, "fix") : bl_xml_get(element, "planar");
    return direction && bl_same_word(direction, "normal") ? BL_AS_FACES : BL_AS_NODES;
}

static bool names_holes(const bl_case *job, const char *name)
{
    for (const bl_part *part = job->scheme.parts.at; part < job->scheme.parts.at + job->scheme.parts.count; part++)
        if (part->inclination > 0.0 && bl_same_word(part->name, name))
            return true;
    return bl_hole_row_named(&job->holes, name);
}

static bl_status check_use_of_holes(const bl_xml *element, const char *name, bl_error *err)
{
    static const char *const TAKE_HOLES[] = {"convection", "pressure", "scale", "region", "ignore", "recording"};
    for (int i = 0; i < BL_COUNT(TAKE_HOLES); i++)
        if (bl_xml_is(element, TAKE_HOLES[i]))
            return BL_OK;
    return bl_reject(err, element->at,
                     "'%s' names holes that are not meshed, and <%s> cannot act on those; they take <convection>, "
                     "<pressure> and <scale>, and may be a <region> or be ignored",
                     name, element->name);
}

/* Elsewhere 'to' is a position, or a part of the cooling. */
static bool names_sets(const bl_xml *element, const char *attribute)
{
    const bool joint = bl_xml_is(element, "tie") || bl_xml_is(element, "cyclic") || bl_xml_is(element, "contact");
    return joint || !bl_same_word(attribute, "to");
}

static bl_status add_uses(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    for (int a = 0; a < BL_COUNT(NAMING_ATTRIBUTES); a++) {
        bl_names names = {0};
        if (names_sets(element, NAMING_ATTRIBUTES[a]))
            BL_TRY(bl_get_names(in, element, NAMING_ATTRIBUTES[a], &names, err));
        for (bl_index i = 0; i < names.count; i++) {
            const bl_set_use use = {.name = names.at[i],
                                    .at = element->at,
                                    .role = role_of(element),
                                    .area_stated = bl_xml_is(element, "surface") && bl_xml_get(element, "area")};
            if (names_holes(job, use.name))
                BL_TRY(check_use_of_holes(element, use.name, err));
            else
                BL_PUSH(in->pool, job->mesh.uses, use, err);
        }
    }
    for (bl_index i = 0; i < element->children.count; i++)
        BL_TRY(add_uses(in, &element->children.at[i], job, err));
    return BL_OK;
}

bl_status bl_find_set_uses(const bl_reader *in, const bl_xml *root, bl_case *job, bl_error *err)
{
    for (bl_index i = 0; i < job->surfaces.count; i++) {
        job->surfaces.at[i].rotor_origin = job->rotor.origin;
        job->surfaces.at[i].rotor_axis = job->rotor.axis;
    }
    return add_uses(in, root, job, err);
}
