/* Maps to test with, and checks that share no code with the library. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>
#include <math.h>
#include <topopack.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_that(a, relation, b)                                                                \
    do {                                                                                           \
        const double left_ = (double)(a), right_ = (double)(b);                                    \
        if (!(left_ relation right_))                                                              \
            fail_msg("%s is %.17g, not %s %.17g", #a, left_, #relation, right_);                   \
    } while (0)
#define assert_near(a, b, within) assert_that(fabs((double)(a) - (b)), <=, within)
#define assert_ok(call) assert_int_equal(call, TPK_OK)

/* Declares a test that runs once for each solver, with a preset's name. */
#define FOR_BOTH_SOLVERS(test)                                                                     \
    {#test " (forces)", test, NULL, NULL, "balanced"},                                             \
    {                                                                                              \
#test " (equilibrium)", test, NULL, NULL, "touching"                                       \
    }

/* The same, and once more for squares. */
#define FOR_ALL_SOLVERS_AND_SHAPES(test)                                                           \
    FOR_BOTH_SOLVERS(test), { #test " (squares)", test, NULL, NULL, "squares" }

typedef struct map {
    size_t count, edge_count;
    double *xy, *radius;
    int32_t *edges;
} map;

double uniform(uint64_t *state, double low, double high);
size_t below(uint64_t *state, size_t limit);

/* Unit circles at the origin, with room for three edges each. */
map map_new(size_t count);
void map_free(map *m);
void map_place(map *m, size_t i, double x, double y, double radius);
void map_join(map *m, size_t i, size_t j);

/* No edges. Radii are log-uniform from 1 to `ratio`, and cover the share `fill` of a square. */
map map_scattered(uint64_t seed, size_t count, double ratio, double fill);
/* A jittered triangular lattice of neighbours with unequal radii. */
map map_lattice(uint64_t seed, size_t columns, size_t rows);
/* A case of tests/data. */
map map_read(const char *name);
FILE *open_data(const char *directory, const char *name);

/* Of the preset's shape, at radius 1. */
double unit_area(const char *preset);

/* The preset "squares" is `touching` with that shape. */
void choose(tpk_sim *sim, const char *preset);
tpk_sim *sim_of(const map *m, const char *preset);
void set(tpk_sim *sim, const char *option, double value);
double result(tpk_sim *sim, tpk_result key);
double measure(tpk_sim *sim, tpk_measure key);
/* The caller frees it. */
double *layout_of(tpk_sim *sim);

double mean_radius(const map *m);
double apart(const double *xy, size_t i, size_t j);
/* In mean radii. */
double mean_move(const map *m, const double *before, const double *after);

typedef struct overlaps {
    size_t count; /* of pairs beyond the tolerance */
    double worst; /* in mean radii, spacing included */
} overlaps;

/* Over all pairs. Fails the test on a coordinate that is not finite. */
overlaps overlaps_of(tpk_sim *sim, const map *m);
void assert_valid(tpk_sim *sim, const map *m);
void assert_within(tpk_sim *sim, const map *m, const double frame[4]);
void assert_same_layout(tpk_sim *a, tpk_sim *b);
void assert_error(tpk_sim *sim, tpk_status got, tpk_status expected, const char *mention);

#endif
