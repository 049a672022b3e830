/* The cards *TIE and *CONTACT PAIR, and those that say how a pair behaves. Only options that are known to leave a
 * joint plain are let through. No fault here is an error, since the mesh serves without its joints. */
#include "mesh/formats/inp.h"

#include "base/words.h"
#include "text/number.h"

static const char *const TIE_OPTIONS[] = {
    "name", "position tolerance", "adjust", "type", "no rotation", "no thickness", "no pore", "constraint ratio", NULL};
static const char *const PAIR_OPTIONS[] = {"interaction",
                                           "type",
                                           "small sliding",
                                           "tied",
                                           "adjust",
                                           "smooth",
                                           "position tolerance",
                                           "extension zone",
                                           "hcrit",
                                           "tracking",
                                           "midface nodes",
                                           "minimum distance",
                                           "no thickness",
                                           "cpset",
                                           "sliding transition",
                                           "supplementary constraints",
                                           NULL};
static const char *const FRICTION_OPTIONS[] = {"slip tolerance", "elastic slip", "lagrange", NULL};
static const char *const BEHAVIOUR_OPTIONS[] = {"pressure-overclosure", "direct", "penalty", "augmented lagrange",
                                                NULL};

/* The first reason stands. */
static void leave_unread(const char **unread, const char *why)
{
    if (!*unread)
        *unread = why;
}

static bl_status refuse_option(bl_inp *in, const char *name, const char *value, const char **unread, bl_error *err)
{
    if (*unread)
        return BL_OK;
    return bl_pool_format(in->whole->pool, unread, err, "its *%s has %s%s%s", in->keyword, BL_EXCERPT(name),
                          *value ? "=" : "", BL_EXCERPT(value));
}

static bl_status check_options(bl_inp *in, const char *const *plain, const char **unread, bl_error *err)
{
    for (int i = 0; i < BL_INP_MOST_OPTIONS && in->option[i][0]; i++) {
        bool known = !*in->option[i][0];
        for (const char *const *name = plain; *name; name++)
            known |= bl_same_name(in->option[i][0], *name);
        if (!known)
            BL_TRY(refuse_option(in, in->option[i][0], in->option[i][1], unread, err));
    }
    return BL_OK;
}

static bl_status read_tolerance(bl_inp *in, const char *option, bl_draft_joint *joint, bl_error *err)
{
    const char *value = bl_inp_option(in, option);
    if (value && !(bl_number_parse(value, '.', &joint->joint.tolerance) && joint->joint.tolerance >= 0.0))
        return refuse_option(in, option, value, &joint->unread, err);
    return BL_OK;
}

static bl_status name_in_scope(bl_inp *in, const char *name, const char **full, bl_error *err)
{
    const char *scope = in->scope.name;
    return bl_pool_format(in->whole->pool, full, err, "%s%s%s", scope ? scope : "", scope ? "." : "", name);
}

bl_status bl_inp_add_joint(bl_inp *in, bl_draft_joint joint, bl_error *err)
{
    if (in->draft->joints.count == BL_MOST_FILE_JOINTS)
        return bl_draft_ignore(in->whole, "very many ties and contact pairs", joint.joint.at, err);
    BL_TRY(name_in_scope(in, joint.on, &joint.on, err));
    BL_TRY(name_in_scope(in, joint.to, &joint.to, err));
    if (in->draft == in->whole) /* that of a part waits for its instance */
        BL_TRY(bl_pool_format(in->whole->pool, &joint.label, err, "%s '%s'", joint.label, BL_EXCERPT(joint.on)));
    BL_PUSH(in->whole->pool, in->draft->joints, joint, err);
    return BL_OK;
}

/* Each data line names the secondary surface, and then the main one. */
static bl_status read_pairs(bl_inp *in, bl_draft_joint card, bl_error *err)
{
    for (int count = 0;; count++) {
        bl_draft_joint joint = card;
        char *line = NULL;
        BL_TRY(bl_inp_data(in, &line, &joint.joint.at, err));
        if (!line)
            return count ? BL_OK : bl_inp_ignore_card(in, err);
        joint.on = bl_next_field(&line);
        joint.to = bl_next_field(&line);
        if (!*joint.to)
            leave_unread(&joint.unread, "it has only one surface, which touches itself");
        BL_TRY(bl_inp_add_joint(in, joint, err));
    }
}

bl_status bl_inp_tie(bl_inp *in, bl_error *err)
{
    bl_draft_joint tie = {.joint.kind = BL_TIE, .label = "the *Tie of"};
    BL_TRY(check_options(in, TIE_OPTIONS, &tie.unread, err));
    BL_TRY(read_tolerance(in, "position tolerance", &tie, err));
    return read_pairs(in, tie, err);
}

bl_status bl_inp_contact_pair(bl_inp *in, bl_error *err)
{
    const bool tied = bl_inp_option(in, "tied") != NULL;
    const char *adjust = bl_inp_option(in, "adjust");
    bl_draft_joint pair = {.joint.kind = tied ? BL_TIE : BL_CONTACT,
                           .label = "the *Contact Pair of",
                           .interaction = bl_inp_option(in, "interaction")};
    if (in->joints.in_steps)
        pair.unread = "it is made within a step";
    BL_TRY(check_options(in, PAIR_OPTIONS, &pair.unread, err));
    if (adjust && !tied && !bl_same_word(adjust, "no"))
        BL_TRY(refuse_option(in, "ADJUST", adjust, &pair.unread, err));
    if (adjust && tied && !bl_same_word(adjust, "no") && !bl_same_word(adjust, "yes"))
        BL_TRY(read_tolerance(in, "ADJUST", &pair, err));
    if (tied)
        BL_TRY(read_tolerance(in, "position tolerance", &pair, err));
    return read_pairs(in, pair, err);
}

static bl_inp_interaction *find_interaction(const bl_inp *in, const char *name)
{
    for (bl_index i = 0; name && i < in->joints.interactions.count; i++)
        if (bl_same_word(in->joints.interactions.at[i]->name, name))
            return in->joints.interactions.at[i];
    return NULL;
}

bl_status bl_inp_surface_interaction(bl_inp *in, bl_error *err)
{
    bl_inp_interaction *made = NULL;
    in->joints.current = NULL;
    if (!bl_inp_option(in, "name") || in->joints.interactions.count == BL_MOST_FILE_JOINTS)
        return BL_OK;
    BL_NEW(in->whole->pool, made, 1, err);
    made->name = bl_inp_option(in, "name");
    BL_PUSH(in->whole->pool, in->joints.interactions, made, err);
    in->joints.current = made;
    return check_options(in, (const char *const[]){"name", NULL}, &made->unread, err);
}

bl_status bl_inp_end_interaction(bl_inp *in, bl_error *err)
{
    (void)err;
    in->joints.current = NULL;
    in->joints.in_steps |= bl_same_name(in->keyword, "step");
    return BL_OK;
}

/* An empty field is 0. */
static bool next_number(char **line, double *value)
{
    const char *field = bl_next_field(line);
    *value = 0.0;
    return !*field || bl_number_parse(field, '.', value);
}

/* The coefficient leads each line. What follows is where it holds, or CalculiX's slope while the faces stick. */
bl_status bl_inp_friction(bl_inp *in, bl_error *err)
{
    bl_inp_interaction *own = in->joints.current;
    if (!own)
        return BL_OK;
    BL_TRY(check_options(in, FRICTION_OPTIONS, &own->unread, err));
    for (int row = 0;; row++) {
        char *line = NULL;
        double friction = 0.0;
        BL_TRY(bl_inp_data(in, &line, &(bl_origin){0}, err));
        if (!line)
            return BL_OK;
        if (!next_number(&line, &friction))
            leave_unread(&own->unread, "its friction is not a number");
        if (row > 0 && friction != own->friction)
            leave_unread(&own->unread, "its friction is a table");
        own->friction = friction;
    }
}

/* CalculiX has only penalties, so it states hard contact as a steep line. */
bl_status bl_inp_surface_behavior(bl_inp *in, bl_error *err)
{
    bl_inp_interaction *own = in->joints.current;
    if (!own)
        return BL_OK;
    const char *law = bl_inp_option(in, "pressure-overclosure");
    const bool hard = !law || bl_same_word(law, "hard");
    own->tied = law && bl_same_word(law, "tied");
    BL_TRY(check_options(in, BEHAVIOUR_OPTIONS, &own->unread, err));
    if (!hard && !own->tied && !bl_same_word(law, "linear"))
        return refuse_option(in, "PRESSURE-OVERCLOSURE", law, &own->unread, err);
    char *line = NULL;
    double clearance = 0.0;
    BL_TRY(bl_inp_data(in, &line, &(bl_origin){0}, err));
    if (!next_number(&line, &own->stiffness) || own->stiffness < 0.0)
        leave_unread(&own->unread, "its stiffness is not a number above 0");
    if (hard && (!next_number(&line, &clearance) || clearance != 0.0))
        leave_unread(&own->unread, "its pressure starts at a clearance");
    return BL_OK;
}

bl_status bl_inp_gap_heat(bl_inp *in, bl_error *err)
{
    (void)err;
    if (in->joints.current)
        in->joints.current->states_heat = true;
    return BL_OK;
}

bl_status bl_inp_cohesion(bl_inp *in, bl_error *err)
{
    (void)err;
    if (in->joints.current)
        leave_unread(&in->joints.current->unread, "it is cohesive");
    return BL_OK;
}

bl_status bl_inp_elastic(bl_inp *in, bl_error *err)
{
    char *line = NULL;
    double modulus = 0.0;
    BL_TRY(bl_inp_data(in, &line, &(bl_origin){0}, err));
    if (next_number(&line, &modulus))
        in->joints.modulus = bl_max(in->joints.modulus, modulus);
    return BL_OK;
}

bl_status bl_inp_change_interaction(bl_inp *in, bl_error *err)
{
    bl_inp_interaction *changed = find_interaction(in, bl_inp_option(in, "interaction"));
    in->joints.current = NULL;
    if (!changed)
        return bl_inp_ignore_card(in, err);
    return bl_pool_format(in->whole->pool, &changed->unread, err, "*%s changes it within a step", in->keyword);
}

static bl_status add_amendment(bl_inp *in, bl_inp_amendment amendment, bl_error *err)
{
    if (in->joints.amendments.count == BL_MOST_FILE_JOINTS)
        return bl_inp_ignore_card(in, err);
    amendment.at = in->at;
    amendment.keyword = in->keyword;
    BL_PUSH(in->whole->pool, in->joints.amendments, amendment, err);
    return BL_OK;
}

static const char *either_option(const bl_inp *in, const char *name, const char *older_name)
{
    return bl_inp_option(in, name) ? bl_inp_option(in, name) : bl_inp_option(in, older_name);
}

bl_status bl_inp_clearance(bl_inp *in, bl_error *err)
{
    bl_inp_amendment clearance = {.on = either_option(in, "secondary", "slave"),
                                  .to = either_option(in, "main", "master")};
    const char *value = bl_inp_option(in, "value");
    if (!clearance.on || !clearance.to)
        return bl_inp_ignore_card(in, err);
    if (!value || !bl_number_parse(value, '.', &clearance.gap))
        clearance.unread = "its *Clearance is not one number";
    return add_amendment(in, clearance, err);
}

bl_status bl_inp_change_pairs(bl_inp *in, bl_error *err)
{
    const char *type = bl_inp_option(in, "type");
    if (bl_same_name(in->keyword, "model change") && !(type && bl_same_name(type, "contact pair")))
        return bl_inp_ignore_card(in, err);
    if (bl_inp_option(in, "shrink"))
        return BL_OK; /* it takes up the geometry's own interference gradually, and ends where plain contact does */
    bl_inp_amendment change = {0};
    BL_TRY(bl_pool_format(in->whole->pool, &change.unread, err, "*%s changes it within a step", in->keyword));
    for (;;) {
        char *line = NULL;
        BL_TRY(bl_inp_data(in, &line, &(bl_origin){0}, err));
        if (!line)
            return BL_OK;
        change.on = bl_next_field(&line);
        change.to = bl_next_field(&line);
        BL_TRY(add_amendment(in, change, err));
    }
}

static void apply_interaction(const bl_inp *in, bl_draft_joint *pair)
{
    const bl_inp_interaction *own = find_interaction(in, pair->interaction);
    if (!own) {
        if (pair->joint.kind == BL_CONTACT)
            leave_unread(&pair->unread, "the file does not have its *Surface Interaction");
        return;
    }
    if (own->states_heat)
        pair->remark = "the heat that its *Gap cards pass is not read, since the deck does not say its units";
    if (pair->joint.kind == BL_TIE)
        return;
    leave_unread(&pair->unread, own->unread);
    pair->joint.kind = own->tied ? BL_TIE : BL_CONTACT;
    pair->joint.friction = own->tied ? 0.0 : own->friction;
    pair->stiffness = own->stiffness;
    pair->modulus = in->joints.modulus;
}

static bl_status apply_amendment(bl_inp *in, const bl_inp_amendment *amendment, bl_error *err)
{
    bool applies = false;
    for (bl_index j = 0; j < in->whole->joints.count; j++) {
        bl_draft_joint *pair = &in->whole->joints.at[j];
        const bool same = bl_same_word(pair->on, amendment->on) && bl_same_word(pair->to, amendment->to);
        const bool swapped = bl_same_word(pair->on, amendment->to) && bl_same_word(pair->to, amendment->on);
        if (!same && !swapped)
            continue;
        applies = true;
        leave_unread(&pair->unread, amendment->unread);
        pair->joint.gap_given = pair->joint.kind == BL_CONTACT;
        pair->joint.gap = pair->joint.gap_given ? amendment->gap : 0.0;
    }
    if (applies)
        return BL_OK;
    in->keyword = amendment->keyword;
    in->at = amendment->at;
    return bl_inp_ignore_card(in, err);
}

bl_status bl_inp_settle_joints(bl_inp *in, bl_error *err)
{
    for (bl_index j = 0; j < in->whole->joints.count; j++)
        apply_interaction(in, &in->whole->joints.at[j]);
    for (bl_index i = 0; i < in->joints.amendments.count; i++)
        BL_TRY(apply_amendment(in, &in->joints.amendments.at[i], err));
    return BL_OK;
}
