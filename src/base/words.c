#include "base/words.h"

#include <string.h>

enum { LONGEST_COMPARED = 64, MOST_LISTED = 24 };

char *bl_trim(char *text)
{
    while (bl_is_blank(*text))
        text++;
    size_t length = strlen(text);
    while (length > 0 && bl_is_blank(text[length - 1]))
        text[--length] = '\0';
    return text;
}

bool bl_starts_with(const char *text, const char *start)
{
    for (; *start; text++, start++)
        if (bl_lower(*text) != bl_lower(*start))
            return false;
    return true;
}

bool bl_same_word(const char *a, const char *b)
{
    return bl_starts_with(a, b) && !a[strlen(b)];
}

bool bl_ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text), tail = strlen(end);
    return length >= tail && bl_starts_with(text + length - tail, end);
}

static const char *skip_punctuation(const char *text)
{
    while (*text && !bl_is_letter(*text) && !bl_is_digit(*text) && !bl_is_wide(*text))
        text++;
    return text;
}

bool bl_same_name(const char *a, const char *b)
{
    for (;; a++, b++) {
        a = skip_punctuation(a);
        b = skip_punctuation(b);
        if (bl_lower(*a) != bl_lower(*b))
            return false;
        if (!*a)
            return true;
    }
}

bl_status bl_split_words(bl_pool *pool, const char *text, bl_origin at, bl_names *words, bl_error *err)
{
    for (const char *next = bl_skip_blanks(text); *next; next = bl_skip_blanks(next)) {
        const bool quoted = *next == '\'';
        next += quoted;
        const size_t length = strcspn(next, quoted ? "'" : " \t\r\n");
        if (quoted && !next[length])
            return bl_reject(err, at, "a quote in \"%s\" is never closed; add the closing '", text);
        char *word = NULL;
        BL_TRY(bl_pool_text(pool, next, length, &word, err));
        BL_PUSH(pool, *words, word, err);
        next += length + quoted;
    }
    return BL_OK;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Levenshtein's distance, ignoring case. */
static size_t edits_between(const char *a, const char *b)
{
    const size_t width = strnlen(b, LONGEST_COMPARED);
    size_t row[LONGEST_COMPARED + 1];
    for (size_t j = 0; j <= width; j++)
        row[j] = j;
    for (size_t i = 0; a[i] && i < LONGEST_COMPARED; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= width; j++) {
            const size_t replaced = diagonal + (bl_lower(a[i]) != bl_lower(b[j - 1]));
            diagonal = row[j];
            row[j] = smaller(replaced, smaller(row[j], row[j - 1]) + 1);
        }
    }
    return row[width];
}

void bl_error_suggest(bl_error *err, const char *unknown, const bl_names *known)
{
    const char *best = NULL;
    size_t fewest = smaller(strlen(unknown) / 3, 2) + 1;
    for (bl_index i = 0; i < known->count; i++) {
        const size_t edits = edits_between(unknown, known->at[i]);
        if (edits < fewest) {
            fewest = edits;
            best = known->at[i];
        }
    }
    if (best) {
        bl_error_append(err, "; did you mean '%s'?", best);
        return;
    }
    bl_error_append(err, known->count ? "; choose from" : "; there are none");
    for (bl_index i = 0; i < known->count && i < MOST_LISTED; i++)
        bl_error_append(err, "%s '%s'", i ? "," : "", known->at[i]);
    if (known->count > MOST_LISTED)
        bl_error_append(err, " and %" PRId64 " more", known->count - MOST_LISTED);
}

int bl_utf8_length(const char *text)
{
    const unsigned char *byte = (const unsigned char *)text;
    if (byte[0] < 0x80)
        return 1;
    if (byte[0] < 0xC2 || byte[0] > 0xF4)
        return 0;
    const int length = 2 + (byte[0] >= 0xE0) + (byte[0] >= 0xF0);
    for (int i = 1; i < length; i++)
        if ((byte[i] & 0xC0) != 0x80)
            return 0;
    const bool overlong = (byte[0] == 0xE0 && byte[1] < 0xA0) || (byte[0] == 0xF0 && byte[1] < 0x90);
    const bool no_character = (byte[0] == 0xED && byte[1] > 0x9F) || (byte[0] == 0xF4 && byte[1] > 0x8F);
    return overlong || no_character ? 0 : length;
}
