#include "label_shape.h"

#include <string.h>

enum { LONGEST_NAME = 120 };
static const double LARGEST_FONT_SIZE = 20, BASE_FONT_SIZE = 3.5,
                    FONT_SIZE_PER_RADIUS = 0.2; /* in pixels */
static const double PADDING = 0.06;             /* in sizes of the type */
/* In a symbol of this radius, a name that has less than this slack on one line looks better on two.
 */
static const double LEAST_RADIUS_TO_PREFER_BREAKS = 2.5, ONE_LINE_SLACK = 1.1;

double tpk_type_size_for(double radius)
{
    return round(2 * clamp(FONT_SIZE_PER_RADIUS * radius + BASE_FONT_SIZE, TPK_SMALLEST_TYPE,
                           LARGEST_FONT_SIZE)) /
           2;
}

/* The radius of the smallest symbol that holds the label. */
static double reach_of(const tpk_label *label, tpk_label_space space)
{
    double reach = 0;
    for (size_t k = 0; k < label->lines; k++) {
        const double away = fabs((double)k - (double)(label->lines - 1) / 2);
        const vec2 corner = {tpk_width_of(label->line[k], space.font) / 2,
                             TPK_LABEL_LEADING * away + TPK_CAPITAL_HEIGHT / 2};
        reach =
            greater(reach, space.symbol == TPK_SQUARE ? greater(corner.x, corner.y) + 2 * PADDING
                                                      : length(corner));
    }
    return reach + PADDING * greater(reach - 1, 1);
}

/* A line may end before a space, or after a hyphen or slash. */
static bool may_break(const char *at)
{
    return *at == ' ' || ((at[-1] == '-' || at[-1] == '/') && *at);
}

/* The tightest of the labels that set `rest` on so many more lines. */
static tpk_label tightest(tpk_label begun, tpk_line rest, size_t lines, const char *value,
                          tpk_label_space space)
{
    if (lines == 1) {
        if (rest.start < rest.end)
            begun.line[begun.lines++] = rest;
        begun.ends_with_value = value != NULL;
        if (value)
            begun.line[begun.lines++] = tpk_whole(value);
        return begun;
    }
    tpk_label best = {0};
    begun.lines++;
    for (const char *at = rest.start + 1; at + 1 < rest.end; at++) {
        if (!may_break(at))
            continue;
        begun.line[begun.lines - 1] = (tpk_line){rest.start, at};
        const tpk_label trial =
            tightest(begun, (tpk_line){at + (*at == ' '), rest.end}, lines - 1, value, space);
        if (trial.lines && (!best.lines || reach_of(&trial, space) < reach_of(&best, space)))
            best = trial;
    }
    return best;
}

tpk_label tpk_fit_label(const char *name, const char *value, tpk_label_space space)
{
    const tpk_line text = tpk_whole(name);
    const ptrdiff_t bytes = text.end - text.start;
    if (space.is_one_line) {
        const tpk_label label = tightest((tpk_label){0}, text, 1, value, space);
        const bool fits =
            label.lines == 1 && tpk_width_of(label.line[0], space.font) <= 2 * space.radius;
        return fits ? label : (tpk_label){0};
    }
    for (size_t lines = 1; lines < TPK_MOST_LINES && bytes <= LONGEST_NAME; lines++) {
        if (lines > 1 && (bytes < 3 || space.radius < TPK_LABEL_LEADING * (double)lines / 2))
            break;
        const tpk_label label = tightest((tpk_label){0}, text, lines, value, space);
        const double slack =
            lines == 1 && strchr(name, ' ') && space.radius > LEAST_RADIUS_TO_PREFER_BREAKS
                ? ONE_LINE_SLACK
                : 1;
        if (label.lines && slack * reach_of(&label, space) <= space.radius)
            return label;
    }
    return (tpk_label){0};
}
