#include "encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

uint32_t next_character(const char **text)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return NOT_UTF8;
    const unsigned more = 1U + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0x3fU >> more);
    for (unsigned k = 1; k <= more; k++) {
        if ((bytes[k] & 0xc0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[k] & 0x3fU);
    }
    if (code < least[more] || code >= NOT_UTF8 || (code >= 0xd800 && code <= 0xdfff))
        return NOT_UTF8;
    *text += more;
    return code;
}

bool is_utf8(const char *text)
{
    while (*text)
        if (next_character(&text) == NOT_UTF8)
            return false;
    return true;
}

static size_t line_at(const char *text, const char *place)
{
    size_t line = 1;
    for (; text < place; text++)
        line += *text == '\n';
    return line;
}

/* By the byte-order mark, or by the zeros that the first two characters of a header have. */
static const char *marked_encoding(const char *bytes, size_t size)
{
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xff\xfe\0\0", 4, "UTF-32LE"},
                 {"\0\0\xfe\xff", 4, "UTF-32BE"},
                 {"\xff\xfe", 2, "UTF-16LE"},
                 {"\xfe\xff", 2, "UTF-16BE"},
                 {"\xef\xbb\xbf", 3, "UTF-8"}};
    for (size_t k = 0; k < LENGTH_OF(marks); k++)
        if (size >= marks[k].size && memcmp(bytes, marks[k].mark, marks[k].size) == 0)
            return marks[k].encoding;
    if (size >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return "UTF-16LE";
    return size >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3] ? "UTF-16BE" : NULL;
}

static void refuse_binary(const char *name, const char *text, size_t size)
{
    if (size >= 4 && (memcmp(text, "PK\3\4", 4) == 0 || memcmp(text, "\xd0\xcf\x11\xe0", 4) == 0))
        fail("%s is a workbook or an archive; save the table as CSV", name);
    if (size >= 2 && memcmp(text, "\x1f\x8b", 2) == 0)
        fail("%s is compressed; unpack it first", name);
    const char *zero = memchr(text, 0, size);
    if (zero)
        fail("%s, line %zu: there is a zero byte, so this is not a text file", name,
             line_at(text, zero));
}

static char *convert(const char *name, const char *bytes, size_t size, const char *encoding)
{
    size_t room = 3 * size + 4;
    char *text = NEW(char, room + 1), *out = text, *in = (char *)bytes;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail("the encoding \"%s\" is unknown; 'iconv -l' lists those there are", encoding);
    const bool failed = iconv(converter, &in, &size, &out, &room) == (size_t)-1;
    const bool cut_short = failed && errno == EINVAL;
    iconv_close(converter);
    if (failed)
        fail("%s, line %zu: %s %s; name the file's encoding with --encoding", name,
             line_at(text, out),
             cut_short ? "the file ends within a character of" : "the text is not valid", encoding);
    refuse_binary(name, text, (size_t)(out - text));
    return text;
}

char *decode_text(const char *name, const char *bytes, size_t size, const char *encoding)
{
    const char *marked = marked_encoding(bytes, size);
    char *text = NULL;
    if (marked || encoding) {
        text = convert(name, bytes, size, marked ? marked : encoding);
    } else {
        refuse_binary(name, bytes, size);
        text = memcpy(NEW(char, size + 1), bytes, size);
        if (!is_utf8(text)) {
            text = convert(name, bytes, size, "WINDOWS-1252");
            warn("%s is not UTF-8 and is read as Windows-1252; --encoding names another", name);
        }
    }
    while (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    return text;
}
