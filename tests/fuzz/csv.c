/* Encodings, CSV, numbers and joins. */
#include <math.h>

#include "fuzz.h"
#include "guard.h"
#include "numerals.h"
#include "table/csv_reader.h"
#include "table/join.h"
#include "table/numbers.h"

static void parse(const char *bytes, size_t size)
{
    static const char *const expected[] = {"id", "x", "y", NULL};
    table t = parse_csv("fuzz", bytes, size, (csv_dialect){.decimal = DECIMAL_EITHER}, expected);
    REQUIRE(t.width > 0);
    for (size_t k = 0; k < t.width; k++) {
        if (!holds_quantities(&t, &t.columns[k]))
            continue;
        const double *value = read_numbers(&t, &t.columns[k], GAPS_ALLOWED);
        for (size_t row = 0; row < t.rows; row++)
            REQUIRE(isnan(value[row]) ||
                    (isfinite(value[row]) &&
                     strtod(exact_numeral(value[row]).text, NULL) == value[row]));
    }
    const table data =
        parse_csv("data", bytes, size, (csv_dialect){.decimal = DECIMAL_EITHER}, expected);
    join_tables(&t, t.columns[0].name, &data, data.columns[data.width - 1].name);
    read_numbers(&t, require_column(&t, "x"), NO_GAPS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    guarded(parse, data, size);
    return 0;
}
