#include "biff.h"

#include "table/encoding.h"

enum { HEAD_SIZE = 4, BIFF8 = 0x600, RUN_SIZE = 4, OLD_RUN_SIZE = 2, SKIPPED_FONT = 4 };
enum { IS_WIDE = 1, HAS_PHONETICS = 4, HAS_RUNS = 8 }; /* a text's flags */
enum { FIRST_HIGH = 0xd800, FIRST_LOW = 0xdc00, SURROGATES = 0x400, REPLACEMENT = 0xfffd };
enum { LONGEST_CHARACTER = 4, FIRST_OF_PAIRS = 0x10000 };

int biff_version(byte_span stream)
{
    switch (number_at(stream, 0, 2)) {
    case 0x9:
        return number_at(stream, 2, 2) <= 2 * HEAD_SIZE ? 2 : 0; /* text may start with a tab */
    case 0x209: return 3;
    case 0x409: return 4;
    case BIFF_BOF: return number_at(stream, HEAD_SIZE, 2) == BIFF8 ? 8 : 5;
    default: return 0;
    }
}

static unsigned usual_type(unsigned type, int version)
{
    static const unsigned renumbered[][2] = {{0x9, BIFF_BOF},       {0x209, BIFF_BOF},
                                             {0x409, BIFF_BOF},     {0x206, BIFF_FORMULA},
                                             {0x406, BIFF_FORMULA}, {0x3, BIFF_NUMBER},
                                             {0x4, BIFF_LABEL},     {0x5, BIFF_BOOLEAN_OR_ERROR},
                                             {0x7, BIFF_STRING},    {0x243, BIFF_STYLE},
                                             {0x443, BIFF_STYLE}};
    for (size_t k = 0; k < LENGTH_OF(renumbered); k++)
        if (type == renumbered[k][0] && (version < 8 || renumbered[k][1] == BIFF_FORMULA))
            return renumbered[k][1];
    return type ? type : UINT16_MAX;
}

biff_record first_record(const biff *file, byte_span stream)
{
    const size_t size = (size_t)number_at(stream, 2, 2);
    if (stream.size < HEAD_SIZE + size)
        return (biff_record){0};
    return (biff_record){.type = usual_type((unsigned)number_at(stream, 0, 2), file->version),
                         .data = {stream.at + HEAD_SIZE, size},
                         .rest = span_after(stream, HEAD_SIZE + size)};
}

const char *encoding_of_code_page(unsigned code_page)
{
    switch (code_page) {
    case 10000:
    case 32768: return "MACINTOSH";
    case 367:
    case 1200:
    case 32769: return "CP1252";
    default: return text_of("CP%u", code_page);
    }
}

/* ---- Texts ---- */

/* Moves on to the record that continues this one, once this one is used up. */
static bool continue_record(const biff *file, biff_record *item)
{
    if (item->data.size)
        return false;
    *item = first_record(file, item->rest);
    if (item->type != BIFF_CONTINUE)
        fail("%s is damaged: a text in it is cut short", file->file_name);
    return true;
}

static size_t take_number(const biff *file, biff_record *item, size_t size)
{
    size_t number = 0;
    for (size_t k = 0; k < size; k++) {
        while (continue_record(file, item))
            continue;
        number |= (size_t)*item->data.at << 8 * k;
        item->data = span_after(item->data, 1);
    }
    return number;
}

/* Where a text goes on in another record, that says anew how wide its characters are. */
static uint16_t *take_characters(const biff *file, biff_record *item, size_t count, size_t flags)
{
    uint16_t *unit = NEW(uint16_t, count + 1);
    for (size_t k = 0; k < count; k++) {
        if (continue_record(file, item) && file->version == 8)
            flags = take_number(file, item, 1);
        unit[k] = (uint16_t)take_number(file, item, flags & IS_WIDE ? 2 : 1);
    }
    return unit;
}

/* A run gives the font from one character on. Raised ones become 0. Returns whether any did. */
static bool drop_superscripts(const biff *file, biff_record *item, size_t runs, uint16_t *unit,
                              size_t count)
{
    const size_t size = (file->version == 8 ? RUN_SIZE : OLD_RUN_SIZE) / 2;
    bool is_raised = false, has_dropped = false;
    for (size_t run = 0, k = 0; run <= runs; run++) {
        const size_t end = run < runs ? take_number(file, item, size) : count;
        for (; k < end && k < count; k++) {
            unit[k] = is_raised ? 0 : unit[k];
            has_dropped |= is_raised;
        }
        size_t font = run < runs ? take_number(file, item, size) : 0;
        font -= font > SKIPPED_FONT;
        is_raised = font < file->font_count && file->is_raised[font];
    }
    return has_dropped;
}

static uint32_t take_code(const uint16_t *unit, size_t *k)
{
    const uint32_t code = unit[(*k)++], high = code - FIRST_HIGH;
    const uint32_t low = (uint32_t)unit[*k] - FIRST_LOW;
    if (high >= 2 * SURROGATES)
        return code;
    if (high >= SURROGATES || low >= SURROGATES)
        return REPLACEMENT;
    ++*k;
    return FIRST_OF_PAIRS + high * SURROGATES + low;
}

/* Uses the characters up. */
static workbook_cell cell_of(const biff *file, uint16_t *unit, size_t count, bool lost_superscript)
{
    char *text = NEW(char, LONGEST_CHARACTER *count + 1), *end = text;
    for (size_t k = 0; k < count;) {
        const uint32_t code = take_code(unit, &k);
        if (code && file->version == 8)
            end = put_character(end, code);
        else if (code)
            *end++ = (char)code;
    }
    workbook_cell cell =
        text_cell(file->version == 8 ? text : convert_field(file->file_name, text, file->encoding));
    cell.lost_superscript = lost_superscript;
    release(text);
    release(unit);
    return cell;
}

static workbook_cell take_text(const biff *file, biff_record *item, size_t length_size,
                               bool has_runs_behind)
{
    const size_t count = take_number(file, item, length_size);
    /* Some programs leave out the flags of an empty text. */
    const bool has_flags = file->version == 8 && (count || item->data.size);
    const size_t flags = has_flags ? take_number(file, item, 1) : 0;
    size_t runs = flags & HAS_RUNS ? take_number(file, item, 2) : 0;
    const size_t phonetics = flags & HAS_PHONETICS ? take_number(file, item, 4) : 0;
    uint16_t *unit = take_characters(file, item, count, flags);
    if (has_runs_behind)
        runs = take_number(file, item, file->version == 8 ? 2 : 1);
    const bool lost_superscript = drop_superscripts(file, item, runs, unit, count);
    for (size_t k = 0; k < phonetics; k++)
        take_number(file, item, 1);
    return cell_of(file, unit, count, lost_superscript);
}

workbook_cell read_text(const biff *file, biff_record *item, size_t length_size)
{
    return take_text(file, item, length_size, false);
}

workbook_cell read_rich_label(const biff *file, biff_record *item)
{
    return take_text(file, item, 2, true);
}
