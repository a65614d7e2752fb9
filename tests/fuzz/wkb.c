/* Any bytes as well-known binary give a status, and a map whose numbers are finite. */
#include <math.h>
#include <string.h>
#include <topopack_map.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tpk_map *map = tpk_map_new();
    for (tpk_coordinates kind = TPK_COORDINATES_PLANAR; kind <= TPK_COORDINATES_LONLAT; kind++) {
        const tpk_status status =
            tpk_map_set_wkb(map, kind, (const uint8_t *[]){NULL, data}, (size_t[]){0, size}, 2);
        REQUIRE(status == TPK_OK ||
                (strstr(tpk_map_error(map), "row 1") && !getenv("TOPOPACK_SEEDS")));
        double anchors[4] = {0};
        if (status == TPK_OK) {
            REQUIRE(tpk_map_get(map, TPK_FIELD_ANCHORS, 0, anchors, 4, NULL) == TPK_OK);
            REQUIRE(isnan(anchors[0]) && !isinf(anchors[2]) && !isinf(anchors[3]));
        }
    }
    tpk_map_free(map);
    return 0;
}
