/* Ansys archives (CDWRITE, blocked) and Workbench solver input. */
#include "mesh/read.h"

#include "base/codes/mesh.h"
#include "base/words.h"
#include "mesh/formats/cdb.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_FIELD = 40, MOST_FIELDS = 40, ELEMENT_ATTRIBUTES = 11, MESH200 = 200 };

/** A Fortran format such as (1i7,2i9,6e21.13): the width of each integer on a line, and that of the reals after. */
typedef struct {
    long integers, width[MOST_FIELDS], real_width;
} line_format;

/* False if it is no such format. */
static bool parse_format(const char *text, line_format *format)
{
    const char *item = strchr(text, '(');
    while (item && format->real_width == 0) {
        char *rest = NULL;
        item = bl_skip_blanks(item + 1);
        const long given = strtol(item, &rest, 10), repeats = rest == item ? 1 : given;
        const char kind = bl_lower(*rest);
        const long width = kind ? strtol(rest + 1, NULL, 10) : 0;
        if (repeats < 1 || repeats > MOST_FIELDS - format->integers || width < 1 || width > WIDEST_FIELD)
            return false;
        if (kind == 'i' || kind == 'a') /* key options are text */
            for (long i = 0; i < repeats; i++)
                format->width[format->integers++] = width;
        else if (strchr("efgd", kind))
            format->real_width = width;
        else
            return false;
        item = strchr(rest, ',');
    }
    return format->integers > 0;
}

static bl_status read_format(bl_deck *deck, line_format *format, bl_error *err)
{
    bl_deck_advance(deck);
    *format = (line_format){0};
    if (!deck->line || !parse_format(deck->line, format))
        return bl_reject(err, deck->at,
                         "a block's second line must be its format, such as (19i9); export the mesh again");
    bl_deck_advance(deck);
    return BL_OK;
}

/* Fixed width, because a minus sign can touch the field before it. */
static const char *cut(const char **rest, long width, char field[WIDEST_FIELD + 1])
{
    const size_t length = strnlen(*rest, (size_t)width);
    memcpy(field, *rest, length);
    field[length] = '\0';
    *rest += length;
    return field;
}

/* Appends the integers of the current line, and moves on. */
static bl_status read_integers(bl_deck *deck, const line_format *format, int64_t *values, int *count, bl_error *err)
{
    if (!deck->line)
        return bl_reject(err, deck->at, "the file ends inside a block; it is cut short, so export it again");
    char field[WIDEST_FIELD + 1];
    const char *rest = deck->line;
    for (long i = 0; i < format->integers && *bl_skip_blanks(rest); i++)
        BL_TRY(bl_field_whole(cut(&rest, format->width[i], field), deck->at, &values[(*count)++], err));
    bl_deck_advance(deck);
    return BL_OK;
}

static bool ends_block(const char *line)
{
    line = bl_skip_blanks(line);
    return bl_is_letter(*line) || *line == '/' || (bl_starts_with(line, "-1") && !bl_is_digit(line[2]));
}

static bl_status read_nodes(bl_cdb *in, bl_error *err)
{
    line_format format;
    BL_TRY(read_format(&in->deck, &format, err));
    for (; in->deck.line && !ends_block(in->deck.line); bl_deck_advance(&in->deck)) {
        char field[WIDEST_FIELD + 1];
        const char *line = in->deck.line;
        int64_t tag = 0;
        bl_vec position;
        if (!*bl_skip_blanks(line))
            continue;
        BL_TRY(bl_field_whole(cut(&line, format.width[0], field), in->deck.at, &tag, err));
        for (long i = 1; i < format.integers; i++)
            cut(&line, format.width[i], field);
        for (int i = 0; i < 3; i++)
            BL_TRY(bl_field_real(cut(&line, format.real_width, field), in->deck.at, &position.at[i], err));
        BL_TRY(bl_draft_add_node(in->draft, tag, position, in->deck.at, err));
    }
    return BL_OK;
}

typedef struct {
    bl_shape shape; /* BL_SHAPES if it is neither a solid nor a face */
    int nodes;
    bool harmless; /* leaving it out changes no answer */
} element_kind;

static element_kind kind_of(int64_t number, int64_t option)
{
    static const struct {
        element_kind kind;
        int numbers[16];
    } KINDS[] = {
        {{BL_HEX, 8, true}, {5, 45, 46, 62, 64, 65, 69, 70, 96, 97, 164, 185, 190, 225, 278}},
        {{BL_HEX, 20, true}, {90, 95, 117, 122, 186, 191, 226, 231, 236, 279}},
        {{BL_TET, 10, true}, {87, 92, 98, 123, 168, 187, 227, 232, 237, 291}},
        {{BL_TET, 4, true}, {72, 285}},
        {{BL_QUAD, 4, true}, {152, 154}},
        {{BL_QUAD, 4, false}, {41, 43, 57, 63, 93, 131, 132, 181, 281}},
    };
    static const element_kind MESH_ONLY[] = {{BL_TRI, 3, true},  {BL_TRI, 6, true}, {BL_QUAD, 4, true},
                                             {BL_QUAD, 8, true}, {BL_TET, 4, true}, {BL_TET, 10, true},
                                             {BL_HEX, 8, true},  {BL_HEX, 20, true}};
    if (number == MESH200 && option >= 4 && option < 4 + BL_COUNT(MESH_ONLY))
        return MESH_ONLY[option - 4];
    if (number == MESH200)
        return (element_kind){BL_SHAPES, 0, true};
    for (int k = 0; k < BL_COUNT(KINDS); k++)
        for (const int *known = KINDS[k].numbers; *known; known++)
            if (*known == number)
                return KINDS[k].kind;
    return (element_kind){BL_SHAPES, 0, false};
}

static bl_status find_kind(const bl_cdb *in, int64_t type, bl_origin at, element_kind *kind, bl_error *err)
{
    const bl_index number = bl_map_get(&in->number_of_type, type);
    if (number == BL_NONE)
        return bl_reject(
            err, at, "no ET command above says what element type %" PRId64 " is; export the whole model with CDWRITE",
            type);
    *kind = kind_of(number, bl_map_get(&in->option_of_type, type));
    return BL_OK;
}

static bl_status add_element(bl_cdb *in, element_kind kind, int64_t tag, int64_t material, const int64_t *node,
                             bl_origin at, bl_error *err)
{
    if (kind.shape == BL_SHAPES)
        return BL_OK;
    if (kind.shape < BL_TET)
        return bl_draft_add_facet(
            in->draft, tag, (bl_draft_facet){BL_TOPOLOGY[kind.shape].corners, {node[0], node[1], node[2], node[3]}},
            err);
    bl_draft_solid solid = {.shape = kind.shape, .tag = tag, .at = at};
    memcpy(solid.node, node, (size_t)kind.nodes * sizeof *node);
    BL_TRY(bl_draft_group(in->draft, "MAT", material, tag, err));
    return bl_draft_add_solid(in->draft, &solid, err);
}

/* Passes over one that is neither a contact element nor a target. */
static bl_status add_to_pair(bl_cdb *in, bl_cdb_element element, bl_error *err)
{
    element.number = bl_map_get(&in->number_of_type, element.type);
    return bl_cdb_is_of_pair(element.number) ? bl_cdb_add_pair_element(&in->contacts, &element, err) : BL_OK;
}

/* A solid block gives eleven attributes and then the nodes; a compact one, the number and the nodes. */
static bl_status read_element(bl_cdb *in, const line_format *format, bool compact, bl_error *err)
{
    enum { MATERIAL, TYPE, REAL, NODES = 8, TAG = 10 };
    const bl_origin at = in->deck.at;
    int64_t value[3 * MOST_FIELDS] = {0};
    int count = 0;
    element_kind kind;
    BL_TRY(read_integers(&in->deck, format, value, &count, err));
    if (count == 0)
        return BL_OK;
    BL_TRY(find_kind(in, compact ? in->type : value[TYPE], at, &kind, err));
    const int64_t wanted = compact ? 1 + kind.nodes : ELEMENT_ATTRIBUTES + value[NODES];
    if (wanted > MOST_FIELDS || (!compact && count <= ELEMENT_ATTRIBUTES))
        return bl_reject(err, at, "this is not a line of an element block; export the mesh again");
    while (count < wanted)
        BL_TRY(read_integers(&in->deck, format, value, &count, err));
    if (compact) {
        BL_TRY(add_to_pair(in, (bl_cdb_element){at, 0, in->type, in->real, in->material, value + 1, count - 1}, err));
        return add_element(in, kind, value[0], in->material, value + 1, at, err);
    }
    const int64_t *node = value + ELEMENT_ATTRIBUTES;
    BL_TRY(add_to_pair(in, (bl_cdb_element){at, 0, value[TYPE], value[REAL], value[MATERIAL], node, (int)value[NODES]},
                       err));
    return add_element(in, kind, value[TAG], value[MATERIAL], node, at, err);
}

/* Workbench's blocks of contact and surface-effect elements give five attributes, and then the nodes. */
static bl_status read_surface_element(bl_cdb *in, const line_format *format, bl_error *err)
{
    enum { TYPE = 1, REAL, MATERIAL, ATTRIBUTES = 5 };
    const bl_origin at = in->deck.at;
    int64_t value[MOST_FIELDS] = {0};
    int count = 0;
    BL_TRY(read_integers(&in->deck, format, value, &count, err));
    if (count <= ATTRIBUTES)
        return BL_OK;
    return add_to_pair(
        in, (bl_cdb_element){at, 0, value[TYPE], value[REAL], value[MATERIAL], value + ATTRIBUTES, count - ATTRIBUTES},
        err);
}

static bl_status read_elements(bl_cdb *in, char *rest, bl_error *err)
{
    bl_next_field(&rest);
    const char *layout = bl_next_field(&rest);
    const bool compact = bl_same_word(layout, "compact");
    const bool wanted = bl_same_word(layout, "solid") || (compact && in->type != BL_NONE);
    line_format format;
    BL_TRY(read_format(&in->deck, &format, err));
    if (compact && !wanted)
        BL_TRY(bl_draft_ignore(in->draft, "elements whose type is an expression", in->deck.at, err));
    while (!in->deck.line || !ends_block(in->deck.line)) {
        if (wanted)
            BL_TRY(read_element(in, &format, compact, err));
        else if (!compact)
            BL_TRY(read_surface_element(in, &format, err));
        else
            BL_TRY(read_integers(&in->deck, &format, (int64_t[MOST_FIELDS]){0}, &(int){0}, err));
    }
    return BL_OK;
}

/* The count is of entries; a negative entry closes a range. */
static bl_status read_component(bl_cdb *in, char *rest, bl_error *err)
{
    const char *name = bl_next_field(&rest), *kind = bl_next_field(&rest);
    int64_t entries = 0, previous = 0;
    line_format format;
    bl_draft_set *set = NULL;
    BL_TRY(bl_field_whole(bl_next_field(&rest), in->deck.at, &entries, err));
    BL_TRY(read_format(&in->deck, &format, err));
    BL_TRY(bl_draft_set_named(in->draft, name, &set, err));
    *set = (bl_draft_set){.name = set->name}; /* it replaces any component of that name */
    if (!bl_starts_with(kind, "node") && !bl_starts_with(kind, "elem")) {
        set->unread = "of geometry, and not of nodes or elements";
        return BL_OK;
    }
    bl_indices *tags = bl_starts_with(kind, "node") ? &set->nodes : &set->elements;
    while (entries > 0) {
        const bl_origin at = in->deck.at;
        int64_t value[MOST_FIELDS];
        int count = 0;
        BL_TRY(read_integers(&in->deck, &format, value, &count, err));
        entries -= count;
        for (int i = 0; i < count; i++) {
            if (value[i] < 0)
                BL_TRY(bl_draft_add_range(in->draft, tags, (int64_t[]){previous, -value[i], 1}, at, err));
            else
                BL_PUSH(in->draft->pool, *tags, value[i], err);
            previous = value[i];
        }
    }
    return BL_OK;
}

static bl_status define_type(bl_cdb *in, int64_t type, int64_t number, int64_t option, bl_error *err)
{
    char name[64];
    snprintf(name, sizeof name, "%s %" PRId64, number >= 169 && number <= 178 ? "contact element" : "element type",
             number);
    if (bl_cdb_is_of_pair(number))
        BL_TRY(bl_cdb_add_pair_type(&in->contacts, (bl_cdb_pair_type){in->deck.at, type, number}, err));
    else if (number > 0 && !kind_of(number, option).harmless)
        BL_TRY(bl_draft_ignore(in->draft, name, in->deck.at, err));
    if (type == BL_NONE || number == BL_NONE)
        return BL_OK;
    BL_TRY(bl_map_put(in->draft->pool, &in->option_of_type, type, option > 0 ? option : 0, err));
    return bl_map_put(in->draft->pool, &in->number_of_type, type, number, err);
}

/* A line has the type, the element's number, and then its key options in order. */
static bl_status read_key_options(bl_cdb *in, const line_format *format, const char *line, int64_t type, bl_error *err)
{
    for (long i = 0; i < format->integers; i++) {
        char field[WIDEST_FIELD + 1];
        const double value = bl_cdb_real(in, cut(&line, format->width[i], field));
        if (i >= 2)
            BL_TRY(bl_cdb_set(&in->contacts, (bl_cdb_setting){BL_KEY_OPTION, type, i - 1}, value, err));
    }
    return BL_OK;
}

static bl_status read_type_block(bl_cdb *in, bl_error *err)
{
    line_format format;
    BL_TRY(read_format(&in->deck, &format, err));
    line_format start = format;
    if (start.integers > 3)
        start.integers = 3;
    while (in->deck.line && !ends_block(in->deck.line)) {
        const char *line = in->deck.line;
        int64_t value[3] = {0};
        BL_TRY(read_integers(&in->deck, &start, value, &(int){0}, err));
        BL_TRY(define_type(in, value[0], value[1] > 0 ? value[1] : BL_NONE, value[2], err));
        if (bl_cdb_is_of_pair(value[1]))
            BL_TRY(read_key_options(in, &format, line, value[0], err));
    }
    return BL_OK;
}

static bool is_in_real_block(const char *line)
{
    return line && line[strspn(line, " \t")] && strchr("0123456789-.(", line[strspn(line, " \t")]);
}

/* Its formats are always (2i8,6g16.9) and (7g16.9): the set, the count of its values, and then those. */
static bl_status read_real_block(bl_cdb *in, bl_error *err)
{
    enum { WHOLE_WIDTH = 8, REAL_WIDTH = 16, TO_A_LINE = 7 };
    bl_cdb_setting next = {BL_REAL_CONSTANT, 0, 1};
    int64_t count = 0;
    for (bl_deck_advance(&in->deck); is_in_real_block(in->deck.line); bl_deck_advance(&in->deck)) {
        char field[WIDEST_FIELD + 1];
        const char *line = in->deck.line;
        const bool starts_set = next.item > count;
        if (strchr(line, '('))
            continue;
        if (starts_set) {
            next.owner = bl_cdb_number(in, cut(&line, WHOLE_WIDTH, field), false);
            next.item = 1;
            count = bl_cdb_number(in, cut(&line, WHOLE_WIDTH, field), false);
        }
        for (int i = starts_set; i < TO_A_LINE && next.item <= count; i++, next.item++)
            BL_TRY(bl_cdb_set(&in->contacts, next, bl_cdb_real(in, cut(&line, REAL_WIDTH, field)), err));
    }
    return BL_OK;
}

static void take_units(bl_cdb *in, const char *system)
{
    static const struct {
        const char *name;
        double metres, conductance; /* the unit of that is force over length, time and degree */
    } SYSTEMS[] = {{"SI", 1.0, 1.0},   {"MKS", 1.0, 1.0},         {"uMKS", 1e-6, 1.0},      {"CGS", 1e-2, 1e-3},
                   {"MPA", 1e-3, 1e3}, {"BFT", 0.3048, 26.26903}, {"BIN", 0.0254, 315.2283}};
    for (int i = 0; i < BL_COUNT(SYSTEMS); i++) {
        if (!bl_same_word(system, SYSTEMS[i].name))
            continue;
        in->contacts.conductance = SYSTEMS[i].conductance;
        if (fabs(SYSTEMS[i].metres / in->metres - 1.0) > 1e-6)
            bl_warn(in->log, &BL_CODE_MESH_UNIT_DIFFERS, in->deck.at,
                    "/UNITS says that the unit is %g mm, but it is read as %g mm, as asked; check which is right",
                    1e3 * SYSTEMS[i].metres, 1e3 * in->metres);
    }
}

/* Workbench heads each part of its file, as in: Create Contact "Flank", between rows of stars. */
static void take_heading(bl_cdb *in, char *text)
{
    static const char CONTACT[] = "Create Contact \"";
    char *title = strstr(text, CONTACT);
    in->contacts.title = NULL;
    if (!title)
        return;
    title += strlen(CONTACT);
    title[strcspn(title, "\"")] = '\0';
    in->contacts.title = title;
}

/* CM makes a component of whatever is selected, which only Ansys can follow. CMGRP unites components. */
static bl_status name_component(bl_cdb *in, bool united, const char *name, char *members, bl_error *err)
{
    bl_draft_set *set = bl_draft_find_set(in->draft, name);
    if (set && !united)
        return BL_OK;
    BL_TRY(bl_draft_set_named(in->draft, name, &set, err));
    if (!united)
        set->unread = "made by CM from a selection";
    while (united && members) {
        const bl_draft_set *other = bl_draft_find_set(in->draft, bl_next_field(&members));
        if (!other || other == set || other->unread) {
            set->unread = "CMGRP of a component that is not listed";
            return BL_OK;
        }
        BL_TRY(bl_draft_spend(in->draft, other->nodes.count + other->elements.count, in->deck.at, err));
        for (bl_index i = 0; i < other->nodes.count; i++)
            BL_PUSH(in->draft->pool, set->nodes, other->nodes.at[i], err);
        for (bl_index i = 0; i < other->elements.count; i++)
            BL_PUSH(in->draft->pool, set->elements, other->elements.at[i], err);
    }
    return BL_OK;
}

static bl_status read_command(bl_cdb *in, char *rest, bl_error *err)
{
    static const char *const STRUCTURAL[] = {"CE",    "CP",     "CERIG",   "RBE3",    "CEINTF", "CPINTF", "CECYC",
                                             "CPCYC", "CYCLIC", "CEBLOCK", "CPBLOCK", "EMODIF", "NMODIF", "EKILL",
                                             "EDELE", "EGEN",   "ESYM",    "NUMMRG",  "UPGEOM", "CDREAD"};
    char *equals = strchr(rest, '=');
    if (equals && rest + strcspn(rest, ",") > equals) {
        *equals = '\0';
        return bl_cdb_set_parameter(in, bl_trim(rest), bl_trim(equals + 1), err);
    }
    const char *name = bl_next_field(&rest);
    bl_cdb_command command = {name, {bl_next_field(&rest)}};
    if (bl_same_word(name, "cm") || bl_same_word(name, "cmgrp"))
        return name_component(in, bl_same_word(name, "cmgrp"), command.field[0], rest, err);
    for (int i = 1; i < BL_CDB_MOST_FIELDS; i++)
        command.field[i] = bl_next_field(&rest);
    const int64_t first = bl_cdb_number(in, command.field[0], false),
                  second = bl_cdb_number(in, command.field[1], true);
    const int64_t third = bl_cdb_number(in, command.field[2], false);
    BL_TRY(bl_cdb_follow(in, &command, err));
    if (bl_same_word(name, "*set") || bl_same_word(name, "*get"))
        return bl_cdb_set_parameter(in, command.field[0], bl_same_word(name, "*set") ? command.field[1] : "", err);
    if (bl_same_word(name, "et"))
        return define_type(in, first, second, third, err);
    if (bl_starts_with(name, "keyo") && second == 1 && third != BL_NONE)
        return bl_map_put(in->draft->pool, &in->option_of_type, first, third, err);
    const bool closes_block = bl_same_word(command.field[2], "-1"); /* as EN,R5.5,ATTR,-1 does */
    if ((bl_same_word(name, "en") || bl_same_word(name, "e")) && !closes_block)
        return bl_draft_ignore(in->draft, "elements outside blocks (write with CDWRITE,DB,,,,,,BLOCKED)", in->deck.at,
                               err);
    if (bl_same_word(name, "type"))
        in->type = first;
    if (bl_same_word(name, "real"))
        in->real = first;
    if (bl_same_word(name, "mat"))
        in->material = first;
    for (int i = 0; i < BL_COUNT(STRUCTURAL); i++)
        if (bl_same_word(name, STRUCTURAL[i]))
            return bl_draft_ignore(in->draft, STRUCTURAL[i], in->deck.at, err);
    return BL_OK;
}

static bl_status read_line(bl_cdb *in, bl_error *err)
{
    char *line = in->deck.line + strspn(in->deck.line, " \t");
    line[strcspn(line, "!")] = '\0';
    if (bl_starts_with(line, "nblock,"))
        return read_nodes(in, err);
    if (bl_starts_with(line, "etblock,"))
        return read_type_block(in, err);
    if (bl_starts_with(line, "eblock,"))
        return read_elements(in, line + strlen("eblock,"), err);
    if (bl_starts_with(line, "cmblock,"))
        return read_component(in, line + strlen("cmblock,"), err);
    if (bl_starts_with(line, "rlblock,"))
        return read_real_block(in, err);
    if (bl_starts_with(line, "/com,***"))
        take_heading(in, line);
    if (bl_starts_with(line, "/units,"))
        take_units(in, bl_next_field(&(char *){line + strlen("/units,")}));
    if (bl_starts_with(line, "/inp") && !bl_starts_with(line, "/input,,"))
        BL_TRY(bl_draft_ignore(in->draft, "/INPUT of another file", in->deck.at, err));
    while (line && *line != '/') /* $ joins commands, but not in a title or a comment */
        BL_TRY(read_command(in, strsep(&line, "$"), err));
    bl_deck_advance(&in->deck);
    return BL_OK;
}

bl_status bl_read_cdb(const bl_mesh_source *source, bl_bytes bytes, bl_log *log, bl_draft *draft, bl_error *err)
{
    bl_cdb in = {.metres = source->options.metres,
                 .log = log,
                 .draft = draft,
                 .type = 1,
                 .real = 1,
                 .material = 1,
                 .contacts.draft = draft};
    draft->any_case = true;
    BL_TRY(bl_deck_open(draft, bytes, &in.deck, err));
    while (in.deck.line)
        BL_TRY(read_line(&in, err));
    return bl_cdb_settle_pairs(&in.contacts, err);
}
