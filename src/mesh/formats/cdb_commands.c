/* Ansys's parameters, and the commands that set up contact pairs. */
#include "mesh/formats/cdb.h"

#include "base/words.h"
#include "text/number.h"

#include <string.h>

enum { VALUES_TO_A_COMMAND = 6, KEY_OPTIONS = 18, FOLLOWED_CONSTANTS = 24 };

/* Of a parameter's name, in any letter case. */
static int64_t key_of(const char *name)
{
    uint64_t key = 0;
    for (; *name; name++)
        key = 131 * key + (unsigned char)bl_lower(*name);
    return (int64_t)(key & INT64_MAX);
}

int64_t bl_cdb_number(const bl_cdb *in, const char *field, bool prefixed)
{
    const bool named = bl_is_letter(*field) || *field == '_';
    const bl_index known = named ? bl_map_get(&in->parameters, key_of(field)) : BL_NONE;
    if (known != BL_NONE)
        return known - 1;
    int64_t value = 0;
    while (prefixed && bl_is_letter(*field))
        field++;
    return bl_integer_parse(field, &value) && value >= 0 ? value : BL_NONE;
}

double bl_cdb_real(const bl_cdb *in, const char *field)
{
    double value = 0.0;
    if (!*bl_skip_blanks(field) || bl_number_parse(field, '.', &value))
        return value;
    const int64_t whole = bl_cdb_number(in, field, false);
    return whole == BL_NONE ? (double)NAN : (double)whole;
}

bl_status bl_cdb_set_parameter(bl_cdb *in, const char *name, const char *value, bl_error *err)
{
    return bl_map_put(in->draft->pool, &in->parameters, key_of(name), bl_cdb_number(in, value, false) + 1, err);
}

static bl_cdb_setting setting_of(const bl_cdb *in, bl_cdb_table table, const char *owner, int64_t item)
{
    return (bl_cdb_setting){table, bl_cdb_number(in, owner, false), item};
}

/* ET,type,element,option 1,...,option 6 */
static bl_status define_type(bl_cdb *in, const char *const *field, bl_error *err)
{
    if (!bl_cdb_is_of_pair(bl_cdb_number(in, field[1], true)) || bl_cdb_number(in, field[0], false) == BL_NONE)
        return BL_OK;
    for (int item = 1; item <= KEY_OPTIONS; item++) {
        const double value = item <= VALUES_TO_A_COMMAND ? bl_cdb_real(in, field[1 + item]) : 0.0;
        BL_TRY(bl_cdb_set(&in->contacts, setting_of(in, BL_KEY_OPTION, field[0], item), value, err));
    }
    return BL_OK;
}

/* KEYOPT,type,option,value */
static bl_status set_option(bl_cdb *in, const char *const *field, bl_error *err)
{
    const bl_cdb_setting option = setting_of(in, BL_KEY_OPTION, field[0], bl_cdb_number(in, field[1], false));
    return bl_cdb_set(&in->contacts, option, bl_cdb_real(in, field[2]), err);
}

static bl_status add_constants(bl_cdb *in, const char *const *field, bl_error *err)
{
    for (int i = 0; i < VALUES_TO_A_COMMAND; i++) {
        if (*field[i])
            BL_TRY(bl_cdb_set(&in->contacts, in->next_constant, bl_cdb_real(in, field[i]), err));
        in->next_constant.item++;
    }
    return BL_OK;
}

/* R,set,value 1,...,value 6 starts the set afresh. */
static bl_status define_constants(bl_cdb *in, const char *const *field, bl_error *err)
{
    in->next_constant = setting_of(in, BL_REAL_CONSTANT, field[0], 1);
    for (int item = 1; item <= FOLLOWED_CONSTANTS && in->next_constant.owner != BL_NONE; item++)
        BL_TRY(bl_cdb_set(&in->contacts, setting_of(in, BL_REAL_CONSTANT, field[0], item), 0.0, err));
    return add_constants(in, field + 1, err);
}

/* RMODIF,set,first,value,... */
static bl_status modify_constants(bl_cdb *in, const char *const *field, bl_error *err)
{
    in->next_constant = setting_of(in, BL_REAL_CONSTANT, field[0], bl_cdb_number(in, field[1], false));
    return add_constants(in, field + 2, err);
}

/* MP,label,material,constant,... is a polynomial in temperature. */
static bl_status set_property(bl_cdb *in, const char *const *field, bl_error *err)
{
    if (!bl_same_word(field[0], "mu"))
        return BL_OK;
    double friction = bl_cdb_real(in, field[2]);
    for (int power = 1; power <= 4; power++)
        if (bl_cdb_real(in, field[2 + power]) != 0.0)
            friction = (double)NAN;
    const char *material = *field[1] ? field[1] : "1";
    return bl_cdb_set(&in->contacts, setting_of(in, BL_MATERIAL_PROPERTY, material, BL_MP_FRICTION), friction, err);
}

/* MPDATA,label,material,first,value,... An archive puts a version and a count before those. */
static bl_status set_property_table(bl_cdb *in, const char *const *field, bl_error *err)
{
    if (bl_starts_with(field[0], "r5.") || bl_same_word(field[0], "unbl"))
        field += 2;
    if (!bl_same_word(field[0], "mu"))
        return BL_OK;
    const bl_cdb_setting friction = setting_of(in, BL_MATERIAL_PROPERTY, *field[1] ? field[1] : "1", BL_MP_FRICTION);
    if (bl_cdb_number(in, field[2], false) == 1)
        BL_TRY(bl_cdb_set(&in->contacts, friction, bl_cdb_real(in, field[3]), err));
    for (int i = 0; i < VALUES_TO_A_COMMAND; i++)
        if (*field[3 + i])
            BL_TRY(bl_cdb_extend(&in->contacts, friction, bl_cdb_real(in, field[3 + i]), err));
    return BL_OK;
}

/* TB,label,material,temperatures,points,option */
static bl_status open_table(bl_cdb *in, const char *const *field, bl_error *err)
{
    const bool friction = bl_starts_with(field[0], "fric");
    const bool isotropic = !*field[4] || bl_same_word(field[4], "iso");
    const char *material = *field[1] ? field[1] : "1";
    in->open_table = setting_of(in, BL_MATERIAL_PROPERTY, material, friction && isotropic ? BL_TB_FRICTION : 0);
    if (in->open_table.item)
        return BL_OK;
    if (friction || bl_same_word(field[0], "czm") || bl_starts_with(field[0], "inte") || bl_same_word(field[0], "wear"))
        return bl_cdb_set(&in->contacts, setting_of(in, BL_MATERIAL_PROPERTY, material, BL_OTHER_LAW), 1.0, err);
    return BL_OK;
}

/* TBDATA,first,value */
static bl_status add_table_row(bl_cdb *in, const char *const *field, bl_error *err)
{
    return in->open_table.item ? bl_cdb_extend(&in->contacts, in->open_table, bl_cdb_real(in, field[1]), err) : BL_OK;
}

/* A name may be cut short, down to four letters. */
static bool is_command(const char *name, const char *full)
{
    return bl_same_word(name, full) || (strlen(name) >= 4 && bl_starts_with(full, name));
}

bl_status bl_cdb_follow(bl_cdb *in, const bl_cdb_command *command, bl_error *err)
{
    static const struct {
        const char *name;
        bl_status (*follow)(bl_cdb *in, const char *const *field, bl_error *err);
    } COMMANDS[] = {
        {"et", define_type},      {"keyopt", set_option},       {"cnkmod", set_option}, {"r", define_constants},
        {"rmore", add_constants}, {"rmodif", modify_constants}, {"mp", set_property},   {"mpdata", set_property_table},
        {"tb", open_table},       {"tbdata", add_table_row},
    };
    const char *name = command->name, *first = command->field[0];
    for (int i = 0; i < BL_COUNT(COMMANDS); i++)
        if (is_command(name, COMMANDS[i].name))
            return COMMANDS[i].follow(in, command->field, err);
    if (is_command(name, "solve") || is_command(name, "lswrite"))
        in->contacts.solved = true;
    if (bl_same_word(name, "*if") &&
        (bl_same_word(command->field[3], "then") || bl_same_word(command->field[7], "then")))
        in->contacts.conditions++;
    if (is_command(name, "*endif") && in->contacts.conditions > 0)
        in->contacts.conditions--;
    if (is_command(name, "cncheck") && (bl_starts_with(first, "adju") || bl_starts_with(first, "morp")))
        in->contacts.adjusted = true;
    if (is_command(name, "ekill"))
        in->contacts.unread = "EKILL may switch it off";
    if (is_command(name, "esurf") && bl_cdb_is_of_pair(bl_map_get(&in->number_of_type, in->type)))
        return bl_draft_ignore(in->draft, "contact elements made by ESURF", in->deck.at, err);
    return BL_OK;
}
