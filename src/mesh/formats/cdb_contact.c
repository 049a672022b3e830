#include "mesh/formats/cdb_contact.h"

#include <stdio.h>

enum { MOST_ITEMS = 64 };

/* The key options and real constants of CONTA174, by their numbers. */
enum { FREEDOMS = 1, ADJUSTMENT = 5, INITIAL_GAP = 9, BEHAVIOUR = 12 };
enum { FKN = 3, ICONT = 5, PINB = 6, PMAX = 7, PMIN = 8, TAUMAX = 9, CNOF = 10, COHE = 13, TCC = 14, FACT = 21 };
enum { STANDARD = 0, ROUGH = 1, BONDED_ON_TOUCH = 3, BONDED_ALWAYS = 5, BONDED_AT_START = 6 };

static const double NO_LIMIT = 1e19;      /* Ansys's own TAUMAX is 1e20 */
static const double SOFTEST_FACTOR = 0.1; /* FKN; Ansys's manual has this for bending, and 1 for bulk */

bl_status bl_cdb_add_pair_type(bl_cdb_contacts *contacts, bl_cdb_pair_type type, bl_error *err)
{
    BL_PUSH(contacts->draft->pool, contacts->types, type, err);
    return BL_OK;
}

/* A triangle is a four-sided face with a repeated corner, or else has 3 or 6 nodes. */
static bl_draft_facet facet_of(const bl_cdb_element *element)
{
    const int corners = element->nodes == 3 || element->nodes == 6 ? 3 : 4;
    bl_draft_facet facet = {0};
    for (int i = 0; i < corners && i < element->nodes; i++)
        if (element->node[i] > 0)
            facet.node[facet.corners++] = element->node[i];
    return facet;
}

bl_status bl_cdb_add_pair_element(bl_cdb_contacts *contacts, const bl_cdb_element *element, bl_error *err)
{
    bl_draft *draft = contacts->draft;
    BL_TRY(bl_map_put(draft->pool, &contacts->used_types, element->type, 0, err));
    if (element->real == 0)
        return bl_draft_ignore(draft, "general contact", element->at, err);
    if (element->real < 0)
        return bl_draft_ignore(draft, "contact elements whose real constant set is an expression", element->at, err);
    if (bl_map_get(&contacts->pair_of_real, element->real) == BL_NONE) {
        if (contacts->pairs.count == BL_MOST_FILE_JOINTS)
            return bl_draft_ignore(draft, "very many contact pairs", element->at, err);
        BL_TRY(bl_map_put(draft->pool, &contacts->pair_of_real, element->real, contacts->pairs.count, err));
        const bl_cdb_pair made = {.at = element->at, .title = contacts->title, .real = element->real};
        BL_PUSH(draft->pool, contacts->pairs, made, err);
    }
    bl_cdb_pair *pair = &contacts->pairs.at[bl_map_get(&contacts->pair_of_real, element->real)];
    const bl_draft_facet facet = facet_of(element);
    if (facet.corners < 3) {
        pair->piloted = true;
    } else if (element->number == BL_TARGE170) {
        BL_PUSH(draft->pool, pair->target.facets, facet, err);
    } else {
        pair->mixed |=
            pair->contact.facets.count && (pair->type != element->type || pair->material != element->material);
        pair->type = element->type;
        pair->material = element->material;
        BL_PUSH(draft->pool, pair->contact.facets, facet, err);
    }
    return BL_OK;
}

static int64_t key_of(bl_cdb_setting setting)
{
    return (setting.owner * MOST_ITEMS + setting.item) * 4 + setting.table;
}

static bool is_followed(bl_cdb_setting setting)
{
    return setting.owner >= 0 && setting.owner <= INT32_MAX && setting.item >= 1 && setting.item < MOST_ITEMS;
}

/* NULL if the file does not set it. */
static bl_cdb_value *find_value(const bl_cdb_contacts *contacts, bl_cdb_setting setting)
{
    const bl_index index = is_followed(setting) ? bl_map_get(&contacts->value_of_setting, key_of(setting)) : BL_NONE;
    return index == BL_NONE ? NULL : &contacts->values.at[index];
}

static bool decides_kind(bl_cdb_setting setting)
{
    if (setting.table == BL_KEY_OPTION)
        return setting.item == BEHAVIOUR || setting.item == INITIAL_GAP;
    return setting.table == BL_MATERIAL_PROPERTY || setting.item == CNOF;
}

bl_status bl_cdb_set(bl_cdb_contacts *contacts, bl_cdb_setting setting, double value, bl_error *err)
{
    bl_pool *pool = contacts->draft->pool;
    if (setting.owner == BL_NONE && decides_kind(setting))
        contacts->unread = "a command that sets how a pair behaves names it by an expression";
    const bool unsure = contacts->solved || contacts->conditions > 0;
    bl_cdb_value *known = find_value(contacts, setting);
    if (known) {
        *known = (bl_cdb_value){value, known->changed || (unsure && value != known->value)};
        return BL_OK;
    }
    if (!is_followed(setting) || (value == 0.0 && setting.table != BL_MATERIAL_PROPERTY))
        return BL_OK;
    BL_TRY(bl_map_put(pool, &contacts->value_of_setting, key_of(setting), contacts->values.count, err));
    BL_PUSH(pool, contacts->values, ((bl_cdb_value){value, unsure}), err);
    return BL_OK;
}

bl_status bl_cdb_extend(bl_cdb_contacts *contacts, bl_cdb_setting setting, double value, bl_error *err)
{
    const bl_cdb_value *known = find_value(contacts, setting);
    return bl_cdb_set(contacts, setting, known && known->value != value ? (double)NAN : value, err);
}

/** The settings of one pair, as they are looked up. */
typedef struct {
    const bl_cdb_contacts *contacts;
    const bl_cdb_pair *pair;
    bool changed; /* any that was looked up */
} judge;

static double look_up(judge *work, bl_cdb_table table, int64_t owner, int item)
{
    const bl_cdb_value *known = find_value(work->contacts, (bl_cdb_setting){table, owner, item});
    work->changed |= known && known->changed;
    return known ? known->value : 0.0;
}

static double option(judge *work, int item)
{
    return look_up(work, BL_KEY_OPTION, work->pair->type, item);
}

static double constant(judge *work, int item)
{
    return look_up(work, BL_REAL_CONSTANT, work->pair->real, item);
}

/* A TB table overrides MP. */
static double friction(judge *work)
{
    const bl_cdb_setting table = {BL_MATERIAL_PROPERTY, work->pair->material, BL_TB_FRICTION};
    const int item = find_value(work->contacts, table) ? BL_TB_FRICTION : BL_MP_FRICTION;
    return look_up(work, BL_MATERIAL_PROPERTY, work->pair->material, item);
}

/* Each of these three gives NULL if it finds no fault. */
static const char *fault_of_pair(judge *work)
{
    const bl_cdb_pair *pair = work->pair;
    if (pair->piloted || pair->target.facets.count == 0)
        return "its target is a pilot node, or has no faces";
    if (pair->mixed)
        return "its contact elements differ in type or material";
    if (pair->material < 0)
        return "its material is an expression";
    if (look_up(work, BL_MATERIAL_PROPERTY, pair->material, BL_OTHER_LAW) != 0.0)
        return "a TB table gives it a law of its own";
    if (constant(work, CNOF) != 0.0)
        return "CNOF offsets its surface";
    if (isnan(constant(work, FKN)) || (constant(work, FKN) > 0.0 && constant(work, FKN) < SOFTEST_FACTOR))
        return "FKN softens it, or is no plain number";
    return work->contacts->unread;
}

static const char *fault_of_gap(judge *work)
{
    enum { WHOLE = 0, RAMPED = 2 };
    if (option(work, INITIAL_GAP) != WHOLE && option(work, INITIAL_GAP) != RAMPED)
        return "KEYOPT(9) leaves out the geometry's gap or penetration";
    if (option(work, ADJUSTMENT) != 0.0)
        return "KEYOPT(5) adjusts its gap";
    if (constant(work, ICONT) != 0.0 || constant(work, PMAX) != 0.0 || constant(work, PMIN) != 0.0)
        return "ICONT, PMAX or PMIN adjusts its gap";
    return work->contacts->adjusted ? "CNCHECK adjusts its gap" : NULL;
}

static const char *fault_of_contact(judge *work)
{
    enum { WITH_TEMPERATURE = 1 };
    if (option(work, BEHAVIOUR) == ROUGH)
        return "it is rough, by KEYOPT(12)";
    if (option(work, BEHAVIOUR) != STANDARD)
        return "KEYOPT(12) makes it neither standard nor bonded, as for no separation";
    if (option(work, FREEDOMS) != 0.0 && option(work, FREEDOMS) != WITH_TEMPERATURE)
        return "it is not structural, by KEYOPT(1), and so states no friction";
    if (isnan(friction(work)))
        return "its friction is a table or an expression";
    if (constant(work, TAUMAX) != 0.0 && !(constant(work, TAUMAX) > NO_LIMIT))
        return "TAUMAX limits its friction";
    if (constant(work, COHE) != 0.0 || (constant(work, FACT) != 0.0 && constant(work, FACT) != 1.0))
        return "COHE or FACT changes its friction";
    return fault_of_gap(work);
}

static void describe_tie(judge *work, bl_draft_joint *tie)
{
    tie->joint.kind = BL_TIE;
    if (constant(work, PINB) < 0.0) /* a length, rather than a factor */
        tie->joint.tolerance = -constant(work, PINB);
    if (option(work, BEHAVIOUR) == BONDED_ON_TOUCH)
        tie->remark = "faces that touch only under load are not bonded";
    else if (constant(work, TCC) != 0.0)
        tie->remark = "its TCC is not used, since a tie passes heat freely";
}

static void describe_contact(judge *work, bl_draft_joint *contact)
{
    const double conductance = option(work, FREEDOMS) == 0.0 ? 0.0 : constant(work, TCC);
    contact->joint.kind = BL_CONTACT;
    contact->joint.friction = friction(work);
    contact->joint.conductance_given = conductance > 0.0 && work->contacts->conductance > 0.0;
    if (contact->joint.conductance_given)
        contact->joint.conductance = conductance * work->contacts->conductance;
    else if (conductance != 0.0)
        contact->remark = "its TCC is not read, which needs a plain number and /UNITS";
    if (!contact->unread)
        contact->unread = fault_of_contact(work);
}

static bl_draft_joint joint_of(const bl_cdb_contacts *contacts, const bl_cdb_pair *pair)
{
    judge work = {contacts, pair, false};
    bl_draft_joint joint = {.joint = {.at = pair->at, .name = pair->title}, .unread = fault_of_pair(&work)};
    const double behaviour = option(&work, BEHAVIOUR);
    if (behaviour == BONDED_ON_TOUCH || behaviour == BONDED_ALWAYS || behaviour == BONDED_AT_START)
        describe_tie(&work, &joint);
    else
        describe_contact(&work, &joint);
    if (constant(&work, FKN) < 0.0) /* a stiffness, rather than a factor */
        joint.stiffness = -constant(&work, FKN);
    if (work.changed)
        joint.unread = "it is changed between load steps, or under *IF";
    return joint;
}

/* The sets are made even for a pair that is not plain, so that a case can join them. */
static bl_status add_surface(bl_draft *draft, const char *kind, const bl_cdb_pair *pair, const bl_draft_set *faces,
                             const char **name, bl_error *err)
{
    bl_draft_set *set = NULL;
    BL_TRY(bl_pool_format(draft->pool, name, err, "%s%" PRId64, kind, pair->real));
    while (bl_draft_find_set(draft, *name)) /* a component's */
        BL_TRY(bl_pool_format(draft->pool, name, err, "%s_", *name));
    if (faces->facets.count == 0)
        return BL_OK;
    BL_TRY(bl_draft_set_named(draft, *name, &set, err));
    set->facets = faces->facets;
    set->of_loads = true;
    return BL_OK;
}

static bl_status ignore_elements(bl_draft *draft, int64_t number, bl_origin at, bl_error *err)
{
    char name[48];
    snprintf(name, sizeof name, "contact element %" PRId64, number);
    return bl_draft_ignore(draft, name, at, err);
}

static bl_status settle_pair(const bl_cdb_contacts *contacts, const bl_cdb_pair *pair, bl_error *err)
{
    bl_draft *draft = contacts->draft;
    if (pair->contact.facets.count == 0)
        return ignore_elements(draft, BL_TARGE170, pair->at, err);
    bl_draft_joint joint = joint_of(contacts, pair);
    BL_TRY(
        bl_pool_format(draft->pool, &joint.label, err, "the contact pair of real constant set %" PRId64, pair->real));
    if (pair->title)
        BL_TRY(bl_pool_format(draft->pool, &joint.label, err, "%s ('%s')", joint.label, BL_EXCERPT(pair->title)));
    BL_TRY(add_surface(draft, "CONTACT", pair, &pair->contact, &joint.on, err));
    BL_TRY(add_surface(draft, "TARGET", pair, &pair->target, &joint.to, err));
    BL_PUSH(draft->pool, draft->joints, joint, err);
    return BL_OK;
}

bl_status bl_cdb_settle_pairs(bl_cdb_contacts *contacts, bl_error *err)
{
    for (bl_index p = 0; p < contacts->pairs.count; p++)
        BL_TRY(settle_pair(contacts, &contacts->pairs.at[p], err));
    /* Commands that are not followed may make the elements of a type that no block has. */
    for (bl_index i = 0; i < contacts->types.count; i++) {
        const bl_cdb_pair_type *type = &contacts->types.at[i];
        if (type->type == BL_NONE || bl_map_get(&contacts->used_types, type->type) == BL_NONE)
            BL_TRY(ignore_elements(contacts->draft, type->number, type->at, err));
    }
    return BL_OK;
}
