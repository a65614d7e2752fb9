#include "markup.h"

#include <string.h>

#include "table/encoding.h"

void put_escaped(FILE *out, const char *text)
{
    for (const char *start = text; *text; start = text) {
        const uint32_t c = next_character(&text);
        const bool control = (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0x7f;
        const char *entity = c == '<'   ? "&lt;"
                             : c == '>' ? "&gt;"
                             : c == '&' ? "&amp;"
                             : c == '"' ? "&quot;"
                                        : NULL;
        if (control || c == NOT_UTF8 || c == 0xfffe || c == 0xffff)
            fputs("\ufffd", out);
        else if (entity)
            fputs(entity, out);
        else
            fwrite(start, 1, (size_t)(text - start), out);
    }
}

void put_length(FILE *out, double length)
{
    char text[320];
    int used = snprintf(text, sizeof text, "%.2f", length);
    while (text[used - 1] == '0')
        used--;
    fwrite(text, 1, (size_t)(used - (text[used - 1] == '.')), out);
}

void put_attribute(FILE *out, const char *name, double length)
{
    fprintf(out, " %s=\"", name);
    put_length(out, length);
    putc('"', out);
}

void put_text(FILE *out, double x, double y, const char *style, const char *text)
{
    fputs("<text", out);
    put_attribute(out, "x", x);
    put_attribute(out, "y", y);
    fprintf(out, "%s%s>", *style ? " " : "", style);
    put_escaped(out, text);
    fputs("</text>\n", out);
}

static double width_of_character(uint32_t c)
{
    enum { FIRST_WIDE_SCRIPT = 0x1100 };
    if (c >= 0x80)
        return c >= FIRST_WIDE_SCRIPT ? 1 : 0.66;
    if (strchr(" .,:;'!|()-fijlrtI", (int)c))
        return 0.31;
    if (strchr("mMW@%", (int)c))
        return 0.9;
    return (c >= 'A' && c <= 'Z') || c == 'w' || c == '&' ? 0.73 : 0.57;
}

double width_of(const char *text)
{
    double width = 0;
    while (*text)
        width += width_of_character(next_character(&text));
    return width;
}
