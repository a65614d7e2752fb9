/* topopack_map.h */
#include "glue.h"

#include <string.h>

typedef struct {
    tpk_coordinates coordinates;
    const double *xy;
    const int32_t *sizes, *regions;
    const uint8_t *holes;
    size_t count;
} ring_list;

static ring_list rings_of(SEXP list)
{
    enum { COORDINATES, XY, SIZES, REGIONS, HOLES };
    return (ring_list){.coordinates = Rf_asInteger(VECTOR_ELT(list, COORDINATES)),
                       .xy = doubles_of(VECTOR_ELT(list, XY)),
                       .sizes = integers_of(VECTOR_ELT(list, SIZES)),
                       .regions = integers_of(VECTOR_ELT(list, REGIONS)),
                       .holes = flags_of(VECTOR_ELT(list, HOLES)),
                       .count = length_of(VECTOR_ELT(list, SIZES))};
}

SEXP guess_coordinates(SEXP xy)
{
    return Rf_ScalarInteger(tpk_guess_coordinates(doubles_of(xy), length_of(xy) / 2));
}

SEXP map_set_rings(SEXP map, SEXP rings, SEXP is_base)
{
    tpk_map *handle = map_of(map);
    if (!Rf_isNewList(rings))
        return check_map(handle, tpk_map_set_wkb(handle, TPK_COORDINATES_PLANAR, NULL, NULL,
                                                 (size_t)Rf_asInteger(rings)));
    const ring_list given = rings_of(rings);
    if (Rf_asLogical(is_base))
        return check_map(handle,
                         tpk_map_set_base_rings(handle, given.coordinates, given.xy, given.sizes,
                                                given.regions, given.holes, given.count));
    return check_map(handle, tpk_map_set_rings(handle, given.coordinates, given.xy, given.sizes,
                                               given.regions, given.holes, given.count));
}

SEXP map_cut_rings(SEXP map, SEXP rings, SEXP centre)
{
    tpk_map *handle = map_of(map);
    const ring_list given = rings_of(rings);
    const double *listed = NULL;
    size_t count = 0;
    check_map(handle,
              tpk_map_cut_rings(handle, REAL(centre)[0], REAL(centre)[1], given.xy, given.sizes,
                                given.regions, given.holes, given.count, &listed, &count));
    SEXP numbers = new_doubles(count);
    if (count)
        memcpy(REAL(numbers), listed, count * sizeof *listed);
    return numbers;
}

SEXP map_projection(SEXP map) { return new_text(tpk_map_projection(map_of(map))); }

SEXP map_grid(SEXP map) { return new_text(tpk_map_grid(map_of(map))); }

SEXP map_set_extra_edges(SEXP map, SEXP pairs, SEXP weights)
{
    tpk_map *handle = map_of(map);
    return check_map(handle, tpk_map_set_extra_edges(handle, integers_of(pairs),
                                                     doubles_of(weights), length_of(weights)));
}

SEXP map_set_cut_edges(SEXP map, SEXP pairs)
{
    tpk_map *handle = map_of(map);
    return check_map(handle,
                     tpk_map_set_cut_edges(handle, integers_of(pairs), length_of(pairs) / 2));
}

SEXP map_add_column(SEXP map, SEXP role, SEXP name, SEXP unit, SEXP cells)
{
    tpk_map *handle = map_of(map);
    if (Rf_isString(cells))
        return check_map(handle, tpk_map_add_texts(handle, Rf_asInteger(role), text_of(name),
                                                   texts_of(cells), length_of(cells)));
    return check_map(handle,
                     tpk_map_add_numbers(handle, Rf_asInteger(role), text_of(name), text_of(unit),
                                         doubles_of(cells), length_of(cells)));
}

SEXP map_set(SEXP map, SEXP name, SEXP value)
{
    tpk_map *handle = map_of(map);
    const tpk_setting setting = tpk_setting_find(text_of(name));
    if (Rf_isString(value))
        return check_map(handle, tpk_map_set_text(handle, setting, text_of(value)));
    return check_map(handle, tpk_map_set_number(handle, setting, Rf_asReal(value)));
}

SEXP map_add_cells(SEXP map, SEXP role, SEXP names, SEXP cells)
{
    tpk_map *handle = map_of(map);
    return check_map(handle,
                     tpk_map_add_cells(handle, Rf_asInteger(role), texts_of(names), texts_of(cells),
                                       length_of(names), length_of(cells) / length_of(names)));
}

SEXP map_set_table_rows(SEXP map, SEXP rows)
{
    enum { REGIONS, TIMES, INSTANTS };
    tpk_map *handle = map_of(map);
    SEXP regions = VECTOR_ELT(rows, REGIONS);
    return check_map(handle, tpk_map_set_table_rows(
                                 handle, integers_of(regions), texts_of(VECTOR_ELT(rows, TIMES)),
                                 doubles_of(VECTOR_ELT(rows, INSTANTS)), length_of(regions)));
}

SEXP map_read_layout(SEXP map, SEXP bytes)
{
    return check_map(map_of(map), tpk_map_read_layout(map_of(map), RAW(bytes), length_of(bytes)));
}

/* A list: for each key the index of its match, and for each of the others its rule. */
SEXP map_match_keys(SEXP map, SEXP keys, SEXP others)
{
    SEXP found = PROTECT(Rf_allocVector(VECSXP, 2));
    SEXP rows = SET_VECTOR_ELT(found, 0, Rf_allocVector(INTSXP, Rf_xlength(keys)));
    SEXP names = SET_VECTOR_ELT(found, 1, Rf_allocVector(STRSXP, Rf_xlength(others)));
    uint8_t *rules = (uint8_t *)R_alloc(length_of(others) + 1, 1);
    check_map(map_of(map),
              tpk_map_match_keys(map_of(map), texts_of(keys), length_of(keys), NULL,
                                 texts_of(others), length_of(others), INTEGER(rows), NULL, rules));
    for (R_xlen_t k = 0; k < Rf_xlength(names); k++)
        SET_STRING_ELT(names, k, Rf_mkChar(tpk_match_rule_name(rules[k])));
    UNPROTECT(1);
    return found;
}

SEXP map_get_keys(SEXP map, SEXP count)
{
    const char *const *keys = NULL;
    check_map(map_of(map), tpk_map_get_keys(map_of(map), &keys));
    SEXP texts = PROTECT(Rf_allocVector(STRSXP, Rf_asInteger(count)));
    for (R_xlen_t k = 0; k < Rf_xlength(texts); k++)
        SET_STRING_ELT(texts, k, Rf_mkCharCE(keys[k], CE_UTF8));
    UNPROTECT(1);
    return texts;
}

SEXP map_set_layout(SEXP map, SEXP rows)
{
    enum { REGIONS, FRAMES, XY, RADII, CELLS, GRID };
    tpk_map *handle = map_of(map);
    SEXP regions = VECTOR_ELT(rows, REGIONS);
    return check_map(
        handle,
        tpk_map_set_layout(handle, integers_of(regions), texts_of(VECTOR_ELT(rows, FRAMES)),
                           doubles_of(VECTOR_ELT(rows, XY)), doubles_of(VECTOR_ELT(rows, RADII)),
                           doubles_of(VECTOR_ELT(rows, CELLS)), text_of(VECTOR_ELT(rows, GRID)),
                           length_of(regions)));
}

SEXP map_layout_count(SEXP map) { return Rf_ScalarInteger((int)tpk_map_layout_count(map_of(map))); }

SEXP map_get(SEXP map, SEXP field, SEXP frame)
{
    tpk_map *handle = map_of(map);
    const tpk_field key = Rf_asInteger(field);
    size_t count = 0;
    check_map(handle, tpk_map_get(handle, key, index_of(frame), NULL, 0, &count));
    SEXP values = PROTECT(new_doubles(count));
    check_map(handle, tpk_map_get(handle, key, index_of(frame), REAL(values), count, &count));
    UNPROTECT(1);
    return values;
}

SEXP map_draw(SEXP map, SEXP format)
{
    tpk_map *handle = map_of(map);
    const char *text = NULL;
    check_map(handle, tpk_map_draw(handle, Rf_asInteger(format), &text));
    return new_text(text);
}

SEXP map_warnings(SEXP map)
{
    const tpk_map *handle = map_of(map);
    size_t count = 0;
    while (tpk_map_warning(handle, count))
        count++;
    SEXP warnings = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
    for (size_t k = 0; k < count; k++)
        SET_STRING_ELT(warnings, (R_xlen_t)k, Rf_mkCharCE(tpk_map_warning(handle, k), CE_UTF8));
    UNPROTECT(1);
    return warnings;
}
