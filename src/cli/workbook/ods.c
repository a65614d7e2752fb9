/* OpenDocument. content.xml has the styles and then all the sheets, so it is read once for their
 * names and once for the cells of one. A row or cell may stand for many that are alike. */
#include <stdlib.h>

#include "sheet_builder.h"
#include "xml.h"

static const char CONTENT[] = "content.xml";
enum { MOST_STYLES = 4096, MOST_SPACES = 100 };

/* ---- Styles and sheets ---- */

typedef struct survey {
    workbook book;
    const char *style;        /* that is being read */
    text_list hidden, raised; /* the styles of hidden sheets, and of superscripts */
} survey;

static bool has_style(text_list styles, const char **attributes)
{
    for (size_t k = 0; k < styles.count; k++)
        if (is(styles.item[k], attribute(attributes, "style-name")))
            return true;
    return false;
}

static void start_in_survey(void *state, const char *name, const char **attributes)
{
    survey *s = state;
    if (is(name, "style")) {
        s->style = text_of("%s", attribute(attributes, "name"));
    } else if (is(name, "table-properties")) {
        if (is(attribute(attributes, "display"), "false") && s->hidden.count < MOST_STYLES)
            APPEND(s->hidden.item, s->hidden.count, s->style);
    } else if (is(name, "text-properties")) {
        const char *position = attribute(attributes, "text-position");
        if ((strncmp(position, "super", strlen("super")) == 0 || strtod(position, NULL) > 0) &&
            s->raised.count < MOST_STYLES)
            APPEND(s->raised.item, s->raised.count, s->style);
    } else if (is(name, "table")) {
        const sheet_entry entry = {.name = text_of("%s", attribute(attributes, "name")),
                                   .is_hidden = has_style(s->hidden, attributes)};
        APPEND(s->book.sheets, s->book.sheet_count, entry);
    }
}

/* ---- A sheet ---- */

typedef struct placed_cell {
    size_t column, repeats;
    workbook_cell cell;
} placed_cell;

typedef struct sheet_reader {
    const survey *styles;
    sheet_builder *into;
    size_t wanted, tables_seen;
    size_t line, row_repeats, next_column;
    placed_cell *row; /* its filled cells */
    size_t filled;
    placed_cell open; /* its text is NULL until the paragraphs give one */
    byte_list text;
    size_t depth, cell_depth; /* the second is 0 outside a cell */
    size_t
        unseen_depth; /* of the comment, drawing or superscript that is being passed over; else 0 */
    bool takes_text, lacks_result;
} sheet_reader;

static const char *currency_sign(const char *code)
{
    static const char *const signs[][2] = {{"USD", "$"},      {"EUR", "\u20ac"}, {"GBP", "\u00a3"},
                                           {"JPY", "\u00a5"}, {"BRL", "R$"},     {"INR", "\u20b9"},
                                           {"KRW", "\u20a9"}};
    for (size_t k = 0; k < LENGTH_OF(signs); k++)
        if (is(code, signs[k][0]))
            return signs[k][1];
    return "";
}

/* LibreOffice says so in a second type, beside a value of 0. */
static bool is_error(const char **attributes)
{
    for (; *attributes; attributes += 2)
        if (strstr(attributes[0], "value-type") && is(attributes[1], "error"))
            return true;
    return false;
}

/* Its text is NULL unless its attributes give a value. */
static workbook_cell typed_cell(const char **attributes)
{
    if (is_error(attributes))
        return (workbook_cell){0};
    const char *type = attribute(attributes, "value-type"), *value = attribute(attributes, "value");
    const char *date = attribute(attributes, "date-value");
    if (*value && is(type, "percentage"))
        return number_cell(100 * strtod(value, NULL), "%");
    if (*value && (is(type, "float") || is(type, "currency")))
        return number_cell(strtod(value, NULL), currency_sign(attribute(attributes, "currency")));
    return *date ? text_cell(date) : (workbook_cell){0};
}

static void start_cell(sheet_reader *r, const char **attributes, bool is_covered)
{
    r->open =
        (placed_cell){.column = r->next_column,
                      .repeats = count_in(attributes, "number-columns-repeated", 1),
                      .cell = is_covered ? (workbook_cell){.text = ""} : typed_cell(attributes)};
    r->lacks_result = *attribute(attributes, "formula") && !*attribute(attributes, "value-type");
    r->next_column += r->open.repeats;
    r->cell_depth = r->depth;
    r->text.length = 0;
    const size_t rows = count_in(attributes, "number-rows-spanned", 1),
                 columns = count_in(attributes, "number-columns-spanned", 1);
    const merge m = {.top = r->line,
                     .left = r->open.column,
                     .bottom = r->line + rows - 1,
                     .right = r->open.column + columns - 1};
    if (rows > 0 && columns > 0 && rows + columns > 2)
        APPEND(r->into->cells.merges, r->into->cells.merge_count, m);
}

static void start_in_cell(sheet_reader *r, const char *name, const char **attributes)
{
    const bool is_paragraph = r->depth == r->cell_depth + 1 && is(name, "p");
    const bool is_raised = is(name, "span") && has_style(r->styles->raised, attributes);
    r->open.cell.lost_superscript |= is_raised;
    r->lacks_result &= !is_paragraph;
    if (is_raised || is(name, "annotation") || is(name, "ruby-text") ||
        (r->depth == r->cell_depth + 1 && !is_paragraph))
        r->unseen_depth = r->depth;
    else if ((is_paragraph && r->text.length) || is(name, "line-break"))
        add_bytes(&r->text, "\n", 1);
    for (size_t k = 0;
         (is(name, "s") || is(name, "tab")) && k < count_in(attributes, "c", 1) && k < MOST_SPACES;
         k++)
        add_bytes(&r->text, " ", 1);
}

static void start_in_sheet(void *state, const char *name, const char **attributes)
{
    sheet_reader *r = state;
    r->depth++;
    r->tables_seen += is(name, "table");
    if (r->unseen_depth || r->tables_seen != r->wanted + 1)
        return;
    if (r->cell_depth) {
        start_in_cell(r, name, attributes);
    } else if (is(name, "table-cell") || is(name, "covered-table-cell")) {
        start_cell(r, attributes, is(name, "covered-table-cell"));
    } else if (is(name, "table-row")) {
        r->row_repeats = count_in(attributes, "number-rows-repeated", 1);
        r->next_column = r->filled = 0;
    }
    r->takes_text = r->cell_depth && r->depth > r->cell_depth && !r->unseen_depth;
}

static void end_cell(sheet_reader *r)
{
    add_bytes(&r->text, "", 0);
    /* A code that is padded with zeros is a number that shows them. */
    const char *shown = r->text.text;
    const bool is_padded = *shown == '0' && shown[1] && !shown[strspn(shown, "0123456789")];
    if (!r->open.cell.text || (is_padded && r->open.cell.is_typed))
        r->open.cell.text = *shown ? text_cell(shown).text : "";
    if (r->lacks_result && !*r->open.cell.text)
        r->open.cell.text = UNCALCULATED_CELL;
    if (*r->open.cell.text && r->open.repeats)
        APPEND(r->row, r->filled, r->open);
    r->cell_depth = 0;
}

static void end_row(sheet_reader *r)
{
    for (size_t repeat = 0; r->filled && repeat < r->row_repeats; repeat++)
        for (const placed_cell *c = r->row; c < r->row + r->filled; c++)
            for (size_t k = 0; k < c->repeats; k++)
                add_cell(r->into, r->line + repeat, c->column + k, c->cell);
    r->line += r->row_repeats;
    r->filled = 0;
}

static void end_in_sheet(void *state, const char *name)
{
    sheet_reader *r = state;
    if (r->depth == r->unseen_depth)
        r->unseen_depth = 0;
    else if (r->depth == r->cell_depth)
        end_cell(r);
    else if (!r->cell_depth && r->tables_seen == r->wanted + 1 && is(name, "table-row"))
        end_row(r);
    r->depth--;
    r->takes_text = r->cell_depth && r->depth > r->cell_depth && !r->unseen_depth;
}

static void read_cells(const workbook *book, size_t index, sheet_builder *into)
{
    sheet_reader r = {.styles = book->state, .into = into, .wanted = index, .line = 1};
    read_xml(&book->file, CONTENT,
             (xml_reader){&r, start_in_sheet, end_in_sheet, &r.text, &r.takes_text});
}

workbook open_ods(package file)
{
    survey *s = NEW(survey, 1);
    *s = (survey){.book = {.file = file, .read_cells = read_cells, .state = s}, .style = ""};
    if (!read_xml(&file, CONTENT, (xml_reader){.state = s, .start = start_in_survey}))
        fail("cannot read %s as a workbook; it may be damaged, or be of another format than its "
             "name says",
             file.name);
    return s->book;
}
