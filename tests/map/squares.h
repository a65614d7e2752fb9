/* A small map of squares, with data. */
#ifndef TEST_SQUARES_H
#define TEST_SQUARES_H

#include "support.h"

#include <string.h>
#include <topopack_map.h>

enum { SIDE = 4, REGIONS = SIDE * SIDE + 1, FAR = REGIONS - 1 };

/* A block of unit squares, and one far to its west. */
static inline tpk_status set_squares_with(tpk_map *m, size_t far_squares)
{
    enum { MOST_RINGS = REGIONS + 1 };
    double xy[8 * MOST_RINGS];
    int32_t sizes[MOST_RINGS], regions[MOST_RINGS];
    for (size_t k = 0; k < MOST_RINGS; k++) {
        const size_t row = k >= FAR ? 1 + 2 * (k - FAR) : k / SIDE;
        const double x = k >= FAR ? -40 : (double)(k % SIDE), y = (double)row;
        regions[k] = k < FAR ? (int32_t)k : FAR;
        memcpy(xy + 8 * k, (double[]){x, y, x + 1, y, x + 1, y + 1, x, y + 1}, sizeof(double[8]));
        sizes[k] = 4;
    }
    return tpk_map_set_regions(m, xy, sizes, regions, NULL, FAR + far_squares);
}

static const double VALUES[REGIONS] = {1,   2,  3,   4,  5,  0,  7,    8, 9,
                                       NAN, 11, -12, 13, 14, 15, 16.5, 4};
static const char *const NAMES[REGIONS] = {
    "Ash",     "Birch", "Cedar", "Date",  "Elm", "Fir", "Gum",  "Hazel",      "Ivy",
    "Juniper", "Kauri", "Larch", "Maple", "Nut", "Oak", "Pine", "Quince Isle"};

static const char *const SIDES[REGIONS] = {"Far West", "East", "East", "", "Far West", "East"};

static inline void assert_refused(tpk_map *m, tpk_status status, const char *mention)
{
    assert_int_not_equal(status, TPK_OK);
    if (!strstr(tpk_map_error(m), mention))
        fail_msg("\"%s\" does not mention \"%s\"", tpk_map_error(m), mention);
}

#endif
