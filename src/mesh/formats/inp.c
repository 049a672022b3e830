/* The keyword lines of an Abaqus deck, their options and their data lines. */
#include "mesh/formats/inp.h"

#include "base/words.h"

#include <string.h>

const char *bl_inp_option(const bl_inp *in, const char *name)
{
    for (int i = 0; i < BL_INP_MOST_OPTIONS && in->option[i][0]; i++)
        if (bl_same_name(in->option[i][0], name))
            return in->option[i][1];
    return NULL;
}

bl_status bl_inp_required(const bl_inp *in, const char *name, const char **value, bl_error *err)
{
    *value = bl_inp_option(in, name);
    if (!*value || !**value)
        return bl_reject(err, in->at, "*%s needs %s=; add it", in->keyword, name);
    return BL_OK;
}

bl_status bl_inp_ignore_card(bl_inp *in, bl_error *err)
{
    const char *card = NULL;
    BL_TRY(bl_pool_format(in->whole->pool, &card, err, "*%s", in->keyword));
    return bl_draft_ignore(in->whole, card, in->at, err);
}

static const char *split_option(char *field)
{
    char *equals = strchr(field, '=');
    if (!equals)
        return "";
    *equals = '\0';
    return bl_trim(equals + 1);
}

/* Moves to the next line that says something. An included file may stand anywhere, even among data lines. */
static bl_status settle(bl_deck *deck, bl_error *err)
{
    while (deck->line) {
        deck->line = bl_trim(deck->line);
        if (!*deck->line || bl_starts_with(deck->line, "**")) {
            bl_deck_advance(deck);
        } else if (bl_starts_with(deck->line, "*include")) {
            char *rest = deck->line;
            bl_next_field(&rest);
            BL_TRY(bl_deck_include(deck, split_option(bl_next_field(&rest)), err));
        } else {
            break;
        }
    }
    return BL_OK;
}

bl_status bl_inp_data(bl_inp *in, char **line, bl_origin *at, bl_error *err)
{
    BL_TRY(settle(&in->deck, err));
    *line = in->deck.line && *in->deck.line != '*' ? in->deck.line : NULL;
    *at = in->deck.at;
    if (*line)
        bl_deck_advance(&in->deck);
    return BL_OK;
}

/* A keyword line that ends with a comma goes on, if the next line has an option on it. */
void bl_inp_read_keyword(bl_inp *in)
{
    memset((void *)in->option, 0, sizeof in->option);
    in->at = in->deck.at;
    char *rest = in->deck.line + 1;
    bool goes_on = bl_ends_with(rest, ",");
    in->keyword = bl_next_field(&rest);
    int count = 0;
    for (;;) {
        for (; rest && count < BL_INP_MOST_OPTIONS; count++) {
            char *field = bl_next_field(&rest);
            in->option[count][1] = split_option(field);
            in->option[count][0] = field;
        }
        if (bl_inp_option(in, "input"))
            return; /* the included file comes before the next line */
        bl_deck_advance(&in->deck);
        rest = in->deck.line ? bl_trim(in->deck.line) : NULL;
        if (!goes_on || !rest || *rest == '*' || !(strchr(rest, '=') || bl_same_name(rest, "generate")))
            return;
        goes_on = bl_ends_with(rest, ",");
    }
}
