#include "support.h"

#include <stdlib.h>
#include <string.h>

double uniform(uint64_t *state, double low, double high)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    const uint64_t bits = (*state ^ *state >> 32) * 0x9e3779b97f4a7c15U;
    return low + (high - low) * ((double)(bits >> 11) / 0x1p53);
}

size_t below(uint64_t *state, size_t limit) { return (size_t)uniform(state, 0, (double)limit); }

map map_new(size_t count)
{
    map m = {.count = count,
             .xy = calloc(2 * count + 1, sizeof(double)),
             .radius = calloc(count + 1, sizeof(double)),
             .edges = calloc(6 * count + 1, sizeof(int32_t))};
    if (!m.xy || !m.radius || !m.edges)
        abort();
    for (size_t i = 0; i < count; i++)
        m.radius[i] = 1;
    return m;
}

void map_free(map *m)
{
    free(m->xy);
    free(m->radius);
    free(m->edges);
}

void map_place(map *m, size_t i, double x, double y, double radius)
{
    m->xy[2 * i] = x;
    m->xy[2 * i + 1] = y;
    m->radius[i] = radius;
}

void map_join(map *m, size_t i, size_t j)
{
    m->edges[2 * m->edge_count] = (int32_t)i;
    m->edges[2 * m->edge_count++ + 1] = (int32_t)j;
}

map map_scattered(uint64_t seed, size_t count, double ratio, double fill)
{
    map m = map_new(count);
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        m.radius[i] = pow(ratio, uniform(&seed, 0, 1));
        area += 3.14159 * m.radius[i] * m.radius[i];
    }
    for (size_t k = 0; k < 2 * count; k++)
        m.xy[k] = uniform(&seed, 0, sqrt(area / fill));
    return m;
}

/* Free of libm, so that it has the same bits on every platform. */
map map_lattice(uint64_t seed, size_t columns, size_t rows)
{
    map m = map_new(columns * rows);
    for (size_t i = 0; i < m.count; i++) {
        const size_t row = i / columns, column = i % columns;
        const double x = (double)column + (double)(row % 2) / 2 + uniform(&seed, -0.2, 0.2);
        const double y = 0.87 * (double)row + uniform(&seed, -0.2, 0.2);
        map_place(&m, i, x, y, 0.12 / uniform(&seed, 0.12, 1));
        if (column + 1 < columns)
            map_join(&m, i, i + 1);
        if (row + 1 < rows)
            map_join(&m, i, i + columns);
        if (row + 1 < rows && (row % 2 ? column + 1 < columns : column > 0))
            map_join(&m, i, row % 2 ? i + columns + 1 : i + columns - 1);
    }
    return m;
}

FILE *open_data(const char *directory, const char *name)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s/%s", DATA_DIRECTORY, directory, name);
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    return file;
}

enum { MOST_ROWS = 200, NAME_SIZE = 64 };

static size_t row_named(char (*names)[NAME_SIZE], size_t count, const char *name)
{
    size_t row = 0;
    while (row < count && strcmp(names[row], name) != 0)
        row++;
    assert_true(row < count);
    return row;
}

map map_read(const char *name)
{
    char names[MOST_ROWS][NAME_SIZE], a[NAME_SIZE], b[NAME_SIZE];
    map m = map_new(MOST_ROWS);
    FILE *file = open_data(name, "circles.csv");
    assert_non_null(fgets(a, sizeof a, file));
    size_t n = 0;
    while (n < MOST_ROWS && fscanf(file, " %63[^,],%lf,%lf,%lf", names[n], &m.xy[2 * n],
                                   &m.xy[2 * n + 1], &m.radius[n]) == 4)
        n++;
    m.count = n;
    assert_true(feof(file));
    fclose(file);

    file = open_data(name, "edges.csv");
    assert_non_null(fgets(a, sizeof a, file));
    while (fscanf(file, " %63[^,],%63[^\r\n]", a, b) == 2)
        map_join(&m, row_named(names, n, a), row_named(names, n, b));
    fclose(file);
    return m;
}
