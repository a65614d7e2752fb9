#include <math.h>

#include "table/numbers.h"
#include "writers.h"

static void put_number(FILE *out, const char *name, double value)
{
    fprintf(out, ",\n  \"%s\": %s", name, isfinite(value) ? exact_numeral(value).text : "null");
}

void write_report(FILE *out, const run *r, const places *p)
{
    fprintf(out, "{\n  \"preset\": \"%s\"", r->preset);
    put_number(out, "circles", (double)p->count);
    put_number(out, "edges", (double)r->edge_count);
    put_number(out, "frames", (double)p->frame_count);
    put_number(out, "seconds", r->seconds);
    for (tpk_result key = 0; key < tpk_result_count(); key++) {
        const char *name = tpk_result_name(key);
        const double value = result_of(r, key);
        /* These are of use only after a failure, which writes no report. */
        if (key == TPK_RESULT_CONFLICT_FIRST || key == TPK_RESULT_CONFLICT_SECOND)
            continue;
        if (key == TPK_RESULT_STOP_REASON)
            fprintf(out, ",\n  \"%s\": \"%s\"", name, tpk_stop_reason_name((int32_t)value));
        else if (tpk_result_kind(key) == TPK_KIND_BOOLEAN)
            fprintf(out, ",\n  \"%s\": %s", name, value != 0 ? "true" : "false");
        else
            put_number(out, name, value);
    }
    for (tpk_measure key = 0; key < tpk_measure_count(); key++)
        put_number(out, tpk_measure_name(key), measure_of(r, key));
    fputs("\n}\n", out);
}
