/* From polygons in well-known binary and a column of values to a picture, on standard output. */
#include <stdio.h>
#include <string.h>
#include <topopack_map.h>

enum { REGIONS = 4, CORNERS = 5, HEADER_SIZE = 13 };

/* West, south, east and north, in degrees. The library chooses a projection. */
static const double boxes[REGIONS][4] = {
    {0, 44, 5, 48}, {0, 40, 5, 44}, {5, 40, 9, 48}, {9, 42, 13, 47}};
static const char *const names[REGIONS] = {"North", "South", "Midland", "East"};
static const double people[REGIONS] = {120000, 480000, 910000, 260000};

/* Stands in for GEOS, GDAL or a database, which hand a polygon over in this form. */
static size_t write_wkb(const double *b, uint8_t *out)
{
    const uint32_t one = 1, type_rings_and_points[] = {3, 1, CORNERS};
    const double ring[] = {b[0], b[1], b[2], b[1], b[2], b[3], b[0], b[3], b[0], b[1]};
    out[0] = *(const uint8_t *)&one; /* the byte order */
    memcpy(out + 1, type_rings_and_points, sizeof type_rings_and_points);
    memcpy(out + HEADER_SIZE, ring, sizeof ring);
    return HEADER_SIZE + sizeof ring;
}

int main(void)
{
    uint8_t bytes[REGIONS][HEADER_SIZE + sizeof(double[2 * CORNERS])];
    const uint8_t *blobs[REGIONS];
    size_t sizes[REGIONS];
    for (size_t k = 0; k < REGIONS; k++) {
        sizes[k] = write_wkb(boxes[k], bytes[k]);
        blobs[k] = bytes[k];
    }

    const char *svg = NULL;
    tpk_map *map = tpk_map_new();
    const int failed = tpk_map_set_wkb(map, TPK_COORDINATES_LONLAT, blobs, sizes, REGIONS) ||
                       tpk_map_add_numbers(map, TPK_ROLE_VALUE, "People", NULL, people, REGIONS) ||
                       tpk_map_add_texts(map, TPK_ROLE_LABEL, "name", names, REGIONS) ||
                       tpk_map_lay_out(map) || tpk_map_draw(map, TPK_FORMAT_SVG, &svg);
    for (size_t k = 0; tpk_map_warning(map, k); k++)
        (void)fprintf(stderr, "warning: %s\n", tpk_map_warning(map, k));
    (void)fprintf(failed ? stderr : stdout, "%s\n", failed ? tpk_map_error(map) : svg);
    tpk_map_free(map);
    return failed;
}
