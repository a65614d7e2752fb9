/* The header starts at the row with the most expected names, or else at the first that is no title.
 * It takes in the rows above and below that are no data either: those that leave cells to a heading
 * that spans them, or put words over columns of numbers. */
#include "header.h"

#include <math.h>
#include <string.h>

#include "numbers.h"

enum {
    MOST_TITLE_ROWS = 40,
    SAMPLE_ROWS = 20,
    LEAST_NUMBERED = 3,
    FIRST_YEAR = 1700,
    LAST_YEAR = 2200
};

/* ---- Cells ---- */

typedef enum content { BLANK, MARK, WORD, YEAR, NUMBER, CONTENT_COUNT } content;

static content content_at(const sheet *s, size_t row, size_t k)
{
    const char *text = text_at(s, row, k);
    if (!*text)
        return BLANK;
    reading found = read_cell(text, TPK_DECIMAL_POINT, s->from);
    if (found.kind == TPK_CELL_TEXT)
        found = read_cell(text, TPK_DECIMAL_COMMA, s->from);
    if (!is_number(found.kind))
        return found.kind == TPK_CELL_TEXT ? WORD : MARK;
    const bool is_year = strspn(text, "0123456789") == 4 && found.value >= FIRST_YEAR &&
                         found.value <= LAST_YEAR && found.value == floor(found.value);
    return is_year ? YEAR : NUMBER;
}

/* What most of the cells under this one are. Numbers win a tie. */
static content content_below(const sheet *s, size_t row, size_t k)
{
    size_t count[CONTENT_COUNT] = {0};
    for (size_t r = row + 1; r < s->count && r <= row + SAMPLE_ROWS; r++) {
        if (s->record[r].after_gap && count[NUMBER])
            break; /* notes may follow */
        count[content_at(s, r, k)]++;
    }
    if (count[WORD] > count[YEAR] + count[NUMBER])
        return WORD;
    if (count[YEAR] + count[NUMBER] == 0)
        return BLANK;
    return count[YEAR] > count[NUMBER] ? YEAR : NUMBER;
}

/* A word over numbers, or a year over numbers that are not years. */
static bool heads_numbers(const sheet *s, size_t row, size_t k)
{
    const content own = content_at(s, row, k);
    if (own != WORD && own != YEAR)
        return false;
    const content below = content_below(s, row, k);
    return below == NUMBER || (below == YEAR && own == WORD);
}

/* ---- Rows ---- */

static bool holds(const sheet *s, size_t row, content wanted)
{
    for (size_t k = 0; k < s->record[row].fields; k++)
        if (content_at(s, row, k) == wanted)
            return true;
    return false;
}

static size_t expected_in(const sheet *s, size_t row, const table_options *options)
{
    size_t count = 0;
    for (size_t k = 0; k < s->record[row].fields; k++) {
        bool is_expected = false;
        for (size_t e = 0; e < options->expected.count && *text_at(s, row, k); e++)
            is_expected |= same_name(text_at(s, row, k), options->expected.item[e]);
        count += is_expected && content_at(s, row, k) != NUMBER;
    }
    return count;
}

/* The reach that half of the first rows have at least. */
static size_t usual_reach(const sheet *s)
{
    size_t reach[MOST_TITLE_ROWS], count = 0, usual = 0;
    for (; count < s->count && count < MOST_TITLE_ROWS; count++)
        reach[count] = reach_of(s, count);
    for (size_t k = 0; k < count; k++) {
        size_t as_far = 0;
        for (size_t other = 0; other < count; other++)
            as_far += reach[other] >= reach[k];
        usual = 2 * as_far >= count && reach[k] > usual ? reach[k] : usual;
    }
    return usual;
}

/* Such as "Population", merged over some of the columns. */
static bool is_spanning_heading(const sheet *s, size_t row)
{
    const size_t k = first_filled(s, row);
    for (size_t m = 0; k > 0 && m < s->merge_count; m++)
        if (s->merges[m].top == s->record[row].line && s->merges[m].left == k &&
            s->merges[m].right > k)
            return true;
    return false;
}

/* The header of a table whose column of names has none. */
static bool heads_the_only_numbers(const sheet *s, size_t row)
{
    const size_t k = first_filled(s, row);
    return k > 0 && content_at(s, row + 1, k) == NUMBER;
}

static bool is_title(const sheet *s, size_t row, size_t usual)
{
    if (row + 1 == s->count)
        return false;
    const bool stands_apart = s->record[row + 1].after_gap;
    if (filled_in(s, row, MOST_COLUMNS) == 1 && (usual > 1 || reach_of(s, row + 1) > 1))
        return stands_apart || !(is_spanning_heading(s, row) || heads_the_only_numbers(s, row));
    return stands_apart && 3 * reach_of(s, row) <= 2 * usual;
}

bool numbers_the_columns(const sheet *s, size_t row)
{
    double before = 0, number = 0;
    bool is_over_words = false;
    for (size_t k = first_filled(s, row); k < reach_of(s, row); k++) {
        const char *text = text_at(s, row, k);
        number = number_in(text + (*text == '('));
        if (isnan(number))
            number = read_cell(text, TPK_DECIMAL_POINT, s->from).value;
        if (!(fabs(number) == before + 1 || (fabs(number) == before && before > LEAST_NUMBERED)))
            return false;
        before = fabs(number);
        is_over_words = is_over_words || content_below(s, row, k) == WORD;
    }
    return before >= LEAST_NUMBERED && is_over_words;
}

static bool is_merged_from_above(const sheet *s, size_t row)
{
    const size_t above = s->record[row - 1].line, line = s->record[row].line;
    for (size_t m = 0; m < s->merge_count; m++)
        if (s->merges[m].top <= above && s->merges[m].bottom >= line)
            return true;
    return false;
}

/* Whether this row names columns of numbers that the row above leaves blank, or lacks the name that
 * the rows of data begin with. */
static bool continues_header(const sheet *s, size_t row)
{
    if (holds(s, row, NUMBER))
        return false;
    const bool lacks_stub =
        first_filled(s, row) > 0 && content_below(s, row, first_filled(s, row) - 1) != BLANK;
    const bool is_tied_to_above = lacks_stub || is_merged_from_above(s, row);
    for (size_t k = 0; k < s->record[row].fields; k++) {
        const bool is_spanned = k > first_filled(s, row - 1) && !*text_at(s, row - 1, k);
        if ((is_tied_to_above || is_spanned) && heads_numbers(s, row, k))
            return true;
    }
    return false;
}

/* Words over columns of numbers, and no number. One such word could be a mistake, unless it is the
 * Census Bureau's. */
static bool describes_columns(const sheet *s, size_t row)
{
    if (holds(s, row, NUMBER) || holds(s, row, YEAR))
        return false;
    size_t evidence = 0;
    for (size_t k = 0; k < s->record[row].fields && evidence < 2; k++)
        if (heads_numbers(s, row, k))
            evidence +=
                strstr(text_at(s, row, k), "!!") || same_name(text_at(s, row, 0), "Geography") ? 2
                                                                                               : 1;
    return evidence >= 2;
}

/* Each number stands over numbers, and no word or year does. */
static bool is_like_the_rows_below(const sheet *s, size_t row)
{
    for (size_t k = 0; k < s->record[row].fields; k++)
        if (heads_numbers(s, row, k) ||
            (content_at(s, row, k) == NUMBER && content_below(s, row, k) == WORD))
            return false;
    return holds(s, row, NUMBER) && row + 1 < s->count;
}

/* Eurostat writes TIME over the names of the rows, beside the times. The next row has only the
 * headings of those names. */
bool names_the_stub(const sheet *s, size_t row)
{
    static const char *const times[] = {"time", "time period", "year", "period",
                                        "date", "zeit",        NULL};
    const size_t stub = row > 0 && row + 1 < s->count ? reach_of(s, row) : 0;
    if (!stub || stub >= reach_of(s, row - 1) || !is_among(text_at(s, row - 1, stub - 1), times) ||
        !strpbrk(text_at(s, row - 1, stub), "12"))
        return false;
    for (size_t k = 0; k < stub; k++)
        if (content_at(s, row, k) != WORD || strpbrk(text_at(s, row, k), "12"))
            return false;
    return true;
}

/* ---- The header ---- */

/* The row with the most expected names, or NOT_FOUND. A row of data may have one too, as Idaho's
 * "ID" is, so rows with numbers count only at the top. */
static size_t find_expected(const sheet *s, size_t first, const table_options *options)
{
    size_t best = NOT_FOUND, most = 0;
    for (size_t row = 0; row < s->count && row < MOST_TITLE_ROWS; row++) {
        const size_t count = expected_in(s, row, options);
        const bool is_sure = row <= first || (count > 1 && !most) || !holds(s, row, NUMBER);
        if (count > most && is_sure) {
            best = row;
            most = count;
        }
    }
    return best;
}

static size_t end_of_header(const sheet *s, size_t top)
{
    size_t end = top + 1;
    while (end + 1 < s->count && end - top < MOST_HEADER_ROWS &&
           (continues_header(s, end) || names_the_stub(s, end) || describes_columns(s, end) ||
            numbers_the_columns(s, end)))
        end++;
    return end;
}

/* The highest row from which a header would reach down to this one. */
static size_t top_above(const sheet *s, size_t row, size_t first)
{
    size_t top = row;
    while (top > first && row - top + 1 < MOST_HEADER_ROWS && !s->record[top].after_gap &&
           (continues_header(s, top) || names_the_stub(s, top) ||
            (describes_columns(s, top) && reach_of(s, top - 1) == reach_of(s, top))))
        top--;
    return top;
}

/* In a workbook, columns without a heading belong to the table while most rows fill them. */
static void measure(const sheet *s, header *head)
{
    const size_t end = head->end > head->top ? head->end : head->top + 1;
    for (size_t row = head->top; row < end; row++) {
        if (s->record[row].fault)
            fail("%s, line %zu: %s", s->from->name, s->record[row].line, s->record[row].fault);
        head->width = reach_of(s, row) > head->width ? reach_of(s, row) : head->width;
        head->fields = s->record[row].fields > head->fields ? s->record[row].fields : head->fields;
    }
    for (bool is_filled = !s->from->delimiter; is_filled; head->width += is_filled) {
        size_t rows = 0, filled = 0;
        for (; head->end + rows < s->count && rows < SAMPLE_ROWS; rows++)
            filled += *text_at(s, head->end + rows, head->width) != '\0';
        is_filled = 2 * filled > rows;
    }
}

header find_header(const sheet *s, const table_options *options)
{
    const size_t usual = usual_reach(s);
    size_t first = 0;
    while (first < MOST_TITLE_ROWS && is_title(s, first, usual))
        first++;
    for (size_t row = first + 1; row < s->count && row < MOST_TITLE_ROWS && !holds(s, row, NUMBER);
         row++)
        first = names_the_stub(s, row) ? row - 1 : first;
    const size_t named = find_expected(s, first, options);
    header head = {.top = named == NOT_FOUND ? first : top_above(s, named, first)};
    if (options->header_rows) {
        head.top = named != NOT_FOUND && named >= head.top + options->header_rows
                       ? named + 1 - options->header_rows
                       : head.top;
        head.end =
            options->header_rows < s->count - head.top ? head.top + options->header_rows : s->count;
    } else if (named == NOT_FOUND &&
               (options->may_lack_header || is_like_the_rows_below(s, first))) {
        head.end = head.top;
        if (!options->may_lack_header)
            warn("%s seems to have no header, so its columns are 1, 2 and so on; --header-rows 1 "
                 "takes the first row as one",
                 s->from->name);
    } else {
        head.end = end_of_header(s, head.top);
        if (head.end > head.top + 1)
            warn("%s, %s %zu: the header is taken to have %zu rows; --header-rows overrules that",
                 s->from->name, s->from->unit, s->record[head.top].line, head.end - head.top);
    }
    measure(s, &head);
    return head;
}
