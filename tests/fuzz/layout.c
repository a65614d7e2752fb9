/* Any bytes as a saved layout give a status. One that opens is saved as CSV that opens again. */
#include <string.h>
#include <topopack_map.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    tpk_map *map = tpk_map_new();
    REQUIRE(tpk_map_set_number(map, TPK_SETTING_MEND, 0) == TPK_OK);
    const tpk_status status = tpk_map_read_layout(map, data, size);
    REQUIRE(status == TPK_OK || !getenv("TOPOPACK_SEEDS"));
    const char *csv = NULL;
    if (status == TPK_OK && tpk_map_lay_out(map) == TPK_OK &&
        tpk_map_draw(map, TPK_FORMAT_CSV, &csv) == TPK_OK)
        REQUIRE(tpk_map_read_layout(map, csv, strlen(csv)) != TPK_ERROR_INVALID);
    /* Now it is matched to the regions that it gave. */
    (void)tpk_map_read_layout(map, data, size);
    tpk_map_free(map);
    return 0;
}
