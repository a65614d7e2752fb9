/* Any bytes as GeoJSON or TopoJSON give a status, and layers that a map takes. */
#include <math.h>
#include <string.h>
#include <topopack_map.h>

#include "fuzz.h"

static void check_layer(tpk_features *features)
{
    const size_t count = tpk_features_count(features);
    for (int32_t column = 0; tpk_features_column_name(features, column); column++)
        for (size_t row = 0; row < count; row++) {
            const char *text = tpk_features_texts(features, column)[row];
            const double *number = tpk_features_numbers(features, column);
            REQUIRE(!number || (text && strlen(text) > 0) == !isnan(number[row]));
        }
    tpk_map *map = tpk_map_new();
    const tpk_status status = tpk_map_set_features(map, features);
    REQUIRE(status == TPK_OK || strstr(tpk_map_error(map), "too large"));
    size_t areas = 0;
    REQUIRE(tpk_map_get(map, TPK_FIELD_AREAS, 0, NULL, 0, &areas) == TPK_OK);
    REQUIRE(status != TPK_OK || areas == count);
    (void)tpk_map_get(map, TPK_FIELD_EDGES, 0, NULL, 0, NULL);
    tpk_map_free(map);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tpk_features *features = tpk_features_new();
    const tpk_status status = tpk_features_read(features, data, size);
    REQUIRE(status == TPK_OK || (*tpk_features_error(features) && !getenv("TOPOPACK_SEEDS")));
    for (size_t layer = 0; tpk_features_layer_name(features, layer); layer++)
        if (tpk_features_select_layer(features, layer) == TPK_OK)
            check_layer(features);
    tpk_features_free(features);
    return 0;
}
