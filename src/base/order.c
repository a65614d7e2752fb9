#include "order.h"

#include "random.h"

enum { SMALLEST_CELL = 8 };

/* `wins_tie` is the answer for two sites that are the same in all. */
TPK_INLINE bool precedes_or_ties(const tpk_site *a, const tpk_site *b, size_t axis, bool wins_tie)
{
    double u = a->key[axis], v = b->key[axis];
    if (u != v)
        return u < v;
    return a->key[1 - axis] == b->key[1 - axis] ? a->index < (uint64_t)b->index + wins_tie
                                                : a->key[1 - axis] < b->key[1 - axis];
}

TPK_INLINE bool precedes(const tpk_site *a, const tpk_site *b, size_t axis)
{
    return precedes_or_ties(a, b, axis, false);
}

TPK_INLINE void swap(tpk_site *a, tpk_site *b)
{
    tpk_site held = *a;
    *a = *b;
    *b = held;
}

/* The median of three pseudo-random sites, which no natural order of input defeats. */
static size_t choose_pivot(const tpk_site *sites, size_t count, size_t axis)
{
    uint64_t bits = tpk_hash((uint64_t)count << 32 | sites[0].index);
    size_t a = (size_t)((bits & 0x1fffff) * count >> 21);
    size_t b = (size_t)((bits >> 21 & 0x1fffff) * count >> 21);
    size_t c = (size_t)((bits >> 42 & 0x1fffff) * count >> 21);
    bool rising = precedes(&sites[a], &sites[b], axis);
    if (rising == precedes(&sites[b], &sites[c], axis))
        return b;
    return rising == precedes(&sites[a], &sites[c], axis) ? c : a;
}

/* Returns where the pivot ends up. Swapping always is faster than a branch that is a coin toss.
 * Copies of the pivot go to both sides, or many of them would take quadratic time. */
static size_t partition(tpk_site *sites, size_t count, size_t axis)
{
    swap(&sites[choose_pivot(sites, count, axis)], &sites[count - 1]);
    const tpk_site pivot = sites[count - 1];
    size_t less = 0;
    for (size_t k = 0; k + 1 < count; k++) {
        bool before = precedes_or_ties(&sites[k], &pivot, axis, k % 2);
        swap(&sites[k], &sites[less]);
        less += before;
    }
    swap(&sites[less], &sites[count - 1]);
    return less;
}

void tpk_select(tpk_site *sites, size_t count, size_t rank, size_t axis)
{
    while (rank > 0 && rank < count) {
        size_t pivot = partition(sites, count, axis);
        if (rank <= pivot) {
            count = pivot;
        } else {
            sites += pivot + 1;
            count -= pivot + 1;
            rank -= pivot + 1;
        }
    }
}

void tpk_sort(tpk_site *sites, size_t count, size_t axis)
{
    while (count > 1) {
        size_t pivot = partition(sites, count, axis);
        tpk_sort(sites, pivot, axis);
        sites += pivot + 1;
        count -= pivot + 1;
    }
}

box tpk_site_bounds(const tpk_site *sites, size_t count)
{
    box bounds = empty_box();
    for (size_t k = 0; k < count; k++)
        bounds = box_union(bounds, disc_box(site_point(sites[k]), 0));
    return bounds;
}

vec2 tpk_median_site(tpk_site *sites, size_t count)
{
    const size_t half = count / 2;
    tpk_select(sites, count, half, 0);
    const double x = tpk_site_bounds(sites + half, count - half).low.x;
    tpk_select(sites, count, half, 1);
    return (vec2){x, tpk_site_bounds(sites + half, count - half).low.y};
}

/* In fixed point, where addition is exact: two words of 32 bits each below the largest number. */
double tpk_exact_sum(const double *numbers, size_t count)
{
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = greater(largest, numbers[k]);
    if (!isfinite(largest))
        return largest;
    int exponent = 0;
    (void)frexp(largest, &exponent);
    /* In two factors, since one could overflow. */
    const double first = ldexp(1, -exponent / 2), second = ldexp(1, 32 - exponent + exponent / 2);
    uint64_t high = 0, low = 0;
    for (size_t k = 0; k < count; k++) {
        const double fixed = numbers[k] * first * second;
        const uint64_t whole = (uint64_t)fixed;
        high += whole;
        low += (uint64_t)((fixed - (double)whole) * 0x1p32);
    }
    return ((double)high + (double)low / 0x1p32) / second / first;
}

static void split_cells(tpk_site *sites, size_t count, tpk_request *cancel)
{
    while (count > SMALLEST_CELL) {
        if (tpk_is_requested(cancel))
            return;
        size_t front = SMALLEST_CELL;
        while (2 * front < count)
            front *= 2;
        tpk_select(sites, count, front, longer_axis(tpk_site_bounds(sites, count)));
        split_cells(sites, front, cancel);
        sites += front;
        count -= front;
    }
    for (size_t k = 1; k < count; k++)
        for (size_t at = k; at > 0 && precedes(&sites[at], &sites[at - 1], 0); at--)
            swap(&sites[at], &sites[at - 1]);
}

void tpk_sort_in_space(const vec2 *points, size_t count, tpk_site *sites, tpk_request *cancel)
{
    for (size_t i = 0; i < count; i++)
        sites[i] = site_at(points[i], i);
    split_cells(sites, count, cancel);
}
