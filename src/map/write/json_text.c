#include "exports.h"
#include "topopack_map.h"

enum { NOT_A_CHARACTER = 0xfffd };

void tpk_put_json_text(tpk_text *out, const char *text)
{
    tpk_put(out, "\"");
    while (*text) {
        const char *start = text;
        const uint32_t c = tpk_next_character(&text);
        if (c < ' ')
            tpk_put(out, "\\u%04x", (unsigned)c);
        else if (c == NOT_A_CHARACTER)
            tpk_put(out, "\\ufffd");
        else
            tpk_put(out, "%s%.*s", c == '"' || c == '\\' ? "\\" : "", (int)(text - start), start);
    }
    tpk_put(out, "\"");
}

void tpk_put_json_number(tpk_text *out, double number)
{
    char numeral[TPK_NUMERAL_SIZE] = "null";
    if (isfinite(number))
        tpk_format_number(number, numeral);
    tpk_put(out, "%s", numeral);
}

tpk_columns tpk_distinct_properties(tpk_columns properties, const char *const *reserved,
                                    tpk_arena *arena)
{
    tpk_columns kept = {0};
    for (size_t p = 0; p < properties.count; p++) {
        const tpk_column *c = &properties.column[p];
        bool is_taken = !*c->name;
        for (const char *const *name = reserved; *name; name++)
            is_taken |= tpk_same_word(*name, c->name);
        for (size_t k = 0; k < kept.count; k++)
            is_taken |= tpk_same_word(kept.column[k].name, c->name);
        if (!is_taken)
            TPK_APPEND(arena, kept.column, kept.count, *c);
    }
    return kept;
}

void tpk_put_properties(tpk_text *out, tpk_columns properties, size_t region)
{
    for (size_t k = 0; k < properties.count; k++) {
        const tpk_column *c = &properties.column[k];
        tpk_put(out, ",");
        tpk_put_json_text(out, c->name);
        tpk_put(out, ":");
        if (c->text)
            tpk_put_json_text(out, c->text[region]);
        else
            tpk_put_json_number(out, c->number[region]);
    }
}
