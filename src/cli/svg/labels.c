#include "labels.h"

#include <math.h>
#include <string.h>

#include "markup.h"

enum { LONGEST_LABEL = 80 };
static const double LEADING = 1.1, PADDING = 1.1, LEAST_SIZE = 7, MOST_SIZE = 16;

/* Lines end at the given places in the text, of which the last is its length. */
static label broken_at(const char *text, const size_t *end, size_t lines)
{
    label l = {.lines = lines};
    for (size_t k = 0, start = 0; k < lines; start = end[k++] + 1) {
        l.line[k] = text_of("%.*s", (int)(end[k] - start), text + start);
        const double height = LEADING * fabs((double)k - (double)(lines - 1) / 2) + 0.5;
        l.reach = fmax(l.reach, PADDING * hypot(width_of(l.line[k]) / 2, height));
    }
    return l;
}

static label tighter(label a, label b) { return b.reach < a.reach ? b : a; }

label shape_label(const char *text)
{
    const size_t length = strlen(text);
    label best = broken_at(text, &length, 1);
    for (size_t first = 1; first + 1 < length && length <= LONGEST_LABEL; first++) {
        if (text[first] != ' ')
            continue;
        best = tighter(best, broken_at(text, (size_t[]){first, length}, 2));
        for (size_t second = first + 2; second + 1 < length; second++)
            if (text[second] == ' ')
                best = tighter(best, broken_at(text, (size_t[]){first, second, length}, 3));
    }
    return best;
}

double font_size_for(const label *l, double radius)
{
    const double size = fmin(radius / l->reach, MOST_SIZE);
    return size < LEAST_SIZE || !*l->line[0] ? 0 : size;
}

void put_label(FILE *out, const label *l)
{
    /* Not every renderer knows dominant-baseline, so the baseline is lowered by hand. */
    const double first = 0.35 - LEADING * (double)(l->lines - 1) / 2;
    for (size_t k = 0; k < l->lines; k++) {
        fprintf(out, "<tspan x=\"0\" dy=\"%.2fem\">", k ? LEADING : first);
        put_escaped(out, l->line[k]);
        fputs(k + 1 < l->lines ? " </tspan>" : "</tspan>", out);
    }
}
