#include "text/unit_terms.h"

#include "base/words.h"
#include "text/number.h"
#include "text/phrase.h"
#include "text/units.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_UNIT = 128, DEEPEST_BRACKET = 4 };

#define FAHRENHEIT_ZERO (459.67 / 1.8)

/* Matched in any letter case. To UDUNITS-2, C is a coulomb, F a farad, R a roentgen and mil an angle or a length. */
static const struct {
    const char *spellings, *symbol;
    double zero;
} ALIASES[] = {
    {"k degk kelvin", "K", 0},
    {"c degc celsius", "K", BL_CELSIUS_ZERO},
    {"f degf fahrenheit", "degR", FAHRENHEIT_ZERO},
    {"r degr rankine", "degR", 0},
    {"m", "m", 0},
    {"mm", "mm", 0},
    {"cm", "cm", 0},
    {"in inch inches", "inch", 0},
    {"ft", "ft", 0},
    {"s sec secs second seconds", "s", 0},
    {"min mins minute minutes", "min", 0},
    {"h hr hrs hour hours", "h", 0},
    {"kg", "kg", 0},
    {"lb lbm lbs", "lb", 0},
    {"lbf", "lbf", 0},
    {"kn", "kN", 0},
    {"t tonne", "t", 0},
    {"w", "W", 0},
    {"kw", "kW", 0},
    {"j", "J", 0},
    {"kj", "kJ", 0},
    {"btu", "Btu", 0},
    {"pa", "Pa", 0},
    {"kpa", "kPa", 0},
    {"mpa", "MPa", 0},
    {"gpa", "GPa", 0},
    {"bar bara", "bar", 0},
    {"psi psia", "psi", 0},
    {"ksi", "ksi", 0},
    {"msi mpsi", "Mpsi", 0},
    {"deg degs degree degrees", "degree", 0},
    {"rad radian radians", "rad", 0},
    {"rev revs turn turns", "turn", 0},
    {"rpm", "rpm", 0},
    {"hz", "Hz", 0},
    {"pct percent", "percent", 0},
    {"microstrain ppm", "ppm", 0},
};

static const struct {
    const char *typeset, *plain;
} SIGNS[] = {
    {"\u00B2", "2"},    {"\u00B3", "3"},     {"\u00B9", "1"},     {"\u207B", "-"},     {"\u2212", "-"},
    {"\u00B0", " deg"}, {"\u00BA", " deg"},  {"\u2103", " degC"}, {"\u2109", " degF"}, {"\u00B5", "u"},
    {"\u03BC", "u"},    {"\u00B7", " "},     {"\u22C5", " "},     {"\u00D7", " "},     {"**", "^"},
    {"%", " pct"},      {"degrees ", "deg"}, {"deg ", "deg"},     {"deg_", "deg"},     {"deg.", "deg"},
};

static bool make_plain(const char *text, char plain[LONGEST_UNIT])
{
    size_t used = 0;
    while (*text) {
        const char *piece = text;
        size_t read = 1, length = 1;
        for (int i = 0; i < BL_COUNT(SIGNS); i++) {
            if (bl_starts_with(text, SIGNS[i].typeset)) {
                piece = SIGNS[i].plain;
                read = strlen(SIGNS[i].typeset);
                length = strlen(piece);
                break;
            }
        }
        if (used + length >= LONGEST_UNIT)
            return false;
        memcpy(plain + used, piece, length);
        used += length;
        text += read;
        if (piece[length - 1] == 'g' && read > 1) /* "° C" */
            text = bl_skip_blanks(text);
    }
    plain[used] = '\0';
    return true;
}

static int find_alias(const char *word, size_t length)
{
    for (int i = 0; i < BL_COUNT(ALIASES); i++) {
        for (const char *known = ALIASES[i].spellings; *known; known = bl_skip_blanks(known + strcspn(known, " "))) {
            size_t same = 0;
            while (same < length && known[same] == bl_lower(word[same]))
                same++;
            if (same == length && (known[same] == ' ' || !known[same]))
                return i;
        }
    }
    return BL_NONE;
}

/* The length of the first symbol in a run of letters: in mK, kgK and ftdegF a temperature is glued on. */
static size_t symbol_length(const char *word)
{
    size_t length = 0;
    while (bl_is_letter(word[length]) || word[length] == '_')
        length++;
    if (find_alias(word, length) != BL_NONE)
        return length;
    for (size_t head = 1; head < length; head++) {
        const int tail = find_alias(word + head, length - head);
        const bool temperature =
            tail != BL_NONE && (!strcmp(ALIASES[tail].symbol, "K") || !strcmp(ALIASES[tail].symbol, "degR"));
        if (temperature && (find_alias(word, head) != BL_NONE || (head == 1 && *word == 'g')))
            return head;
    }
    return length;
}

static const char *scan_power(const char *text, int *power)
{
    const char *at = text + (*text == '^');
    const bool negative = *at == '-';
    at += negative;
    *power = 1;
    if (!bl_is_digit(*at))
        return text;
    *power = *at++ - '0';
    if (bl_is_digit(*at))
        *power = 10 * *power + (*at++ - '0');
    *power = negative ? -*power : *power;
    return at;
}

static const char *scan_symbol(const char *text, int sign, bl_unit_terms *terms)
{
    const size_t length = symbol_length(text);
    /* mPa would be read as a thousandth of a pascal, and is nearly always a slip for MPa. */
    if (length >= BL_LONGEST_SYMBOL || terms->count == BL_MOST_UNIT_TERMS || strncmp(text, "mPa", 3) == 0)
        return NULL;
    bl_unit_term *term = &terms->term[terms->count++];
    const int alias = find_alias(text, length);
    if (alias == BL_NONE)
        snprintf(term->symbol, sizeof term->symbol, "%.*s", (int)length, text);
    else
        snprintf(term->symbol, sizeof term->symbol, "%s", ALIASES[alias].symbol);
    terms->unfamiliar |= alias == BL_NONE && !bl_is_among(term->symbol, BL_NAMES("g", "N", "um"));
    term->zero = alias == BL_NONE ? 0.0 : ALIASES[alias].zero;
    text = scan_power(text + length, &term->power);
    term->power *= sign;
    return text;
}

/* A factor is a power of ten: 1, 1e-6 or 10^-6. Any other number is a stray part of the value. */
static const char *scan_factor(const char *text, int sign, bl_unit_terms *terms)
{
    double factor = 1.0;
    int power = 1;
    text = bl_number_scan(text, '.', &factor);
    if (!text || !(factor > 0.0) || fabs(remainder(log10(factor), 1.0)) > 1e-12)
        return NULL;
    text = scan_power(text, &power);
    terms->factor *= pow(factor, power * sign);
    return text;
}

static const char *scan_product(const char *text, int sign, int depth, bl_unit_terms *terms)
{
    int side = sign;
    while (text && *text && *text != ')') {
        if (*text == '/') {
            side = -sign;
            text++;
        } else if (strchr(" \t*.-", *text) || (*text == 'x' && !bl_is_letter(text[1]))) {
            text++;
        } else if (*text == '(' && depth < DEEPEST_BRACKET) {
            text = scan_product(text + 1, side, depth + 1, terms);
            text = text && *text == ')' && !bl_is_digit(text[1]) && text[1] != '-' ? text + 1 : NULL;
        } else if (bl_is_digit(*text)) {
            text = scan_factor(text, side, terms);
        } else {
            text = bl_is_letter(*text) ? scan_symbol(text, side, terms) : NULL;
        }
    }
    return text;
}

bool bl_unit_terms_read(const char *text, bl_unit_terms *terms)
{
    char plain[LONGEST_UNIT] = "";
    *terms = (bl_unit_terms){.factor = 1.0};
    if (!make_plain(text, plain))
        return false;
    const char *end = scan_product(plain, 1, 0, terms);
    return end && !*end;
}
