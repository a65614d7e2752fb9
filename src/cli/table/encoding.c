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

char *put_character(char *out, uint32_t code)
{
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    const unsigned more = (unsigned)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> 6 * more);
    for (unsigned k = more; k-- > 0;)
        *out++ = (char)(0x80 | (code >> 6 * k & 0x3f));
    return out;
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

const char *marked_encoding(const char *bytes, size_t size)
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
    static const char *const signatures[][2] = {
        {"PK\3\4", "a workbook or an archive; give it its extension, such as .xlsx or .zip"},
        {"\xd0\xcf\x11\xe0", "a workbook; give it its extension, .xls"},
        {"\x1f\x8b", "compressed; unpack it first"},
        {"PAR1\x15", "Parquet; give it its extension, .parquet"},
        {"SQLite format 3", "a database; if it is a GeoPackage, give it its extension, .gpkg"},
        {"<?xml", "XML; if it is a map, give it its extension, .kml or .gml"},
        {"{\"type\":", "JSON; if it is a map, give it its extension, .geojson or .topojson"},
        {"%PDF-", "a PDF, and not a table"}};
    for (size_t k = 0; k < LENGTH_OF(signatures); k++)
        if (size >= strlen(signatures[k][0]) &&
            memcmp(text, signatures[k][0], strlen(signatures[k][0])) == 0)
            fail("%s is %s", name, signatures[k][1]);
    const char *zero = memchr(text, 0, size);
    if (zero)
        fail("%s, line %zu: there is a zero byte, so this is not a text file", name,
             line_at(text, zero));
}

/* Returns 0, or the reason why the text stops at *end. */
static int transcode(const char *bytes, size_t size, const char *encoding, char **text, char **end)
{
    size_t room = 4 * size + 8;
    char *in = (char *)bytes;
    *end = *text = NEW(char, room + 4);
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        fail("the encoding \"%s\" is unknown; 'iconv -l' lists those there are", encoding);
    const int reason = iconv(converter, &in, &size, end, &room) == (size_t)-1 ? errno : 0;
    /* Some encodings hold a letter back, in case an accent follows it. */
    (void)iconv(converter, NULL, NULL, end, &room);
    iconv_close(converter);
    return reason;
}

static char *convert_text(const char *name, const char *bytes, size_t size, const char *encoding)
{
    char *text = NULL, *end = NULL;
    const int reason = transcode(bytes, size, encoding, &text, &end);
    if (reason)
        fail("%s, line %zu: %s %s; name the file's encoding with --encoding", name,
             line_at(text, end),
             reason == EINVAL ? "the file ends within a character of" : "the text is not valid",
             encoding);
    refuse_binary(name, text, (size_t)(end - text));
    return text;
}

char *convert_field(const char *name, const char *field, const char *encoding)
{
    char *text = NULL, *end = NULL;
    const int reason = transcode(field, strlen(field), encoding, &text, &end);
    if (reason && reason != EINVAL)
        fail("%s has text that is not valid %s; name its encoding with --encoding", name, encoding);
    return text;
}

/* A file that is UTF-8 but for a few bytes was pasted together, and only those are converted. */
static char *guess_at(const char *name, const char *text, size_t size)
{
    size_t whole = 0, stray = 0;
    const char *first = NULL;
    for (const char *next = text; *next;) {
        const char *at = next;
        const uint32_t c = next_character(&next);
        stray += c == NOT_UTF8;
        whole += c >= 0x80 && c != NOT_UTF8;
        first = c == NOT_UTF8 && !first ? at : first;
    }
    if (whole == 0 || 2 * whole < stray) {
        char *converted = convert_text(name, text, size, "WINDOWS-1252");
        warn("%s is not UTF-8 and is read as Windows-1252; --encoding names another", name);
        return converted;
    }
    char *mended = NEW(char, size + 2 * stray + 1), *out = mended;
    const char *meaning[256] = {0};
    for (const char *next = text; *next;) {
        const char *at = next;
        if (next_character(&next) != NOT_UTF8) {
            out = (char *)memcpy(out, at, (size_t)(next - at)) + (next - at);
            continue;
        }
        const char **known = &meaning[(unsigned char)*at];
        if (!*known)
            *known = strchr("\x81\x8d\x8f\x90\x9d", *at)
                         ? "\ufffd"
                         : convert_text(name, at, 1, "WINDOWS-1252");
        out = stpcpy(out, *known);
    }
    warn("%s, line %zu: %zu stray byte%s in UTF-8 text read as Windows-1252; --encoding names the "
         "file's encoding",
         name, line_at(text, first), stray, plural(stray));
    return mended;
}

char *decode_text(const char *name, const char *bytes, size_t size, const char *encoding)
{
    const char *marked = marked_encoding(bytes, size);
    char *text = NULL;
    if (marked || encoding) {
        text = convert_text(name, bytes, size, marked ? marked : encoding);
    } else {
        refuse_binary(name, bytes, size);
        text = memcpy(NEW(char, size + 1), bytes, size);
        text = is_utf8(text) ? text : guess_at(name, text, size);
    }
    while (strncmp(text, "\xef\xbb\xbf", 3) == 0)
        text += 3;
    return text;
}
