#include "geojson_ids.h"

#include <cpl_vsi.h>
#include <string.h>

enum { FEATURE_DEPTH = 3, LONGEST_WORD = 40 };

typedef struct skimmer {
    const char *name;
    text_list ids;
    size_t depth, length;
    bool in_string, escaped, in_features, was_string, has_type;
    char word[LONGEST_WORD + 1], key[LONGEST_WORD + 1];
} skimmer;

static void add_letter(skimmer *s, char c)
{
    if (s->length < LONGEST_WORD && s->depth <= FEATURE_DEPTH) {
        s->word[s->length++] = c;
        s->word[s->length] = '\0';
    }
}

static void end_member(skimmer *s)
{
    if (!s->in_features || s->depth != FEATURE_DEPTH || !s->ids.count)
        return;
    if (strcmp(s->key, "type") == 0 && strcmp(s->word, "Feature") != 0)
        fail("%s, feature %zu: its type is \"%s\", where GeoJSON has \"Feature\"", s->name,
             s->ids.count, s->word);
    s->has_type |= strcmp(s->key, "type") == 0;
    if (strcmp(s->key, "id") == 0 && !s->was_string && strcmp(s->word, "null") != 0)
        s->ids.item[s->ids.count - 1] = text_of("%s", s->word);
}

static void take_punctuation(skimmer *s, char c)
{
    if (c == ':') {
        memcpy(s->key, s->word, sizeof s->key);
        if (s->depth == 1)
            s->in_features = strcmp(s->key, "features") == 0;
    } else {
        if (c == ',' || c == '}')
            end_member(s);
        if (c == '}' && s->depth == FEATURE_DEPTH && s->in_features) {
            if (!s->has_type)
                fail("%s, feature %zu: it lacks \"type\": \"Feature\"", s->name, s->ids.count);
            s->has_type = false;
        }
        s->depth += (size_t)(c == '{' || c == '[') - (size_t)(s->depth && (c == '}' || c == ']'));
        if (c == '{' && s->depth == FEATURE_DEPTH && s->in_features)
            APPEND(s->ids.item, s->ids.count, "");
        *s->key = '\0';
    }
    *s->word = '\0';
    s->length = 0;
    s->was_string = false;
}

static void take(skimmer *s, char c)
{
    if (s->in_string) {
        s->in_string = s->escaped || c != '"';
        s->escaped = !s->escaped && c == '\\';
        if (s->in_string)
            add_letter(s, c);
        return;
    }
    switch (c) {
    case '"': s->in_string = s->was_string = true; break;
    case '{':
    case '}':
    case '[':
    case ']':
    case ':':
    case ',': take_punctuation(s, c); break;
    default:
        if (c > ' ')
            add_letter(s, c);
    }
}

text_list read_numeric_ids(const char *gdal_path, const char *name)
{
    enum { PIECE = 1 << 16 };
    skimmer s = {.name = name};
    char *piece = NEW(char, PIECE);
    VSILFILE *file = VSIFOpenL(gdal_path, "rb");
    if (!file)
        fail("cannot read %s", name);
    for (size_t got = PIECE; got == PIECE;) {
        got = VSIFReadL(piece, 1, PIECE, file);
        for (size_t k = 0; k < got; k++)
            take(&s, piece[k]);
    }
    (void)VSIFCloseL(file);
    return s.ids;
}
