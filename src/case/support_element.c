/* <support> and <symmetry> */
#include "case/support_element.h"
#include "case/sections.h"

#include "base/words.h"

#include <string.h>

static bl_status read_directions(const bl_reader *in, const bl_xml *element, const char *attribute,
                                 bl_directions *directions, bool *rigid, bl_error *err)
{
    bl_names words = {0};
    BL_TRY(bl_get_names(in, element, attribute, &words, err));
    for (bl_index i = 0; i < words.count; i++) {
        const char *word = words.at[i];
        if (bl_same_word(word, "normal"))
            directions->normal = true;
        else if (rigid && bl_same_word(word, "tangential"))
            directions->tangential = true;
        else if (rigid && bl_same_word(word, "rigid"))
            *rigid = true;
        else if (word[strspn(word, "xyzXYZ,")])
            return bl_reject(err, element->at, "'%s' in '%s' is no direction; use x, y, z%s", word, attribute,
                             rigid ? ", normal, tangential or rigid" : " or normal");
        else
            for (int axis = 0; axis < 3; axis++)
                directions->axis[axis] |= strchr(word, "xyz"[axis]) || strchr(word, "XYZ"[axis]);
    }
    return BL_OK;
}

static bool any(const bl_directions *directions)
{
    return directions->normal || directions->tangential || directions->axis[0] || directions->axis[1] ||
           directions->axis[2];
}

bl_status bl_read_support(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_support support = {
        .at = element->at, .name = bl_xml_get(element, "name"), .at_point = bl_xml_get(element, "at") != NULL};
    BL_TRY(bl_get_names(in, element, "on", &support.on, err));
    BL_TRY(bl_get_quantity(in, element, "at", BL_LENGTH, 3, support.point.at, err));
    BL_TRY(read_directions(in, element, "fix", &support.fix, &support.rigid, err));
    BL_TRY(read_directions(in, element, "planar", &support.planar, NULL, err));
    BL_TRY(bl_get_switch(element, "expands", BL_NO_YES, &support.expands, err));
    if (support.expands && (!support.on.count || any(&support.planar)))
        return bl_reject(err, element->at, "only a support with 'on' and 'fix' can expand; remove 'expands'");
    BL_TRY(bl_get_switch(element, "governs", BL_NO_YES, &support.governs, err));
    if (support.governs && !support.on.count)
        return bl_reject(err, element->at,
                         "only the metal of a supported surface can govern; give 'on', or remove 'governs'");
    if (support.fix.tangential && !job->rotor.given)
        return bl_reject(err, element->at, "fix=\"tangential\" needs an axis to go round; add a <rotor>");
    const int positions = support.at_point + (support.on.count > 0);
    const bool holds = any(&support.fix) || any(&support.planar);
    if (support.rigid && (positions || holds))
        return bl_reject(err, element->at,
                         "fix=\"rigid\" acts on the whole body; write it alone, as <support fix=\"rigid\"/>");
    if (!support.rigid && (positions != 1 || !holds))
        return bl_reject(err, element->at, "<support> needs one of 'on' and 'at', and 'fix' or 'planar'");
    if (support.at_point && (support.fix.normal || any(&support.planar)))
        return bl_reject(err, element->at, "one node has no normal and no plane; name a surface with 'on'");
    BL_PUSH(in->pool, job->supports, support, err);
    return BL_OK;
}

/* A support for each set, since each is a plane of its own. */
bl_status bl_read_symmetry(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_names planes = {0};
    BL_TRY(bl_get_names(in, element, "on", &planes, err));
    for (bl_index i = 0; i < planes.count; i++) {
        const bl_support mirror = {
            .at = element->at, .on = {&planes.at[i], 1, 1}, .fix.normal = true, .mirror = true, .governs = true};
        BL_PUSH(in->pool, job->supports, mirror, err);
    }
    return BL_OK;
}
