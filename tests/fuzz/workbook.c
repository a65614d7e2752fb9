/* Workbooks. The input is a .xls, or the members of a .xlsx or .ods, parted by zero bytes. */
#include <string.h>

#include "fuzz.h"
#include "guard.h"
#include "table/numbers.h"
#include "workbook/workbook.h"

enum { MOST_BYTES = 1 << 16 };
static const char *input;
static size_t input_size;

static const char RELATIONSHIPS[] = "<r><Relationship Id='a' Type='/worksheet' Target='sheet'/>"
                                    "<Relationship Id='b' Type='/sharedStrings' Target='strings'/>"
                                    "<Relationship Id='c' Type='/styles' Target='/styles'/></r>";

static const char *unpack(const package *from, const char *member, size_t *size)
{
    static const char *const members[] = {"xl/sheet", "xl/strings", "styles", "xl/workbook.xml",
                                          "xl/_rels/workbook.xml.rels"};
    static const char *const fallbacks[] = {"<s/>", "<s/>", "<s/>",
                                            "<w><sheet name='S' r:id='a'/></w>", RELATIONSHIPS};
    const char *at = input, *end = input + input_size;
    size_t k = 0;
    for (; k < LENGTH_OF(members) && strcmp(member, members[k]) != 0 &&
           strcmp(member, "content.xml") != 0;
         k++) {
        const char *zero = memchr(at, 0, (size_t)(end - at));
        at = zero ? zero + 1 : end;
    }
    if (k == LENGTH_OF(members))
        return NULL;
    const char *text =
        at < end ? text_of("%.*s", (int)(end - at), at) : text_of("%s", fallbacks[k]);
    *size = strlen(text);
    return text;
}

static void read_numbers_of(workbook book)
{
    const table t = table_of_workbook(&book, NULL, &(table_options){0});
    REQUIRE(t.width > 0);
    for (size_t k = 0; k < t.width; k++)
        if (holds_quantities(&t, &t.columns[k]))
            read_numbers(&t, &t.columns[k], GAPS_ALLOWED, NULL);
}

static package package_of(const char *bytes, size_t size)
{
    input = bytes;
    input_size = size;
    return (package){.name = "fuzz", .most_bytes = MOST_BYTES, .unpack = unpack};
}

static void read_xlsx(const char *bytes, size_t size)
{
    read_numbers_of(open_xlsx(package_of(bytes, size)));
}
static void read_ods(const char *bytes, size_t size)
{
    read_numbers_of(open_ods(package_of(bytes, size)));
}

static void read_xls(const char *bytes, size_t size)
{
    read_numbers_of(open_xls(package_of(bytes, size), bytes, size));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    guarded(read_xls, data, size);
    guarded(read_xlsx, data, size);
    guarded(read_ods, data, size);
    return 0;
}
