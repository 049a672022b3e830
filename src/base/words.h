/* Small operations on text that ignore the locale. */
#ifndef BL_BASE_WORDS_H
#define BL_BASE_WORDS_H

#include "base/pool.h"

static inline bool bl_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char bl_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool bl_is_letter(char c)
{
    return bl_lower(c) >= 'a' && bl_lower(c) <= 'z';
}

static inline bool bl_is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/** A byte of a UTF-8 character beyond ASCII. */
static inline bool bl_is_wide(char c)
{
    return (unsigned char)c >= 0x80;
}

static inline const char *bl_skip_blanks(const char *text)
{
    while (bl_is_blank(*text))
        text++;
    return text;
}

/** Cuts blanks from the end in place, and returns the first character that is not blank. */
char *bl_trim(char *text);

/* These three ignore letter case. */
bool bl_same_word(const char *a, const char *b);
bool bl_starts_with(const char *text, const char *start);
bool bl_ends_with(const char *text, const char *end);

/** Equal but for letter case, blanks and punctuation: "Strain Range" and "strain_range". */
bool bl_same_name(const char *a, const char *b);

/** Splits at blanks; single quotes go round a word that holds blanks. */
bl_status bl_split_words(bl_pool *pool, const char *text, bl_origin at, bl_names *words, bl_error *err);

/** Ends an error about an unknown name with the likeliest of `known`, or else with a list of them. */
void bl_error_suggest(bl_error *err, const char *unknown, const bl_names *known);

/** The length of the valid UTF-8 character at `text`, or 0. */
int bl_utf8_length(const char *text);

#endif
