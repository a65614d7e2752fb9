/* Workbooks, and tables in archives. GDAL unzips them. What a file holds tells its format, whatever
 * its name says. */
#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "dataset.h"

/* A member may be so much larger than the whole file, and so many bytes more. Real ones are within
 * 40 times. */
static const double MOST_GROWTH = 200, ALLOWANCE = 32 << 20, LARGEST_MEMBER = 0x1p31;
enum { PIECE = 1 << 20, MOST_LISTED = 20 };

char *read_member(const char *name, const char *gdal_path, size_t most_bytes, size_t *size)
{
    VSILFILE *file = VSIFOpenL(gdal_path, "rb");
    if (!file)
        return NULL;
    char *bytes = NULL;
    for (size_t got = PIECE; got == PIECE && *size <= most_bytes; *size += got) {
        bytes = reserve(bytes, *size + PIECE, 1);
        got = VSIFReadL(bytes + *size, 1, PIECE, file);
    }
    (void)VSIFCloseL(file);
    if (*size > most_bytes)
        fail("%s unpacks to more than the limit of %zu MiB for a file of its size", name,
             most_bytes >> 20);
    check_gdal(CPLGetLastErrorType() < CE_Failure, text_of("%s is damaged", name));
    return bytes;
}

static const char *read_whole(const package *from, const char *gdal_path, size_t *size)
{
    return read_member(from->name, gdal_path, from->most_bytes, size);
}

text_list members_of(const char *gdal_path)
{
    char **entries = VSIReadDirRecursive(text_of("/vsizip/{%s}", gdal_path));
    text_list contents = {0};
    for (char **entry = entries; entry && *entry; entry++)
        if (CPLGetFilename(*entry)[0] != '.') /* macOS adds a hidden twin of each file */
            APPEND(contents.item, contents.count, text_of("%s", *entry));
    CSLDestroy(entries);
    return contents;
}

const char *path_of_member(const char *gdal_path, const char *member)
{
    return text_of("/vsizip/{%s}/%s", gdal_path, member);
}

/* The names of a workbook's parts match in any letter case. */
static const char *find_member(const package *from, const char *name)
{
    for (size_t k = 0; k < from->members.count; k++)
        if (strcasecmp(from->members.item[k], name) == 0)
            return from->members.item[k];
    return NULL;
}

static const char *unpack(const package *from, const char *name, size_t *size)
{
    const char *member = find_member(from, name);
    return member ? read_whole(from, path_of_member(from->path, member), size) : NULL;
}

static package package_at(const char *path)
{
    start_gdal();
    VSIStatBufL status = {0};
    check_gdal(VSIStatL(local_path(path), &status) == 0, text_of("cannot read %s", path));
    const double most = fmin(ALLOWANCE + MOST_GROWTH * (double)status.st_size, LARGEST_MEMBER);
    return (package){
        .name = path, .path = local_path(path), .most_bytes = (size_t)most, .unpack = unpack};
}

/* ---- Archives ---- */

static text_list tables_among(text_list contents)
{
    text_list tables = {0};
    for (size_t k = 0; k < contents.count; k++)
        if (has_any_extension(contents.item[k], ".csv .tsv .xlsx .xlsm .xls .ods"))
            APPEND(tables.item, tables.count, contents.item[k]);
    for (size_t k = 0, others = tables.count; !others && k < contents.count; k++)
        if (has_extension(contents.item[k], ".txt"))
            APPEND(tables.item, tables.count, contents.item[k]);
    return tables;
}

bool is_zipped_table(const char *path)
{
    if (!has_extension(path, ".zip"))
        return false;
    start_gdal();
    const text_list contents = members_of(local_path(path));
    return tables_among(contents).count && !maps_among(contents).count;
}

/* The one that is named, and else the largest: the others mostly describe it. */
static const char *choose_table(const package *archive, const char **sheet_name)
{
    const text_list tables = tables_among(archive->members);
    const char *largest = NULL;
    examples names = {0};
    VSIStatBufL status = {0};
    double most = -1;
    for (size_t k = 0; k < tables.count; k++) {
        const char *member = tables.item[k];
        if (*sheet_name && (same_name(*sheet_name, member) || position_in(*sheet_name) == k + 1) &&
            tables.count > 1) {
            *sheet_name = NULL;
            return member;
        }
        add_example(&names, member, MOST_LISTED);
        if (VSIStatL(path_of_member(archive->path, member), &status) == 0 &&
            (double)status.st_size > most) {
            most = (double)status.st_size;
            largest = member;
        }
    }
    if (!largest)
        fail("cannot read %s: it is no workbook and holds no table, or it is damaged",
             archive->name);
    if (*sheet_name && !has_any_extension(largest, ".xlsx .xlsm .xls .ods"))
        fail("%s has no table \"%s\"; its tables are %s", archive->name, *sheet_name, names.text);
    if (tables.count > 1)
        warn("reading \"%s\", the largest table in %s; --sheet names another of %s", largest,
             archive->name, names.text);
    return largest;
}

/* ---- Telling the format ---- */

static void refuse_markup(const char *name, const char *bytes, size_t size)
{
    size_t start = 0;
    while (start < size && bytes[start] && strchr("\xef\xbb\xbf \t\r\n", bytes[start]))
        start++;
    if (start < size && bytes[start] == '<')
        fail("%s is a web page or XML, whatever its name says; open it in a spreadsheet, and save "
             "it as .xlsx or CSV",
             name);
}

static table_file open_package(package file, const char **sheet_name, bool may_be_archive)
{
    table_file opened = {.name = file.name};
    opened.text = read_whole(&file, file.path, &opened.size);
    if (!opened.text)
        fail("cannot read %s", file.name);
    if (is_xls(opened.text, opened.size))
        return (table_file){.book = open_xls(file, opened.text, opened.size)};
    if (opened.size < 2 || memcmp(opened.text, "PK\3\4", opened.size < 4 ? opened.size : 4) != 0) {
        refuse_markup(file.name, opened.text, opened.size);
        if (!has_any_extension(file.name, ".csv .tsv .txt"))
            warn("%s holds text, whatever its name says, and is read as CSV", file.name);
        return opened;
    }
    release((void *)opened.text);
    file.members = members_of(file.path);
    if (find_member(&file, "content.xml"))
        return (table_file){.book = open_ods(file)};
    if (!may_be_archive)
        return (table_file){.book = open_xlsx(file)};
    const char *member = choose_table(&file, sheet_name);
    file.name = text_of("%s/%s", file.name, member);
    file.path = path_of_member(file.path, member);
    return open_package(file, sheet_name, false);
}

table_file open_table_file(const char *path, const char **sheet_name)
{
    return open_package(package_at(path), sheet_name, has_extension(path, ".zip"));
}
