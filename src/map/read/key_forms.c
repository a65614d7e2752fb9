#include "key_forms.h"

#include <string.h>

#include "base/geometry.h"

static const char DIGITS[] = "0123456789", PUNCTUATION[] = "-.,'`/_:;()\"";
static const char CAPITALS_AND_DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

/* ---- Spelling ---- */

static void drop_zeros(tpk_text *out, size_t start)
{
    const char *key = tpk_string(out) + start;
    if (out->length <= start || *key != '0' || key[strspn(key, DIGITS)])
        return;
    const size_t length = out->length - start, zeros = fewer(strspn(key, "0"), length - 1);
    memmove(out->bytes + start, key + zeros, length - zeros);
    tpk_cut_back(out, out->length - zeros);
}

void tpk_put_without_zeros(tpk_text *out, const char *key)
{
    const size_t start = out->length, digits = strspn(key, DIGITS);
    if (key[digits])
        return;
    tpk_put_bytes(out, key, digits);
    drop_zeros(out, start);
}

/* The code in a Census GEO_ID such as 0400000US01, or a key that our own CSV had to defuse. */
static const char *without_prefix(const char *key)
{
    const char *code = strstr(key, "US");
    if (code && code - key >= 7 && code - key <= 9 && strspn(key, DIGITS) >= 3 && code[2] &&
        !code[2 + strspn(code + 2, DIGITS)])
        return code + 2;
    return key + (key[0] == '\'' && key[1] && strchr("=+-@ \t\r", key[1]));
}

static void put_spelling(tpk_text *out, const char *key, const char *end)
{
    const size_t start = out->length;
    tpk_put_folded(out, key, end);
    if (out->length == start)
        return;
    const char *folded = out->bytes + start;
    size_t length = out->length - start;
    while (length > 1 && folded[length - 1] == '*')
        length--;
    const size_t digits = strspn(folded, DIGITS);
    if (digits && folded[digits] == '.' && digits + 1 + strspn(folded + digits + 1, "0") == length)
        length = digits;
    tpk_cut_back(out, start + length);
    drop_zeros(out, start);
}

void tpk_put_spelling(tpk_text *out, const char *key)
{
    key = without_prefix(key);
    put_spelling(out, key, strchr(key, '\0'));
}

/* Before a digit it may be a sign or part two numbers, as in -99 and 1.10, and so it stays. */
static void drop_punctuation(tpk_text *out, size_t start)
{
    size_t kept = start;
    for (size_t k = start; k < out->length; k++) {
        const bool follows_letter = kept > start && !tpk_is_digit(out->bytes[kept - 1]);
        if (out->bytes[k] >= 'a' || tpk_is_digit(out->bytes[k]) ||
            !strchr(PUNCTUATION, out->bytes[k]) ||
            (tpk_is_digit(out->bytes[k + 1]) && !follows_letter))
            out->bytes[kept++] = out->bytes[k];
    }
    tpk_cut_back(out, kept);
}

void tpk_put_without_punctuation(tpk_text *out, const char *key)
{
    const size_t start = out->length;
    tpk_put_spelling(out, key);
    drop_punctuation(out, start);
}

/* ---- Footnotes ---- */

/* Folding would turn a raised digit into a plain one. */
static size_t length_before_raised_mark(const char *key)
{
    const char *at = key;
    for (const char *next = at; *next; at = next) {
        const uint32_t c = tpk_next_character(&next);
        if (c == 0xb9 || c == 0xb2 || c == 0xb3 || c == 0x2020 || c == 0x2021 || c == 0x207d ||
            (c >= 0x2070 && c <= 0x2079))
            break;
    }
    return (size_t)(at - key);
}

size_t tpk_length_before_footnote(const char *key)
{
    enum { LONGEST_MARK = 8, MOST_DIGITS = 2 };
    size_t end = length_before_raised_mark(key);
    if (end && strchr(")]", key[end - 1])) {
        const bool is_round = key[end - 1] == ')';
        for (size_t size = 2; size <= fewer(end, (is_round ? MOST_DIGITS : LONGEST_MARK) + 2);
             size++)
            if (key[end - size] == (is_round ? '(' : '['))
                return end - size;
    }
    while (end && strchr("*#@&$^ ", key[end - 1]))
        end--;
    const size_t unsigned_end = end;
    end -= end && strchr(")/", key[end - 1]);
    const size_t digits_end = end;
    while (end && digits_end - end < MOST_DIGITS && tpk_is_digit(key[end - 1]))
        end--;
    const bool is_mark =
        end < digits_end && end > 0 && (key[end - 1] == ' ' || digits_end < unsigned_end);
    return is_mark ? end : unsigned_end;
}

void tpk_put_without_footnote(tpk_text *out, const char *key)
{
    key = without_prefix(key);
    const size_t start = out->length, length = tpk_length_before_footnote(key);
    if (key[length])
        put_spelling(out, key, key + length);
    drop_punctuation(out, start);
}

/* ---- A code and a name ---- */

typedef struct parts {
    const char *code, *code_end, *name, *name_end;
} parts;

static bool is_code(const char *start, const char *end, bool needs_digit)
{
    bool has_digit = false;
    for (const char *c = start; c < end; c++) {
        if (!strchr(CAPITALS_AND_DIGITS, *c) && !(c > start && strchr("-._", *c)))
            return false;
        has_digit |= tpk_is_digit(*c);
    }
    return end > start && (has_digit || !needs_digit);
}

/* A code without a digit could be a word of the name, unless brackets or a dash set it apart. */
static parts parts_of(const char *key)
{
    const char *end = strchr(key, '\0');
    const char *open = strrchr(key, end > key && end[-1] == ']' ? '[' : '(');
    if (open && open > key && strchr(")]", end[-1]) && is_code(open + 1, end - 1, false))
        return (parts){open + 1, end - 1, key, open};
    const char *code = key + strspn(key, " (["), *code_end = code + strcspn(code, " :)]");
    const char *name = code_end + strspn(code_end, " :)]-");
    const bool is_set_apart = name > code_end + strspn(code_end, " ");
    if (*name && !tpk_is_digit(*name) && is_code(code, code_end, !is_set_apart))
        return (parts){code, code_end, name, end};
    return (parts){0};
}

bool tpk_has_code_and_name(const char *key) { return parts_of(key).code != NULL; }

void tpk_put_code_part(tpk_text *out, const char *key)
{
    const parts p = parts_of(key);
    const size_t start = out->length;
    if (p.code)
        put_spelling(out, p.code, p.code_end);
    drop_punctuation(out, start);
}

void tpk_put_name_part(tpk_text *out, const char *key)
{
    const parts p = parts_of(key);
    const size_t start = out->length;
    if (p.code)
        put_spelling(out, p.name, p.name_end);
    drop_punctuation(out, start);
}

const char **tpk_forms_of(tpk_key_form *form, const char *const *keys, size_t count,
                          tpk_arena *arena)
{
    tpk_text all = {.arena = arena};
    for (size_t k = 0; k < count; k++) {
        form(&all, keys[k] ? keys[k] : "");
        tpk_put_bytes(&all, "", 1);
    }
    const char **forms = TPK_NEW(arena, const char *, count);
    const char *next = all.bytes;
    for (size_t k = 0; k < count && !arena->failed; k++, next += strlen(next) + 1)
        forms[k] = next;
    return forms;
}
