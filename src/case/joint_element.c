#include "case/joint_element.h"

#include "base/words.h"

enum { MOST_SECTORS = 1000 };

static const double MOST_FRICTION = 2.0;

static bl_status read_surfaces(const bl_reader *in, const bl_xml *element, bl_joint_kind kind, bl_joint *joint,
                               bl_error *err)
{
    *joint = (bl_joint){.at = element->at, .kind = kind};
    BL_TRY(bl_get_names(in, element, "on", &joint->on, err));
    BL_TRY(bl_get_names(in, element, "to", &joint->to, err));
    return bl_get_positive(in, element, "tolerance", BL_LENGTH, &joint->tolerance, err);
}

static bl_status add_joint(const bl_reader *in, const bl_joint *joint, bl_case *job, bl_error *err)
{
    BL_PUSH(in->pool, job->joints, *joint, err);
    job->mesh.options.jointed = true;
    return BL_OK;
}

bl_status bl_read_tie(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_joint tie;
    BL_TRY(read_surfaces(in, element, BL_TIE, &tie, err));
    return add_joint(in, &tie, job, err);
}

bl_status bl_read_cyclic(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_joint pair;
    double sectors = 0.0;
    BL_TRY(read_surfaces(in, element, BL_CYCLIC, &pair, err));
    BL_TRY(bl_get_quantity(in, element, "sectors", BL_NUMBER, 1, &sectors, err));
    if (!job->rotor.given)
        return bl_reject(err, element->at,
                         "a sector needs the axis that it repeats about; add one such as <rotor axis=\"1 0 0\" "
                         "origin=\"0 0 0 mm\"/>");
    if (!(sectors >= 2.0 && sectors <= MOST_SECTORS && sectors == round(sectors)))
        return bl_reject(err, element->at,
                         "'sectors' counts those of the whole wheel; give a whole number from 2 to %d", MOST_SECTORS);
    pair.sectors = (int)sectors;
    for (const bl_joint *other = job->joints.at; other < job->joints.at + job->joints.count; other++)
        if (other->kind == BL_CYCLIC && other->sectors != pair.sectors)
            return bl_reject(err, element->at, "the <cyclic> on line %ld has %d sectors; all must have the same number",
                             other->at.line, other->sectors);
    return add_joint(in, &pair, job, err);
}

bl_status bl_read_contact(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_joint contact;
    BL_TRY(read_surfaces(in, element, BL_CONTACT, &contact, err));
    contact.name = bl_xml_get(element, "name");
    if (!*bl_skip_blanks(contact.name))
        return bl_reject(err, element->at, "the name of this <contact> is empty; give it one");
    for (const bl_joint *other = job->joints.at; other < job->joints.at + job->joints.count; other++)
        if (other->name && bl_same_word(other->name, contact.name))
            return bl_reject(err, element->at, "the contact on line %ld is also named '%s'; rename one", other->at.line,
                             contact.name);
    if (!bl_xml_get(element, "friction"))
        return bl_reject(err, element->at,
                         "friction changes the stress beside a contact, so it has no default; give friction=\"0\", or "
                         "its coefficient");
    BL_TRY(bl_get_unsigned(in, element, "friction", BL_NUMBER, &contact.friction, err));
    if (contact.friction > MOST_FRICTION)
        return bl_reject(err, element->at,
                         "a coefficient of friction of %g is more than any dry metal has; give one up to %g, or use "
                         "<tie> for faces that never slide",
                         contact.friction, MOST_FRICTION);
    contact.conductance_given = bl_xml_get(element, "conductance") != NULL;
    BL_TRY(bl_get_unsigned(in, element, "conductance", BL_HTC, &contact.conductance, err));
    contact.gap_given = bl_xml_get(element, "gap") != NULL;
    BL_TRY(bl_get_quantity(in, element, "gap", BL_LENGTH, 1, &contact.gap, err));
    return add_joint(in, &contact, job, err);
}
