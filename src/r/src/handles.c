/* The library's handles as external pointers, and their failures as R conditions. */
#include "glue.h"

static SEXP sim_tag(void) { return Rf_install("tpk_sim"); }

static SEXP map_tag(void) { return Rf_install("tpk_map"); }

bool is_map(SEXP handle) { return R_ExternalPtrTag(handle) == map_tag(); }

SEXP free_handle(SEXP handle)
{
    if (R_ExternalPtrTag(handle) == sim_tag())
        tpk_sim_free(R_ExternalPtrAddr(handle));
    else
        tpk_map_free(R_ExternalPtrAddr(handle));
    R_ClearExternalPtr(handle);
    return R_NilValue;
}

static void finalise(SEXP handle) { free_handle(handle); }

/* R's part is made first, since making it may jump out. */
static SEXP new_handle(SEXP tag)
{
    SEXP handle = PROTECT(R_MakeExternalPtr(NULL, tag, R_NilValue));
    R_RegisterCFinalizerEx(handle, finalise, TRUE);
    R_SetExternalPtrAddr(handle, tag == sim_tag() ? (void *)tpk_sim_new() : (void *)tpk_map_new());
    if (!R_ExternalPtrAddr(handle))
        Rf_error("out of memory");
    UNPROTECT(1);
    return handle;
}

SEXP new_sim(void) { return new_handle(sim_tag()); }

SEXP new_map(void) { return new_handle(map_tag()); }

static void *address_of(SEXP handle, SEXP tag)
{
    if (TYPEOF(handle) != EXTPTRSXP || R_ExternalPtrTag(handle) != tag ||
        !R_ExternalPtrAddr(handle))
        Rf_error("not a live %s", CHAR(PRINTNAME(tag)));
    return R_ExternalPtrAddr(handle);
}

tpk_sim *sim_of(SEXP handle) { return address_of(handle, sim_tag()); }

tpk_map *map_of(SEXP handle) { return address_of(handle, map_tag()); }

static SEXP check(tpk_status status, const char *message)
{
    if (status == TPK_OK)
        return R_NilValue;
    SEXP package = PROTECT(new_text("topopack"));
    SEXP functions = PROTECT(R_FindNamespace(package));
    SEXP words = PROTECT(new_text(message));
    SEXP kind = PROTECT(new_text(tpk_status_name(status)));
    SEXP call = PROTECT(Rf_lang3(Rf_install("fail_in_library"), words, kind));
    Rf_eval(call, functions);
    UNPROTECT(5);
    return R_NilValue;
}

SEXP check_sim(const tpk_sim *sim, tpk_status status) { return check(status, tpk_sim_error(sim)); }

SEXP check_map(const tpk_map *map, tpk_status status) { return check(status, tpk_map_error(map)); }
