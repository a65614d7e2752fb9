/* The old binary format. Its stream starts with what the sheets share: their list, the formats and
 * the texts. Each sheet follows, with a record for each cell in any order. */
#include <stdlib.h>
#include <string.h>

#include "biff.h"
#include "number_formats.h"

enum { WORKSHEET = 0x10, SUPERSCRIPT = 1, MOST_FORMATS = 1 << 16 };
enum { CELL_HEAD = 6, BIFF2_CELL_HEAD = 7, BIFF2_FORMAT_MASK = 0x3f };
enum { SHORT_NUMBER_SIZE = 6, MERGE_SIZE = 8, FONT_ESCAPEMENT = 8 };

/* ---- What the sheets share ---- */

typedef struct shared_records {
    workbook book;
    biff file;
    byte_span stream;
    size_t *sheet_offset;
    bool counts_from_1904;
    const char **format_code; /* by id; NULL for one that is built in */
    size_t format_count;      /* before BIFF5, the ids count the formats */
    number_format *styles;
    size_t *style_format, style_count;
    workbook_cell *strings;
    size_t string_count;
} shared_records;

static biff_record skipping(biff_record item, size_t bytes)
{
    item.data = span_after(item.data, bytes);
    return item;
}

static void read_format(shared_records *s, biff_record item)
{
    const size_t id = s->file.version < 5 ? s->format_count++ : (size_t)number_at(item.data, 0, 2);
    item = skipping(item, item.type == BIFF_FORMAT ? 2 : 0);
    s->format_code[id % MOST_FORMATS] =
        read_text(&s->file, &item, s->file.version == 8 ? 2 : 1).text;
}

/* The list has charts and macros too. */
static void read_sheet_entry(shared_records *s, biff_record item)
{
    enum { VISIBILITY = 4, KIND = 5, NAME = 6 };
    if (number_at(item.data, KIND, 1) != 0)
        return;
    s->sheet_offset = reserve(s->sheet_offset, s->book.sheet_count + 1, sizeof *s->sheet_offset);
    s->sheet_offset[s->book.sheet_count] = (size_t)number_at(item.data, 0, 4);
    const bool is_hidden = number_at(item.data, VISIBILITY, 1) % 4 != 0;
    item = skipping(item, NAME);
    const sheet_entry entry = {.name = read_text(&s->file, &item, 1).text, .is_hidden = is_hidden};
    APPEND(s->book.sheets, s->book.sheet_count, entry);
}

/* The count that the record gives is sometimes too high. */
static void read_strings(shared_records *s, biff_record item)
{
    const size_t count = (size_t)number_at(item.data, 4, 4);
    item = skipping(item, 8);
    while (s->string_count < count &&
           (item.data.size || first_record(&s->file, item.rest).type == BIFF_CONTINUE))
        APPEND(s->strings, s->string_count, read_text(&s->file, &item, 2));
}

static void read_shared_record(shared_records *s, biff_record item)
{
    biff *file = &s->file;
    switch (item.type) {
    case BIFF_PASSWORD: fail("%s has a password; save it without one", file->file_name);
    case BIFF_DATE_1904: s->counts_from_1904 = number_at(item.data, 0, 2) != 0; break;
    case BIFF_CODE_PAGE:
        file->encoding = encoding_of_code_page((unsigned)number_at(item.data, 0, 2));
        break;
    case BIFF_FONT:
        APPEND(file->is_raised, file->font_count,
               file->version >= 5 && number_at(item.data, FONT_ESCAPEMENT, 2) == SUPERSCRIPT);
        break;
    case BIFF_OLD_FORMAT:
    case BIFF_FORMAT: read_format(s, item); break;
    case BIFF_STYLE:
        APPEND(
            s->style_format, s->style_count,
            (size_t)(file->version < 5 ? number_at(item.data, 1, 1) : number_at(item.data, 2, 2)));
        break;
    case BIFF_SHEET: read_sheet_entry(s, item); break;
    case BIFF_STRINGS: read_strings(s, item); break;
    default: break;
    }
}

/* A cell of BIFF2 names its format, and no style. */
static void resolve_styles(shared_records *s)
{
    s->style_count = s->file.version == 2 ? BIFF2_FORMAT_MASK + 1 : s->style_count;
    s->styles = NEW(number_format, s->style_count);
    for (size_t k = 0; k < s->style_count; k++) {
        const size_t id = s->file.version == 2 ? k : s->style_format[k];
        s->styles[k] =
            s->format_code[id] ? parse_number_format(s->format_code[id]) : built_in_format(id);
    }
}

/* ---- A sheet ---- */

typedef struct placed_cell {
    size_t row, column, turn;
    workbook_cell cell;
} placed_cell;

typedef struct sheet_reader {
    const shared_records *shared;
    placed_cell *cells;
    size_t count;
    bool awaits_text; /* the last cell is a formula, whose text has a record of its own */
} sheet_reader;

static workbook_cell number_in_style(const shared_records *s, double value, size_t style)
{
    return formatted_cell(value, style < s->style_count ? s->styles[style] : built_in_format(0),
                          s->counts_from_1904);
}

static double double_of(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Thirty bits of an integer or of a double, which may be in hundredths. */
static double short_number(uint64_t bits)
{
    enum { IN_HUNDREDTHS = 1, IS_INTEGER = 2 };
    const uint64_t upper = bits & ~(uint64_t)(IN_HUNDREDTHS | IS_INTEGER);
    const double value =
        bits & IS_INTEGER ? (double)(int32_t)(uint32_t)upper / 4 : double_of(upper << 32);
    return bits & IN_HUNDREDTHS ? value / 100 : value;
}

static workbook_cell boolean_or_error(uint64_t value, bool is_error)
{
    static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0f] = "#VALUE!",
                                         [0x17] = "#REF!",  [0x1d] = "#NAME?",  [0x24] = "#NUM!"};
    if (!is_error)
        return (workbook_cell){.text = value ? "TRUE" : "FALSE"};
    return (workbook_cell){.text =
                               value < LENGTH_OF(errors) && errors[value] ? errors[value] : "#N/A"};
}

/* A result that is no number has the bits of a NaN. */
static workbook_cell result_of_formula(sheet_reader *r, byte_span result, size_t style)
{
    enum { TEXT, BOOLEAN, ERROR, NO_NUMBER = 0xffff };
    if (number_at(result, 6, 2) != NO_NUMBER)
        return number_in_style(r->shared, double_of(number_at(result, 0, 8)), style);
    const uint64_t kind = number_at(result, 0, 1);
    r->awaits_text = kind == TEXT;
    if (kind == BOOLEAN || kind == ERROR)
        return boolean_or_error(number_at(result, 2, 1), kind == ERROR);
    return (workbook_cell){.text = ""};
}

static workbook_cell shared_string(const shared_records *s, uint64_t index)
{
    if (index >= s->string_count)
        fail("%s is damaged: a cell refers to a text that it lacks", s->file.file_name);
    return s->strings[index];
}

/* Its text is NULL if the record is no cell. */
static workbook_cell cell_of_record(sheet_reader *r, biff_record item)
{
    const shared_records *s = r->shared;
    const bool is_biff2 = s->file.version == 2;
    const size_t style = (size_t)(is_biff2 ? number_at(item.data, 5, 1) & BIFF2_FORMAT_MASK
                                           : number_at(item.data, 4, 2));
    item = skipping(item, is_biff2 ? BIFF2_CELL_HEAD : CELL_HEAD);
    const byte_span value = item.data;
    switch (item.type) {
    case BIFF2_INTEGER: return number_in_style(s, (double)number_at(value, 0, 2), style);
    case BIFF_NUMBER: return number_in_style(s, double_of(number_at(value, 0, 8)), style);
    case BIFF_SHORT_NUMBER: return number_in_style(s, short_number(number_at(value, 0, 4)), style);
    case BIFF_SHARED_LABEL: return shared_string(s, number_at(value, 0, 4));
    case BIFF_LABEL: return read_text(&s->file, &item, is_biff2 ? 1 : 2);
    case BIFF_RICH_LABEL: return read_rich_label(&s->file, &item);
    case BIFF_FORMULA: return result_of_formula(r, value, style);
    case BIFF_BOOLEAN_OR_ERROR:
        return boolean_or_error(number_at(value, 0, 1), number_at(value, 1, 1) != 0);
    default: return (workbook_cell){0};
    }
}

static void place_cell(sheet_reader *r, byte_span data, size_t columns_on, workbook_cell cell)
{
    const placed_cell placed = {.row = (size_t)number_at(data, 0, 2),
                                .column = (size_t)number_at(data, 2, 2) + columns_on,
                                .turn = r->count,
                                .cell = cell};
    APPEND(r->cells, r->count, placed);
}

static void read_short_numbers(sheet_reader *r, byte_span data)
{
    byte_span item = span_after(data, 4);
    for (size_t k = 0; item.size >= SHORT_NUMBER_SIZE;
         k++, item = span_after(item, SHORT_NUMBER_SIZE))
        place_cell(r, data, k,
                   number_in_style(r->shared, short_number(number_at(item, 2, 4)),
                                   (size_t)number_at(item, 0, 2)));
}

static void read_merges(sheet *cells, byte_span data)
{
    for (byte_span item = span_after(data, 2); item.size >= MERGE_SIZE;
         item = span_after(item, MERGE_SIZE)) {
        const merge m = {.top = (size_t)number_at(item, 0, 2) + 1,
                         .bottom = (size_t)number_at(item, 2, 2) + 1,
                         .left = (size_t)number_at(item, 4, 2),
                         .right = (size_t)number_at(item, 6, 2)};
        if (m.left <= m.right && m.right < MOST_COLUMNS)
            APPEND(cells->merges, cells->merge_count, m);
    }
}

static void read_sheet_record(sheet_reader *r, biff_record item, sheet_builder *into)
{
    const biff *file = &r->shared->file;
    if (item.type == BIFF_SHORT_NUMBERS) {
        read_short_numbers(r, item.data);
    } else if (item.type == BIFF_MERGES) {
        read_merges(&into->cells, item.data);
    } else if (item.type == BIFF_STRING && r->awaits_text) {
        r->cells[r->count - 1].cell = read_text(file, &item, file->version == 2 ? 1 : 2);
        r->awaits_text = false;
    } else {
        const workbook_cell cell = cell_of_record(r, item);
        if (cell.text)
            place_cell(r, item.data, 0, cell);
    }
}

/* Of two records for one cell, the later holds, and so comes first. */
static int compare_places(const void *first, const void *second)
{
    const placed_cell *a = first, *b = second;
    if (a->row != b->row)
        return a->row < b->row ? -1 : 1;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    return (a->turn < b->turn) - (a->turn > b->turn);
}

/* A chart within the sheet has a beginning and an end of its own. */
static void read_cells(const workbook *book, size_t index, sheet_builder *into)
{
    const shared_records *s = book->state;
    sheet_reader r = {.shared = s};
    biff_record item = first_record(&s->file, span_after(s->stream, s->sheet_offset[index]));
    bool is_whole = item.type == BIFF_BOF;
    for (size_t depth = 1; depth && is_whole;) {
        item = first_record(&s->file, item.rest);
        is_whole = item.type != 0;
        depth = depth + (item.type == BIFF_BOF) - (item.type == BIFF_EOF);
        if (depth == 1)
            read_sheet_record(&r, item, into);
    }
    if (!is_whole)
        fail("%s is damaged or cut short, in the sheet \"%s\"", book->file.name,
             book->sheets[index].name);
    if (r.count)
        qsort(r.cells, r.count, sizeof *r.cells, compare_places);
    for (size_t k = 0; k < r.count; k++) {
        const placed_cell *c = &r.cells[k];
        if (!k || c->row != c[-1].row || c->column != c[-1].column)
            add_cell(into, c->row + 1, c->column, c->cell);
    }
    release(r.cells);
}

/* ---- The file ---- */

bool is_xls(const char *bytes, size_t size)
{
    const byte_span file = {(const uint8_t *)bytes, size};
    return is_compound_file(file) || (biff_version(file) && memchr(bytes, 0, size < 8 ? size : 8));
}

static byte_span find_stream(const char *name, byte_span file)
{
    if (!is_compound_file(file))
        return file;
    byte_span stream = read_stream(name, file, "Workbook");
    stream = stream.at ? stream : read_stream(name, file, "Book");
    if (!stream.at && read_stream(name, file, "EncryptionInfo").at)
        fail("%s has a password; save it without one", name);
    return stream;
}

workbook open_xls(package file, const char *bytes, size_t size)
{
    shared_records *s = NEW(shared_records, 1);
    const byte_span stream = find_stream(file.name, (byte_span){(const uint8_t *)bytes, size});
    *s = (shared_records){
        .book = {.file = file, .read_cells = read_cells, .state = s},
        .file = {.file_name = file.name, .version = biff_version(stream), .encoding = "CP1252"},
        .stream = stream,
        .format_code = NEW(const char *, MOST_FORMATS)};
    biff_record item = first_record(&s->file, stream);
    if (!s->file.version || item.type != BIFF_BOF)
        fail("cannot read %s as a workbook; it may be damaged, or be another kind of document",
             file.name);
    if (number_at(item.data, 2, 2) == WORKSHEET) {
        s->sheet_offset = NEW(size_t, 1);
        APPEND(s->book.sheets, s->book.sheet_count, ((sheet_entry){.name = "Sheet1"}));
    }
    for (; item.type && item.type != BIFF_EOF; item = first_record(&s->file, item.rest))
        read_shared_record(s, item);
    resolve_styles(s);
    return s->book;
}
