/* What the benchmark's programs share: a case, as cases.py saves it, and the clock. */
#ifndef BENCH_JOB_H
#define BENCH_JOB_H

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <topopack.h>

typedef struct job {
    size_t count, edge_count;
    double *xy, *radii, *layout;
    int32_t *edges;
} job;

static inline void require(int holds, const char *complaint)
{
    if (!holds) {
        fprintf(stderr, "bench: %s\n", complaint);
        exit(1);
    }
}

static inline void *read_array(FILE *file, size_t count, size_t size)
{
    void *array = calloc(count + 1, size);
    require(array && fread(array, size, count, file) == count, "cannot read the case");
    return array;
}

static inline job read_job(const char *path)
{
    FILE *file = fopen(path, "rb");
    require(file != NULL, "cannot open the case");
    uint64_t *sizes = read_array(file, 2, sizeof *sizes);
    job j = {
        .count = sizes[0], .edge_count = sizes[1], .layout = calloc(2 * sizes[0], sizeof(double))};
    j.xy = read_array(file, 2 * j.count, sizeof(double));
    j.radii = read_array(file, j.count, sizeof(double));
    j.edges = read_array(file, 2 * j.edge_count, sizeof(int32_t));
    free(sizes);
    fclose(file);
    return j;
}

static inline double now(void)
{
    struct timespec t;
    timespec_get(&t, TIME_UTC);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static inline int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double median(double *numbers, size_t count)
{
    qsort(numbers, count, sizeof *numbers, ascending);
    return numbers[count / 2];
}

#endif
