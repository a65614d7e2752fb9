#include "json.h"

#include <string.h>

#include "base/decimal.h"
#include "base/text.h"

enum { FIRST_SURROGATE = 0xd800, SECOND_SURROGATE = 0xdc00, SURROGATES = 0x400 };
enum { FIRST_ASTRAL = 0x10000, REPLACEMENT = 0xfffd, HEX_DIGITS = 4, ESCAPE_SIZE = 6 };
enum { CONTINUATION_MASK = 0xc0, CONTINUATION = 0x80 }; /* of a later byte of a character */
static const char ESCAPES[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";

void tpk_json_need(tpk_json *json, const char *what)
{
    json->fault = json->fault ? json->fault : what;
}

static inline char peek(tpk_json *json)
{
    for (; json->at < json->end && !json->fault; json->at++) {
        const char c = *json->at;
        if (c == '\n') {
            json->line++;
            json->line_start = json->at + 1;
        } else if (c != ' ' && c != '\t' && c != '\r') {
            return c;
        }
    }
    return 0;
}

char tpk_json_peek(tpk_json *json) { return peek(json); }

static inline bool take(tpk_json *json, char wanted)
{
    const bool is_there = peek(json) == wanted;
    json->at += is_there;
    return is_there;
}

/* Of the escape \u that begins here, or -1. */
static int32_t unit_at(const char *at, const char *end)
{
    static const char digits[] = "0123456789abcdef";
    int32_t unit = end - at >= ESCAPE_SIZE && at[0] == '\\' && at[1] == 'u' ? 0 : -1;
    for (size_t k = ESCAPE_SIZE - HEX_DIGITS; k < ESCAPE_SIZE && unit >= 0; k++) {
        const char *digit = at[k] ? strchr(digits, tpk_lower(at[k])) : NULL;
        unit = digit ? 16 * unit + (int32_t)(digit - digits) : -1;
    }
    return unit;
}

/* After the opening quote. */
static tpk_json_token scan_string(tpk_json *json)
{
    const char *start = json->at, *at = start, *end = json->end;
    while (at < end && *at != '"' && *at != '\n') {
        const bool is_escape = *at == '\\';
        if (is_escape && !(at + 1 < end && at[1] && strchr(ESCAPES, at[1])) && unit_at(at, end) < 0)
            break;
        at += 1 + is_escape;
    }
    const bool is_closed = at < end && *at == '"';
    json->at = at + is_closed;
    if (!is_closed)
        tpk_json_need(json, at < end && *at == '\\' ? "another escape" : "a closing quote");
    return (tpk_json_token){start, is_closed ? at : start};
}

static const char *past_digits(tpk_json *json, const char *at)
{
    if (at == json->end || !tpk_is_digit(*at))
        tpk_json_need(json, "a value");
    while (at < json->end && tpk_is_digit(*at))
        at++;
    return at;
}

static tpk_json_token scan_word(tpk_json *json)
{
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    const size_t booleans = 2;
    const char *start = json->at, *end = json->end;
    for (size_t k = 0; start != end && !tpk_is_digit(*start) && k < TPK_LENGTH_OF(words); k++)
        if ((size_t)(end - start) >= strlen(words[k]) &&
            !memcmp(start, words[k], strlen(words[k]))) {
            json->at += strlen(words[k]);
            return (tpk_json_token){start, k < booleans ? json->at : start};
        }
    const char *at = past_digits(json, start + (start < end && *start == '-'));
    if (at < end && *at == '.')
        at = past_digits(json, at + 1);
    if (at < end && tpk_lower(*at) == 'e')
        at = past_digits(json, at + 1 + (at + 1 < end && (at[1] == '-' || at[1] == '+')));
    json->at = json->fault ? start : at;
    return (tpk_json_token){start, json->at};
}

bool tpk_json_enter(tpk_json *json, char bracket)
{
    if (peek(json) != bracket) {
        tpk_json_value(json);
        return false;
    }
    if (json->depth == TPK_JSON_DEEPEST) {
        tpk_json_need(json, "to be nested at most 64 deep");
        return false;
    }
    json->at++;
    json->depth++;
    json->objects = json->objects << 1 | (bracket == '{');
    json->is_first = true;
    return true;
}

bool tpk_json_next(tpk_json *json)
{
    const bool is_object = json->objects & 1, is_first = json->is_first;
    json->is_first = false;
    if (take(json, is_object ? '}' : ']')) {
        json->depth--;
        json->objects >>= 1;
        return false;
    }
    if (!is_first && !take(json, ','))
        tpk_json_need(json, is_object ? "a comma or }" : "a comma or ]");
    if (is_object && !take(json, '"'))
        tpk_json_need(json, "a name in quotes");
    if (is_object && !json->fault)
        json->key = scan_string(json);
    if (is_object && !take(json, ':'))
        tpk_json_need(json, "a colon");
    return !json->fault;
}

bool tpk_json_is_word(tpk_json_token token, const char *word)
{
    while (token.start < token.end && *word && tpk_lower(*token.start) == tpk_lower(*word)) {
        token.start++;
        word++;
    }
    return token.start == token.end && !*word;
}

tpk_json_token tpk_json_value(tpk_json *json)
{
    const char first = peek(json);
    if (first != '{' && first != '[' && !json->fault)
        return take(json, '"') ? scan_string(json) : scan_word(json);
    if (!json->fault && tpk_json_enter(json, first))
        while (tpk_json_next(json))
            tpk_json_value(json);
    return (tpk_json_token){json->at, json->at};
}

static inline double scan_number(tpk_json *json)
{
    double value = 0;
    const char *after = peek(json) ? tpk_scan_decimal(json->at, json->end, &value) : NULL;
    if (after && isfinite(value)) {
        json->at = after;
        return value;
    }
    tpk_json_need(json, "a finite number");
    return 0;
}

double tpk_json_number(tpk_json *json) { return scan_number(json); }

vec2 tpk_json_pair(tpk_json *json)
{
    vec2 pair = {.x = scan_number(json)};
    if (!take(json, ','))
        tpk_json_need(json, "a comma and a second number");
    pair.y = scan_number(json);
    json->is_first = false;
    while (tpk_json_next(json))
        tpk_json_value(json);
    return pair;
}

/* Advances past one \u or a pair. What is no character becomes U+FFFD. */
static uint32_t read_code_point(const char **at, const char *end)
{
    const uint32_t first = (uint32_t)unit_at(*at, end);
    *at += ESCAPE_SIZE;
    if (first - FIRST_SURROGATE >= 2 * SURROGATES)
        return first ? first : REPLACEMENT;
    const uint32_t second = (uint32_t)unit_at(*at, end) - SECOND_SURROGATE;
    if (first >= SECOND_SURROGATE || second >= SURROGATES)
        return REPLACEMENT;
    *at += ESCAPE_SIZE;
    return FIRST_ASTRAL + (first - FIRST_SURROGATE) * SURROGATES + second;
}

char *tpk_json_decode(tpk_json_token token, char *out)
{
    for (const char *at = token.start; at < token.end;)
        if (*at != '\\') {
            *out++ = *at++;
        } else if (at[1] == 'u') {
            out = tpk_put_character(out, read_code_point(&at, token.end));
        } else {
            *out++ = MEANINGS[strchr(ESCAPES, at[1]) - ESCAPES];
            at += 2;
        }
    *out = '\0';
    return out + 1;
}

tpk_status tpk_json_finish(tpk_json *json, tpk_error *error)
{
    peek(json);
    if (json->at < json->end)
        tpk_json_need(json, "to end");
    if (!json->fault)
        return TPK_OK;
    size_t column = 1;
    for (const char *at = json->line_start; at < json->at; at++)
        column += (*at & CONTINUATION_MASK) != CONTINUATION;
    return TPK_FAIL(error, TPK_ERROR_INVALID, "line %zu, column %zu: the JSON needs %s %s",
                    json->line, column, json->fault,
                    json->at < json->end ? "here" : "where it ends");
}
