#include "utf8.h"

enum { REPLACEMENT = 0xfffd };

uint32_t tpk_next_character(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return REPLACEMENT;
    const unsigned more = 1U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0x3fU >> more);
    for (unsigned k = 1; k <= more; k++) {
        if ((bytes[k] & 0xc0) != 0x80)
            return REPLACEMENT;
        code = code << 6 | (bytes[k] & 0x3fU);
    }
    if (code < least[more] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return REPLACEMENT;
    *text += more;
    return code;
}

char *tpk_put_character(char *out, uint32_t code)
{
    static const uint32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    const unsigned more = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> 6 * more);
    for (unsigned k = more; k-- > 0;)
        *out++ = (char)(0x80 | (code >> 6 * k & 0x3f));
    return out;
}

void tpk_drop_broken_characters(char *text)
{
    for (const char *next = text; *next;) {
        const char *start = next;
        if (tpk_next_character(&next) == REPLACEMENT && next == start + 1)
            continue;
        while (start < next)
            *text++ = *start++;
    }
    *text = '\0';
}
