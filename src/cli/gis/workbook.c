/* A sheet goes through CSV, so that titles, notes and marks are read as they are there. */
#include <cpl_conv.h>
#include <string.h>

#include "dataset.h"

typedef struct text {
    char *bytes;
    size_t length;
} text;

static void put_cell(text *csv, const char *cell)
{
    APPEND(csv->bytes, csv->length, '"');
    for (; *cell; cell++) {
        if (*cell == '"')
            APPEND(csv->bytes, csv->length, '"');
        APPEND(csv->bytes, csv->length, *cell);
    }
    APPEND(csv->bytes, csv->length, '"');
}

static OGRLayerH choose_sheet(GDALDatasetH book, const char *path, const char *sheet)
{
    examples names = {.text = "none"};
    OGRLayerH chosen = NULL;
    for (int k = 0; k < GDALDatasetGetLayerCount(book); k++) {
        OGRLayerH layer = GDALDatasetGetLayer(book, k);
        if (!chosen && (sheet ? same_name(OGR_L_GetName(layer), sheet)
                              : OGR_L_GetFeatureCount(layer, true) > 0))
            chosen = layer;
        add_example(&names, OGR_L_GetName(layer), 20);
    }
    if (!chosen && sheet)
        fail("%s has no sheet \"%s\"; its sheets are %s", path, sheet, names.text);
    if (!chosen)
        fail("%s is empty", path);
    if (!sheet && names.count > 1)
        warn("reading the sheet \"%s\" of %s; --sheet names another of %s", OGR_L_GetName(chosen),
             path, names.text);
    return chosen;
}

const char *sheet_as_csv(const char *path, const char *sheet)
{
    static const char *const drivers[] = {"XLSX", "ODS", "XLS", NULL};
    for (const char *const *driver = drivers; *driver; driver++) {
        CPLSetConfigOption(text_of("OGR_%s_HEADERS", *driver), "DISABLE");
        CPLSetConfigOption(text_of("OGR_%s_FIELD_TYPES", *driver), "STRING");
    }
    start_gdal();
    GDALDatasetH book =
        GDALOpenEx(local_path(path), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers, NULL, NULL);
    check_gdal(book != NULL, text_of("cannot read %s as a workbook", path));
    OGRLayerH layer = choose_sheet(book, path, sheet);
    text csv = {0};
    GIntBig line = 1;
    for (OGRFeatureH row; (row = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(row)) {
        for (; line < OGR_F_GetFID(row); line++)
            APPEND(csv.bytes, csv.length, '\n');
        for (int k = 0; k < OGR_F_GetFieldCount(row); k++) {
            if (k)
                APPEND(csv.bytes, csv.length, ',');
            put_cell(&csv, OGR_F_GetFieldAsString(row, k));
        }
        if ((double)csv.length > LARGEST_FILE)
            fail("%s is larger than the limit of %d GiB", path, LARGEST_FILE_GIB);
    }
    /* A sheet is parsed when it is first used, and a fault then shows as its early end. */
    check_gdal(CPLGetLastErrorType() < CE_Failure, text_of("cannot read %s", path));
    GDALClose(book);
    APPEND(csv.bytes, csv.length, '\0');
    return csv.bytes;
}
