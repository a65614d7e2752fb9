#include "natural_breaks.h"

#include "base/geometry.h"

/* One row of the programme. Each array is by the length of a prefix of the numbers. */
typedef struct row {
    const double *sum, *squares;
    const double *cost_before; /* with one class fewer */
    double *cost;
    uint32_t *start; /* of the last class */
} row;

typedef struct span {
    size_t first, last;
} span;

static double deviation(const row *r, size_t start, size_t end)
{
    return r->squares[end] - r->squares[start] -
           square(r->sum[end] - r->sum[start]) / (double)(end - start);
}

/* For the prefixes of these lengths, whose last classes start within `starts`. */
static void fill_row(const row *r, span ends, span starts)
{
    const size_t end = (ends.first + ends.last) / 2;
    size_t best = starts.first;
    r->cost[end] = HUGE_VAL;
    for (size_t start = starts.first; start <= starts.last && start < end; start++) {
        const double cost = r->cost_before[start] + deviation(r, start, end);
        if (cost < r->cost[end]) {
            r->cost[end] = cost;
            best = start;
        }
    }
    r->start[end] = (uint32_t)best;
    if (end > ends.first)
        fill_row(r, (span){ends.first, end - 1}, (span){starts.first, best});
    if (end < ends.last)
        fill_row(r, (span){end + 1, ends.last}, (span){best, starts.last});
}

bool tpk_find_natural_classes(const double *sorted, size_t count, size_t classes, size_t *first,
                              tpk_arena *scratch)
{
    TPK_ASSERT(classes >= 1 && classes <= count);
    const size_t size = count + 1;
    double *sum = TPK_NEW(scratch, double, size), *squares = TPK_NEW(scratch, double, size);
    double *cost[] = {TPK_NEW(scratch, double, size), TPK_NEW(scratch, double, size)};
    uint32_t *start = tpk_arena_take(scratch, classes, size * sizeof *start);
    if (scratch->failed)
        return false;
    /* About the median, and within -1 to 1, so that the sums neither cancel nor overflow. */
    const double unit = greater(greater(fabs(sorted[0]), fabs(sorted[count - 1])), TPK_TINY);
    row r = {.sum = sum, .squares = squares};
    for (size_t k = 0; k < count; k++) {
        const double value = sorted[k] / unit - sorted[count / 2] / unit;
        sum[k + 1] = sum[k] + value;
        squares[k + 1] = squares[k] + square(value);
        cost[0][k + 1] = deviation(&r, 0, k + 1);
    }
    for (size_t c = 1; c < classes; c++) {
        r.cost_before = cost[(c - 1) % 2];
        r.cost = cost[c % 2];
        r.start = start + c * size;
        fill_row(&r, (span){c + 1, count}, (span){c, count - 1});
    }
    size_t end = count;
    for (size_t c = classes; c-- > 0;)
        end = first[c] = start[c * size + end];
    return true;
}
