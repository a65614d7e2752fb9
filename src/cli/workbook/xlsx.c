/* Office Open XML. workbook.xml lists the sheets, and its relationships say where each one is, with
 * the strings and the styles that they share. */
#include <stdlib.h>

#include "number_formats.h"
#include "xml.h"

enum { LETTERS = 26, ESCAPE_LENGTH = 7 /* as in _x000D_ */ };

/* ---- Rich text ---- */

/* The runs of a string that a spreadsheet shows on the line: no superscript, and no phonetic guide.
 */
typedef struct rich_text {
    byte_list shown;
    bool takes_text, is_raised, is_phonetic, lost_superscript;
} rich_text;

static void start_in_text(rich_text *r, const char *name, const char **attributes)
{
    if (is(name, "r"))
        r->is_raised = false;
    else if (is(name, "vertAlign"))
        r->is_raised = is(attribute(attributes, "val"), "superscript");
    else if (is(name, "rPh"))
        r->is_phonetic = true;
    r->takes_text = is(name, "v") || (is(name, "t") && !r->is_raised && !r->is_phonetic);
    r->lost_superscript |= is(name, "t") && r->is_raised;
}

static void end_in_text(rich_text *r, const char *name)
{
    r->takes_text = false;
    r->is_phonetic &= !is(name, "rPh");
}

/* Control characters are written as _x000D_. */
static void unescape(char *text)
{
    char *out = text;
    while (*text) {
        const bool is_escape = strncmp(text, "_x", 2) == 0 &&
                               strspn(text + 2, "0123456789ABCDEFabcdef") == 4 && text[6] == '_';
        const unsigned long code = is_escape ? strtoul(text + 2, NULL, 16) : 0;
        if (code > 0 && code < 0x80) {
            *out++ = (char)code;
            text += ESCAPE_LENGTH;
        } else {
            *out++ = *text++;
        }
    }
    *out = '\0';
}

static char *shown_text(rich_text *r)
{
    add_bytes(&r->shown, "", 0);
    return r->shown.text;
}

static void clear_text(rich_text *r) { *r = (rich_text){.shown = {.text = r->shown.text}}; }

static workbook_cell cell_of_text(rich_text *r)
{
    unescape(shown_text(r));
    workbook_cell cell = text_cell(r->shown.text);
    cell.lost_superscript = r->lost_superscript;
    return cell;
}

/* ---- What the sheets share ---- */

typedef struct custom_format {
    size_t id;
    number_format format;
} custom_format;

typedef struct shared_parts {
    workbook book;
    text_list ids, targets; /* of the relationships */
    const char *strings_member, *styles_member;
    bool counts_from_1904, is_among_cell_styles;
    bool asks_to_calculate; /* programs that write it give each formula the result 0 */
    rich_text text;
    workbook_cell *strings;
    custom_format *custom;
    number_format *styles;
    size_t string_count, custom_count, style_count;
} shared_parts;

static bool ends_with(const char *text, const char *end)
{
    return strlen(text) >= strlen(end) && is(text + strlen(text) - strlen(end), end);
}

static void start_in_relationships(void *state, const char *name, const char **attributes)
{
    shared_parts *s = state;
    if (!is(name, "Relationship"))
        return;
    const char *type = attribute(attributes, "Type"), *target = attribute(attributes, "Target");
    target = *target == '/' ? text_of("%s", target + 1) : text_of("xl/%s", target);
    if (ends_with(type, "/sharedStrings"))
        s->strings_member = target;
    else if (ends_with(type, "/styles"))
        s->styles_member = target;
    if (ends_with(type, "/worksheet") && s->ids.count < MOST_COLUMNS) {
        APPEND(s->ids.item, s->ids.count, text_of("%s", attribute(attributes, "Id")));
        APPEND(s->targets.item, s->targets.count, target);
    }
}

static bool is_set(const char **attributes, const char *name)
{
    return is(attribute(attributes, name), "1") || is(attribute(attributes, name), "true");
}

static void start_in_workbook(void *state, const char *name, const char **attributes)
{
    shared_parts *s = state;
    s->counts_from_1904 |= is(name, "workbookPr") && is_set(attributes, "date1904");
    s->asks_to_calculate |= is(name, "calcPr") && is_set(attributes, "fullCalcOnLoad");
    for (size_t k = 0; is(name, "sheet") && k < s->ids.count && s->book.sheet_count < s->ids.count;
         k++) {
        if (!is(s->ids.item[k], attribute(attributes, "id")))
            continue;
        const char *state_of_sheet = attribute(attributes, "state");
        const sheet_entry entry = {.name = text_of("%s", attribute(attributes, "name")),
                                   .is_hidden = *state_of_sheet && !is(state_of_sheet, "visible"),
                                   .member = s->targets.item[k]};
        APPEND(s->book.sheets, s->book.sheet_count, entry);
    }
}

static void start_in_strings(void *state, const char *name, const char **attributes)
{
    start_in_text(&((shared_parts *)state)->text, name, attributes);
}

static void end_in_strings(void *state, const char *name)
{
    shared_parts *s = state;
    end_in_text(&s->text, name);
    if (!is(name, "si"))
        return;
    APPEND(s->strings, s->string_count, cell_of_text(&s->text));
    clear_text(&s->text);
}

static void start_in_styles(void *state, const char *name, const char **attributes)
{
    shared_parts *s = state;
    const size_t id = count_in(attributes, "numFmtId", 0);
    if (is(name, "numFmt") && s->custom_count < MOST_COLUMNS) {
        const custom_format custom = {id, parse_number_format(attribute(attributes, "formatCode"))};
        APPEND(s->custom, s->custom_count, custom);
    } else if (is(name, "xf") && s->is_among_cell_styles) {
        number_format format = built_in_format(id);
        for (size_t k = 0; k < s->custom_count; k++)
            format = s->custom[k].id == id ? s->custom[k].format : format;
        APPEND(s->styles, s->style_count, format);
    }
    s->is_among_cell_styles |= is(name, "cellXfs");
}

static void end_in_styles(void *state, const char *name)
{
    ((shared_parts *)state)->is_among_cell_styles &= !is(name, "cellXfs");
}

/* ---- A sheet ---- */

typedef enum cell_type { NUMBER, SHARED_STRING, BOOLEAN, OWN_STRING } cell_type;

typedef struct sheet_reader {
    const shared_parts *shared;
    sheet_builder *into;
    size_t line, next_column, style;
    cell_type type;
    bool has_formula;
    rich_text text;
} sheet_reader;

/* Such as B12. Returns what follows it. */
static const char *read_address(const char *text, size_t *line, size_t *k)
{
    size_t letters = 0;
    for (; *text >= 'A' && *text <= 'Z' && letters <= MOST_COLUMNS; text++)
        letters = LETTERS * letters + (size_t)(*text - 'A' + 1);
    char *end = NULL;
    *line = strtoul(text, &end, 10);
    *k = letters - 1;
    return end;
}

static cell_type type_named(const char *name)
{
    if (!*name || is(name, "n"))
        return NUMBER;
    if (is(name, "s"))
        return SHARED_STRING;
    return is(name, "b") ? BOOLEAN : OWN_STRING;
}

static void start_in_sheet(void *state, const char *name, const char **attributes)
{
    sheet_reader *r = state;
    if (is(name, "c")) {
        if (*attribute(attributes, "r"))
            read_address(attribute(attributes, "r"), &r->line, &r->next_column);
        r->style = count_in(attributes, "s", 0);
        r->type = type_named(attribute(attributes, "t"));
        r->has_formula = false;
        clear_text(&r->text);
    } else if (is(name, "row")) {
        r->line = count_in(attributes, "r", r->line + 1);
        r->next_column = 0;
    } else if (is(name, "mergeCell")) {
        merge m = {0};
        const char *rest = read_address(attribute(attributes, "ref"), &m.top, &m.left);
        read_address(rest + (*rest == ':'), &m.bottom, &m.right);
        if (m.left <= m.right && m.right < MOST_COLUMNS)
            APPEND(r->into->cells.merges, r->into->cells.merge_count, m);
    } else {
        r->has_formula |= is(name, "f");
        start_in_text(&r->text, name, attributes);
    }
}

static workbook_cell cell_read_by(sheet_reader *r)
{
    const shared_parts *shared = r->shared;
    const char *text = shown_text(&r->text);
    char *end = NULL;
    const double number = strtod(text, &end);
    if (r->has_formula && r->type == NUMBER &&
        (!*text || (shared->asks_to_calculate && is(text, "0"))))
        return (workbook_cell){.text = UNCALCULATED_CELL};
    if (!*text)
        return (workbook_cell){.text = ""};
    if (r->type == OWN_STRING || *end)
        return cell_of_text(&r->text);
    if (r->type == BOOLEAN)
        return (workbook_cell){.text = number != 0 ? "TRUE" : "FALSE"};
    if (r->type == NUMBER)
        return formatted_cell(
            number, r->style < shared->style_count ? shared->styles[r->style] : built_in_format(0),
            shared->counts_from_1904);
    if (!(number >= 0 && number < (double)shared->string_count))
        fail("%s is damaged: row %zu refers to a text that it lacks", shared->book.file.name,
             r->line);
    return shared->strings[(size_t)number];
}

static void end_in_sheet(void *state, const char *name)
{
    sheet_reader *r = state;
    end_in_text(&r->text, name);
    if (is(name, "c"))
        add_cell(r->into, r->line, r->next_column++, cell_read_by(r));
}

static void read_cells(const workbook *book, size_t index, sheet_builder *into)
{
    sheet_reader r = {.shared = book->state, .into = into};
    const xml_reader reader = {&r, start_in_sheet, end_in_sheet, &r.text.shown, &r.text.takes_text};
    if (!read_xml(&book->file, book->sheets[index].member, reader))
        fail("%s is damaged: it lacks the sheet \"%s\"", book->file.name, book->sheets[index].name);
}

workbook open_xlsx(package file)
{
    shared_parts *s = NEW(shared_parts, 1);
    *s = (shared_parts){.book = {.file = file, .read_cells = read_cells, .state = s}};
    if (!read_xml(&file, "xl/_rels/workbook.xml.rels",
                  (xml_reader){.state = s, .start = start_in_relationships}) ||
        !read_xml(&file, "xl/workbook.xml", (xml_reader){.state = s, .start = start_in_workbook}))
        fail("cannot read %s as a workbook; it may be damaged, have a password, or be of another "
             "format than its name says",
             file.name);
    if (s->strings_member)
        read_xml(
            &file, s->strings_member,
            (xml_reader){s, start_in_strings, end_in_strings, &s->text.shown, &s->text.takes_text});
    if (s->styles_member)
        read_xml(&file, s->styles_member,
                 (xml_reader){.state = s, .start = start_in_styles, .end = end_in_styles});
    return s->book;
}
