/* A host's floating-point mode changes no result, and is given back. */
#define _GNU_SOURCE /* for feenableexcept */
#include "../map/squares.h"

#include <fenv.h>
#include <stdlib.h>

static char *draw_everything(const char *grid)
{
    tpk_map *m = tpk_map_new();
    const char *svg = "";
    assert_ok(set_squares_with(m, 1));
    assert_ok(tpk_map_add_numbers(m, TPK_ROLE_VALUE, "v", NULL, VALUES, REGIONS));
    assert_ok(tpk_map_set_text(m, TPK_SETTING_GRID, grid));
    assert_ok(tpk_map_lay_out(m));
    assert_ok(tpk_map_draw(m, TPK_FORMAT_HTML, &svg));
    assert_ok(tpk_map_draw(m, TPK_FORMAT_CSV, &svg));
    char *copy = strdup(svg);
    tpk_map_free(m);
    return copy;
}

static void enter_odd_mode(void)
{
    assert_int_equal(fesetround(FE_UPWARD), 0);
#ifdef __GLIBC__
    (void)feclearexcept(FE_ALL_EXCEPT);
    (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
#ifdef __x86_64__
    enum { FLUSH_DENORMALS = 0x8040 };
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | FLUSH_DENORMALS);
#endif
}

static void traps_rounding_and_flushing_change_nothing(void **state)
{
    for (const char *const *grid = (const char *[]){"none", "hexagon", NULL}; *grid; grid++) {
        char *usual = draw_everything(*grid);
        fenv_t before, after;
        enter_odd_mode();
        (void)fegetenv(&before);
        char *odd = draw_everything(*grid);
        (void)fegetenv(&after);
        const int rounding = fegetround();
        (void)fesetenv(FE_DFL_ENV);
        assert_int_equal(rounding, FE_UPWARD);
#if defined(__x86_64__) && defined(__GLIBC__)
        enum { STATUS_FLAGS = 0x3f };
        assert_int_equal(before.__mxcsr | STATUS_FLAGS, after.__mxcsr | STATUS_FLAGS);
#endif
        assert_string_equal(odd, usual);
        free(usual);
        free(odd);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(traps_rounding_and_flushing_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
