/* A scanner that walks JSON once, from start to end. It builds no tree, allocates nothing and
 * leaves the bytes as they are:
 *
 *     if (tpk_json_enter(&json, '{'))
 *         while (tpk_json_next(&json))
 *             use(json.key, tpk_json_value(&json));
 *
 * After a fault every call does nothing, so the caller checks once, at the end. */
#ifndef TPK_READ_JSON_H
#define TPK_READ_JSON_H

#include <stdbool.h>

#include "base/error.h"
#include "base/geometry.h"

enum { TPK_JSON_DEEPEST = 64 };

/* A number, true or false as it is written, or a string within its quotes, with its escapes. */
typedef struct tpk_json_token {
    const char *start, *end;
} tpk_json_token;

typedef struct tpk_json {
    const char *at, *end, *line_start;
    size_t line, depth;
    uint64_t objects; /* a bit for each depth: an object is open there, and not an array */
    bool is_first;    /* no item of the innermost has been read */
    tpk_json_token key;
    const char *fault; /* what was needed at `at`, or NULL */
} tpk_json;

static inline tpk_json tpk_json_of(const char *bytes, size_t size)
{
    return (tpk_json){.at = bytes, .end = bytes + size, .line_start = bytes, .line = 1};
}

/* Notes a fault here, unless there is one. `what` completes "the JSON needs ...", and lasts. */
void tpk_json_need(tpk_json *json, const char *what);

/* The next byte that is no space, or 0 at the end and after a fault. */
char tpk_json_peek(tpk_json *json);

/* Enters the next value if it begins with this bracket. Any other value is passed over. */
bool tpk_json_enter(tpk_json *json, char bracket);

/* Goes to the next item of the innermost array or object, or leaves that and returns false. */
bool tpk_json_next(tpk_json *json);

/* These two disregard the case of ASCII letters. */
bool tpk_json_is_word(tpk_json_token token, const char *word);
static inline bool tpk_json_is_key(const tpk_json *json, const char *key)
{
    return tpk_json_is_word(json->key, key);
}

/* Passes over the next value. The token is empty for null, an array or an object. NaN and Infinity,
 * which Python writes, count as null. */
tpk_json_token tpk_json_value(tpk_json *json);

/* Reads a number, which must be finite. */
double tpk_json_number(tpk_json *json);

/* Reads the items of an array that was just entered, and leaves it. They must be two numbers,
 * followed by anything or nothing. */
vec2 tpk_json_pair(tpk_json *json);

/* Writes the token's text and a 0, in at most one byte more than it has. Returns their end. */
char *tpk_json_decode(tpk_json_token token, char *out);

/* Checks that nothing is left, and gives the first fault with its line and column. */
tpk_status tpk_json_finish(tpk_json *json, tpk_error *error);

#endif
