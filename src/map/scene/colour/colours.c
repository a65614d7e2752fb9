#include "colours.h"

#include <string.h>

#include "base/geometry.h"

enum { BLUE_SHIFT = 0, GREEN_SHIFT = 8, RED_SHIFT = 16, CHANNEL_BITS = 8, FULL_CHANNEL = 255 };
enum { LONGEST_SCHEME = 12 };

typedef struct named_colour {
    const char *name;
    uint32_t colour;
} named_colour;

typedef struct scheme {
    const char *name;
    tpk_colours_kind kind;
    size_t count;
    uint32_t colour[LONGEST_SCHEME];
} scheme;

#include "colour_names.h"

/* R's palettes end each colour with FF, for opaque. */
static bool read_hexadecimal(const char *digits, uint32_t *colour)
{
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    if (count == 8 && tpk_same_word(digits + 6, "ff"))
        count = 6;
    else if (digits[count] || (count != 3 && count != 6))
        return false;
    *colour = 0;
    for (size_t k = 0; k < 6; k++) {
        const char digit = digits[k * count / 6];
        *colour = *colour << 4 |
                  (uint32_t)(tpk_is_digit(digit) ? digit - '0' : tpk_lower(digit) - 'a' + 10);
    }
    return true;
}

static bool read_channels(const char *text, uint32_t *colour)
{
    *colour = 0;
    for (int k = 0; k < 3; k++) {
        double channel = 0;
        text += strspn(text, " ,");
        if (!tpk_read_number(&text, &channel) || channel < 0 || channel > FULL_CHANNEL)
            return false;
        *colour = *colour << CHANNEL_BITS | (uint32_t)round(channel);
    }
    return strcmp(text + strspn(text, " "), ")") == 0;
}

bool tpk_read_colour(const char *text, uint32_t *colour)
{
    if (*text == '#')
        return read_hexadecimal(text + 1, colour);
    if (tpk_starts_with(text, "rgb("))
        return read_channels(text + strlen("rgb("), colour);
    for (size_t k = 0; k < TPK_LENGTH_OF(named_colours); k++)
        if (tpk_same_word(text, named_colours[k].name)) {
            *colour = named_colours[k].colour;
            return true;
        }
    return false;
}

static bool read_scheme(const char *text, tpk_arena *arena, tpk_colours *colours)
{
    for (const scheme *s = schemes; s < schemes + TPK_LENGTH_OF(schemes); s++) {
        const char *rest = tpk_starts_with(text, s->name) ? text + strlen(s->name) : "?";
        const bool reversed = tpk_same_word(rest, "_r");
        if (*rest && !reversed)
            continue;
        colours->kind = s->kind;
        for (size_t k = 0; k < s->count; k++)
            TPK_APPEND(arena, colours->colour, colours->count,
                       s->colour[reversed ? s->count - 1 - k : k]);
        return true;
    }
    return false;
}

/* A comma ends an item, except within rgb(...) or within the name of a category. */
static const char *end_of_item(const char *text, const char **equals)
{
    *equals = strchr(text, '=');
    const char *at = *equals ? *equals : text;
    for (bool enclosed = false; *at && (enclosed || *at != ','); at++) {
        enclosed = *at == '(' || (enclosed && *at != ')');
        *equals = *at == '=' ? at : *equals;
    }
    return at;
}

tpk_status tpk_read_colours(const char *text, tpk_arena *arena, tpk_colours *colours,
                            tpk_error *error)
{
    *colours = (tpk_colours){.kind = strchr(text, '=') ? TPK_MAPPING : TPK_LIST};
    size_t named = 0;
    for (bool more = !read_scheme(text, arena, colours); more;) {
        const char *equals = NULL, *end = end_of_item(text, &equals);
        const char *word = tpk_trimmed(arena, equals ? equals + 1 : text, end);
        if (arena->failed)
            break;
        uint32_t colour = 0;
        if (!tpk_read_colour(word, &colour))
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`colors`: \"%.60s\" is not a colour such as #d22532 or teal, nor a "
                            "scheme such as Blues, RdBu_r or viridis",
                            word);
        if (colours->kind == TPK_MAPPING && !equals)
            return TPK_FAIL(error, TPK_ERROR_INVALID,
                            "`colors`: \"%.60s\" has no category before it; write CATEGORY=COLOUR "
                            "for all or for none",
                            word);
        TPK_APPEND(arena, colours->colour, colours->count, colour);
        if (equals)
            TPK_APPEND(arena, colours->category, named, tpk_trimmed(arena, text, equals));
        more = *end != '\0';
        text = end + more;
    }
    return arena->failed ? TPK_OUT_OF_MEMORY(error) : TPK_OK;
}

static double channel_of(uint32_t colour, int shift) { return colour >> shift & FULL_CHANNEL; }

uint32_t tpk_mixed(uint32_t from, uint32_t to, double share)
{
    uint32_t mixed = 0;
    for (int shift = BLUE_SHIFT; shift <= RED_SHIFT; shift += CHANNEL_BITS)
        mixed |=
            (uint32_t)round((1 - share) * channel_of(from, shift) + share * channel_of(to, shift))
            << shift;
    return mixed;
}

uint32_t tpk_colour_along(const tpk_colours *colours, double place)
{
    TPK_ASSERT(colours->count > 0);
    const double at = clamp(place, 0, 1) * (double)(colours->count - 1);
    return tpk_mixed(colours->colour[(size_t)at], colours->colour[(size_t)ceil(at)],
                     at - floor(at));
}

double tpk_luminance(uint32_t colour)
{
    /* The weights of sRGB, with a square for its gamma. */
    const double red = 0.21, green = 0.72, blue = 0.07;
    return (red * square(channel_of(colour, RED_SHIFT)) +
            green * square(channel_of(colour, GREEN_SHIFT)) +
            blue * square(channel_of(colour, BLUE_SHIFT))) /
           square(FULL_CHANNEL);
}
