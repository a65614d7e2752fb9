/* What a simulator and a map have in common: how their run is steered, and what it reports. */
#include "glue.h"

static void set_option(SEXP handle, tpk_option key, SEXP value)
{
    const char *choice = Rf_isString(value) ? text_of(value) : NULL;
    if (is_map(handle)) {
        tpk_map *map = map_of(handle);
        check_map(map, choice ? tpk_map_set_choice(map, key, choice)
                              : tpk_map_set_option(map, key, Rf_asReal(value)));
    } else {
        tpk_sim *sim = sim_of(handle);
        check_sim(sim, choice ? tpk_sim_set_choice(sim, key, choice)
                              : tpk_sim_set_option(sim, key, Rf_asReal(value)));
    }
}

SEXP steer(SEXP handle, SEXP options, SEXP preset, SEXP pinned, SEXP bounds)
{
    const char *const *names = texts_of(Rf_getAttrib(options, R_NamesSymbol));
    for (size_t k = 0; k < length_of(options); k++)
        set_option(handle, tpk_option_find(names[k]), VECTOR_ELT(options, (R_xlen_t)k));
    const double *box = doubles_of(bounds);
    if (is_map(handle)) {
        tpk_map *map = map_of(handle);
        check_map(map, tpk_map_set_preset(map, text_of(preset)));
        check_map(map, tpk_map_set_pins(map, flags_of(pinned), length_of(pinned)));
        return check_map(map,
                         box ? tpk_map_set_bounds(map, box[0], box[1], box[2], box[3]) : TPK_OK);
    }
    tpk_sim *sim = sim_of(handle);
    check_sim(sim, tpk_sim_complete_options(sim, text_of(preset)));
    check_sim(sim, tpk_sim_set_pins(sim, flags_of(pinned), length_of(pinned)));
    return check_sim(sim, box ? tpk_sim_set_bounds(sim, box[0], box[1], box[2], box[3]) : TPK_OK);
}

static double number_of(SEXP handle, SEXP frame, bool is_measure, int32_t key)
{
    double value = 0;
    if (is_map(handle))
        check_map(map_of(handle), (is_measure ? tpk_map_get_measure : tpk_map_get_result)(
                                      map_of(handle), key, index_of(frame), &value));
    else
        check_sim(sim_of(handle), (is_measure ? tpk_sim_get_measure
                                              : tpk_sim_get_result)(sim_of(handle), key, &value));
    return ISNAN(value) ? NA_REAL : value;
}

static SEXP typed_result(tpk_result key, double value)
{
    if (key == TPK_RESULT_STOP_REASON)
        return new_text(tpk_stop_reason_name((int32_t)value));
    if (tpk_result_kind(key) == TPK_KIND_BOOLEAN)
        return Rf_ScalarLogical(value != 0);
    return Rf_ScalarReal(value);
}

/* A named list of the measures, and then the results. */
SEXP report(SEXP handle, SEXP frame)
{
    const int32_t measures = tpk_measure_count(), count = measures + tpk_result_count();
    SEXP list = PROTECT(Rf_allocVector(VECSXP, count)),
         names = PROTECT(Rf_allocVector(STRSXP, count));
    for (int32_t k = 0; k < count; k++) {
        const bool is_measure = k < measures;
        const int32_t key = is_measure ? k : k - measures;
        const double value = number_of(handle, frame, is_measure, key);
        SET_VECTOR_ELT(list, k, is_measure ? Rf_ScalarReal(value) : typed_result(key, value));
        SET_STRING_ELT(names, k, Rf_mkChar((is_measure ? tpk_measure_name : tpk_result_name)(key)));
    }
    Rf_setAttrib(list, R_NamesSymbol, names);
    UNPROTECT(2);
    return list;
}
