# sf in, sf out.

as_sf_table <- function(x, has_layout) {
  need("sf", "cartogram()")
  if (inherits(x, "sfc")) {
    return(sf::st_sf(geometry = x))
  }
  if (has_layout && is.data.frame(x) && !inherits(x, "sf")) {
    return(sf::st_set_geometry(x, sf::st_sfc(rep(list(sf::st_polygon()), nrow(x)))))
  }
  if (!inherits(x, "sf")) {
    fail("cartogram() takes an sf object, not one of the class ", class(x)[1])
  }
  x
}

plain_table <- function(x) {
  as.data.frame(sf::st_drop_geometry(x))
}

# A site is a list of `rows`, their `regions` as rings, the `crs` of the layout, and a `base_map`.
site_of_geometry <- function(geometry, times, crs, base_map) {
  if (length(times)) {
    rows <- rows_over_time(geometry, times[[1]])
  } else {
    warn_of_repeats(geometry)
    rows <- plain_rows(length(geometry))
  }
  land <- read_land(geometry[rows$first])
  rows <- keep_regions(rows, land$kept, "for want of a polygon or point")
  regions <- region_rings(land, crs, rows$first)
  chosen <- if (is.null(crs) && is_lonlat(land)) {
    with_map(list(regions = regions), function(map) sf::st_crs(.Call(c_map_projection, map)))
  }
  site <- list(rows = rows, regions = regions, crs = chosen %||% crs %||% land$crs)
  if (!is.null(base_map)) {
    backdrop <- read_land(sf::st_geometry(base_map))
    in_degrees <- !is.null(chosen) && is_lonlat(backdrop)
    site$base_map <- backdrop_rings(backdrop, if (in_degrees) wgs84() else site$crs)
  }
  site
}

# Rows that the layout lacks stay empty, since nothing says where they belong.
site_of_layout <- function(table, saved, crs, settings) {
  probe <- list(regions = nrow(table), columns = key_columns(table), settings = settings,
                saved = saved)
  kept <- with_map(probe, function(map) {
    describe_map(map, probe)
    which(!is.na(matrix(field_of(map, "anchors"), nrow = 2)[1, ]))
  })
  list(rows = keep_regions(plain_rows(nrow(table)), kept, "which the layout lacks"),
       regions = length(kept), crs = crs %||% sf::NA_crs_)
}

length_unit <- function(crs) if (!is.na(crs)) unit_of(crs$ud_unit)

# Lengths are in the unit of the projection, and values in that of their first column.
in_map_units <- function(settings, crs, value_unit) {
  for (name in names(Filter(function(setting) inherits(setting, "units"), settings))) {
    unit <- if (name %in% c("snap", "max_radius")) length_unit(crs) else value_unit
    settings[[name]] <- in_unit(settings[[name]], unit, name)
  }
  settings
}

# All in one unit, which is the first column's unless it is given. The library reads texts.
number_columns <- function(columns, argument, unit = NULL) {
  if (any(vapply(columns, is.character, TRUE))) {
    return(structure(lapply(columns, as_texts), may_be_numbers = TRUE))
  }
  unit <- unit %||% if (length(columns)) unit_of(columns[[1]])
  lapply(columns, function(cells) {
    if (inherits(cells, "units") && !is.null(unit)) {
      cells <- units::as_units(in_unit(cells, unit, argument), unit)
    }
    as_numbers(cells, argument)
  })
}

# `given` has the columns of each argument, with a cell for each row.
columns_by_role <- function(given, crs) {
  list(value = number_columns(given$value, "value"),
       radius = number_columns(given$radius, "radius", if (length(given$radius)) length_unit(crs)),
       part = number_columns(given$parts, "parts"),
       note = lapply(given$notes, as_texts), group = lapply(given$group, as_texts))
}

region_pairs <- function(edges, table, rows) {
  if (is.null(edges)) {
    return(NULL)
  }
  is_by_name <- !is.null(rows$cells) && NCOL(edges) > 1 && is_text(as.data.frame(edges)[[1]])
  edges <- as_edges(edges, if (is_by_name) table[rows$first, , drop = FALSE] else table)
  if (!is_by_name) {
    edges[c("from", "to")] <- list(rows$region[edges$from], rows$region[edges$to])
  }
  edges[!is.na(edges$from) & !is.na(edges$to), ]
}

frame_names <- function(plan, rows) {
  sizes <- c(plan$columns$value, plan$columns$radius)
  rows$times %||% if (length(sizes) > 1) names(sizes)
}

cartogram <- function(x, value = NULL, ..., color = NULL, label = NULL, group = NULL, time = NULL,
                      radius = NULL, parts = NULL, notes = NULL, layout = NULL, crs = NULL,
                      edges = NULL, cut_edges = NULL, preset = NULL, pin = NULL, bounds = NULL,
                      base_map = NULL) {
  x <- as_sf_table(x, has_layout = !is.null(layout))
  arguments <- library_arguments(list(...), c(option_table(), setting_table()))
  is_option <- names(arguments) %in% names(option_table())
  table <- plain_table(x)
  given <- list(value = columns_of(table, value, "value"),
                radius = columns_of(table, radius, "radius"),
                parts = columns_of(table, parts, "parts"),
                notes = one_column(table, notes, "notes"),
                group = one_column(table, group, "group"),
                time = one_column(table, time, "time"))
  saved <- if (!is.null(layout)) layout_bytes(layout)
  matching <- arguments[intersect(names(arguments), c("layout_join", "exact_keys"))]
  site <- site_of(x, table, given$time, saved, projected_crs(crs), base_map, matching)

  plan <- list(
    regions = site$regions, rows = for_library(site$rows), base_map = site$base_map, saved = saved,
    edges = region_pairs(edges, table, site$rows),
    cut_edges = region_pairs(cut_edges, table, site$rows),
    columns = c(columns_by_role(given, site$crs), key_columns(table)),
    settings = list(), steering = list(
      options = arguments[is_option], preset = as_preset(preset),
      pins = as_pins(table, pin)[site$rows$first], bounds = as_bounds(bounds)
    )
  )
  plan <- with_style_columns(plan, table, color, label)
  value_unit <- unit_of(c(given$value, given$parts, list(NULL))[[1]])
  plan$settings <- utils::modifyList(plan$settings,
                                     in_map_units(arguments[!is_option], site$crs, value_unit))
  with_finished_map(plan, function(map) finish_cartogram(x, map, plan, site, given$group))
}

site_of <- function(x, table, times, saved, crs, base_map, matching) {
  geometry <- sf::st_geometry(x)
  if (is.null(saved) || any(lengths(geometry) > 0)) {
    return(site_of_geometry(geometry, times, crs, base_map))
  }
  if (length(times)) {
    fail("`time` needs geometry; without any, give a column of values for each time")
  }
  site_of_layout(table, saved, crs, matching)
}

# Gives `x` its new shapes and the record of their making.
finish_cartogram <- function(x, map, plan, site, groups) {
  layouts <- seq_len(.Call(c_map_layout_count, map))
  by_layout <- do.call(rbind, lapply(layouts, measures_of, handle = map))
  rows <- with_frames(site$rows, map)
  record <- list(rows = rows, crs = site$crs, frames = frame_names(plan, rows), groups = groups,
                 edges = matrix(field_of(map, "edges"), nrow = 3),
                 keys = .Call(c_map_get_keys, map, length(rows$first)),
                 warnings = .Call(c_map_warnings, map))
  record$measures <- if (nrow(by_layout) > 1) cbind(frame = record$frames, by_layout) else by_layout
  record$plan <- replace(plan, "given", list(layout_of_map(map, record$frames)))
  record$plan$saved <- NULL
  record$plan$settings$mend <- FALSE
  record$plan$steering[c("pins", "bounds")] <- NULL
  sf::st_geometry(x) <- shapes_of_rows(map, record, nrow(x))
  record$geometry <- sf::st_geometry(x)
  for (message in record$warnings) {
    warn(message)
  }
  with_record(x, record)
}
