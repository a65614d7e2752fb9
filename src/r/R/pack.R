# Circles in, circles out, without sf.

# The columns x and y, or else the first two.
centre_columns <- function(table) {
  named <- match(c("x", "y"), tolower(names(table)))
  columns <- if (anyNA(named)) 1:2 else named
  if (ncol(table) < 2 || !all(vapply(table[columns], is.numeric, TRUE))) {
    fail("`x` needs the columns x and y, or must begin with two of numbers")
  }
  columns
}

radii_of <- function(x, table, radius) {
  if (is.null(radius)) {
    named <- names(table)[tolower(names(table)) %in% c("r", "radius")]
    radius <- if (is.matrix(x) && is.null(colnames(x)) && ncol(x) == 3) x[, 3] else named
  }
  if (!length(radius) && nrow(table)) {
    fail("give `radius`, or a column named r or radius")
  }
  if (is.numeric(radius) && length(radius) == 1) {
    radius <- rep(radius, nrow(table))
  }
  one_column(table, radius, "radius")[[1]]
}

points_of <- function(table, unit) {
  axes <- lapply(table[centre_columns(table)], function(axis) as.double(in_unit(axis, unit, "x")))
  rbind(axes[[1]], axes[[2]])
}

group_numbers <- function(cells) {
  match(cells, unique(cells[!is.na(cells)]), nomatch = 0L) - 1L
}

pack <- function(x, radius = NULL, edges = NULL, ..., preset = NULL, group = NULL, pin = NULL,
                 bounds = NULL, start = NULL) {
  if (!is.matrix(x) && !is.data.frame(x) || inherits(x, "sf")) {
    fail("pack() takes a data frame or a matrix; cartogram() takes an sf object")
  }
  table <- as.data.frame(x)
  columns <- centre_columns(table)
  unit <- unit_of(table[[columns[1]]])
  steering <- list(options = library_arguments(list(...), option_table()),
                   preset = as_preset(preset), pins = as_pins(table, pin),
                   bounds = as_bounds(bounds))
  radii <- as_numbers(in_unit(radii_of(x, table, radius), unit, "radius"), "radius")

  sim <- .Call(c_new_sim)
  on.exit(.Call(c_free_handle, sim))
  .Call(c_sim_set_circles, sim, points_of(table, unit), radii)
  if (!is.null(edges)) {
    edges <- as_edges(edges, table)
    .Call(c_sim_set_edges, sim, library_pairs(edges), edges$weight)
  }
  for (cells in one_column(table, group, "group")) {
    .Call(c_sim_set_groups, sim, group_numbers(cells))
  }
  if (!is.null(start)) {
    .Call(c_sim_set_positions, sim, points_of(as.data.frame(start), unit))
  }
  steer(sim, steering)
  .Call(c_run, sim)

  packed <- with_centres(x, columns, matrix(.Call(c_sim_positions, sim), nrow = 2), unit)
  with_record(packed, list(measures = measures_of(sim)))
}

with_centres <- function(x, columns, centres, unit) {
  for (axis in 1:2) {
    places <- centres[axis, ]
    if (is.matrix(x)) {
      x[, columns[axis]] <- places
    } else {
      x[[columns[axis]]] <- if (is.null(unit)) places else units::as_units(places, unit)
    }
  }
  x
}
