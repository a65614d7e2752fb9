/* tpk_picture: a still as a list of items. */
#include "glue.h"

enum { PROPERTY_COUNT = TPK_PROPERTY_HALO_WIDTH + 1 };
static const double FAR = 1e9; /* so that a small scale survives rounding beside the origin */

static void free_picture(SEXP holder)
{
    tpk_picture_free(R_ExternalPtrAddr(holder));
    R_ClearExternalPtr(holder);
}

/* The verbs, and the points. */
static SEXP path_of(tpk_picture *picture, size_t item)
{
    size_t count = 0;
    (void)tpk_picture_get_path(picture, item, NULL, NULL, 0, &count);
    SEXP path = PROTECT(Rf_allocVector(VECSXP, 2));
    SEXP verbs = SET_VECTOR_ELT(path, 0, Rf_allocVector(INTSXP, (R_xlen_t)count));
    SEXP xy = SET_VECTOR_ELT(path, 1, new_doubles(2 * count));
    if (count)
        (void)tpk_picture_get_path(picture, item, INTEGER(verbs), REAL(xy), count, NULL);
    UNPROTECT(1);
    return path;
}

/* Its origin on the page, and its scale in x and y. */
static SEXP view_of(tpk_picture *picture)
{
    double xy[] = {0, 0, FAR, FAR};
    (void)tpk_picture_to_page(picture, 0, NULL, xy, 2);
    SEXP view = new_doubles(4);
    for (size_t k = 0; k < 2; k++) {
        REAL(view)[k] = xy[k];
        REAL(view)[2 + k] = (xy[2 + k] - xy[k]) / FAR;
    }
    return view;
}

static SEXP copy_of(tpk_picture *picture)
{
    enum { NUMBERS, LAYERS, TEXTS, PATHS, VIEW, PART_COUNT };
    const size_t count = tpk_picture_item_count(picture);
    SEXP all = PROTECT(Rf_allocVector(VECSXP, PART_COUNT));
    SEXP numbers = SET_VECTOR_ELT(all, NUMBERS, new_doubles(PROPERTY_COUNT * count));
    SEXP layers = SET_VECTOR_ELT(all, LAYERS, Rf_allocVector(STRSXP, (R_xlen_t)count));
    SEXP texts = SET_VECTOR_ELT(all, TEXTS, Rf_allocVector(STRSXP, (R_xlen_t)count));
    SEXP paths = SET_VECTOR_ELT(all, PATHS, Rf_allocVector(VECSXP, (R_xlen_t)count));
    SET_VECTOR_ELT(all, VIEW, view_of(picture));
    for (tpk_property key = 0; count && key < PROPERTY_COUNT; key++)
        (void)tpk_picture_get(picture, key, 0, count, REAL(numbers) + (size_t)key * count);
    for (size_t k = 0; k < count; k++) {
        const char *text = tpk_picture_text(picture, k);
        SET_STRING_ELT(layers, (R_xlen_t)k, Rf_mkCharCE(tpk_picture_layer(picture, k), CE_UTF8));
        SET_STRING_ELT(texts, (R_xlen_t)k, text ? Rf_mkCharCE(text, CE_UTF8) : NA_STRING);
        if (REAL(numbers)[TPK_PROPERTY_KIND * count + k] == TPK_ITEM_PATH)
            SET_VECTOR_ELT(paths, (R_xlen_t)k, path_of(picture, k));
    }
    UNPROTECT(1);
    return all;
}

SEXP map_picture(SEXP map)
{
    tpk_map *handle = map_of(map);
    SEXP holder = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue));
    R_RegisterCFinalizerEx(holder, free_picture, TRUE);
    tpk_picture *picture = NULL;
    check_map(handle, tpk_map_get_picture(handle, &picture));
    R_SetExternalPtrAddr(holder, picture);
    SEXP copy = PROTECT(copy_of(picture));
    free_picture(holder);
    UNPROTECT(2);
    return copy;
}
