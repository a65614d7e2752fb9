# A plan is all that the library is told of a cartogram: a list of `regions` and `base_map` (rings),
# `rows` (see for_library()), `edges`, `cut_edges`, `columns` by role, `settings`, `steering` (see
# steer()), and a layout: the bytes of a `saved` one, or the numbers of a `given` one.

# In the order of TPK_ROLE_ and TPK_FIELD_.
roles <- c("value", "radius", "color", "label", "attribute", "group", "part", "note", "key")
fields <- c("anchors", "areas", "edges", "radii", "positions", "cells", "symbol", "group_outlines",
            "tiles", "tile_outlines", "tiles_due", "key_column", "row_frames")

field_of <- function(map, field, frame = 1) {
  .Call(c_map_get, map, match(field, fields) - 1L, frame)
}

# Calls `use` with a map of the plan's regions and rows, which is freed however `use` ends.
with_map <- function(plan, use) {
  map <- .Call(c_new_map)
  on.exit(.Call(c_free_handle, map))
  .Call(c_map_set_rings, map, plan$regions, FALSE)
  if (!is.null(plan$rows)) {
    .Call(c_map_set_table_rows, map, plan$rows)
  }
  use(map)
}

# The library reads the cells of other columns in the light of the attributes and groups.
add_columns <- function(map, columns) {
  for (role in union(c("attribute", "group"), names(columns))) {
    key <- match(role, roles) - 1L
    if (isTRUE(attr(columns[[role]], "may_be_numbers"))) {
      .Call(c_map_add_cells, map, key, names(columns[[role]]), unlist(columns[[role]]))
      next
    }
    for (k in seq_along(columns[[role]])) {
      cells <- columns[[role]][[k]]
      .Call(c_map_add_column, map, key, names(columns[[role]])[k], attr(cells, "unit"), cells)
    }
  }
}

describe_map <- function(map, plan) {
  if (!is.null(plan$base_map)) {
    .Call(c_map_set_rings, map, plan$base_map, TRUE)
  }
  if (!is.null(plan$edges)) {
    .Call(c_map_set_extra_edges, map, library_pairs(plan$edges), plan$edges$weight)
  }
  if (!is.null(plan$cut_edges)) {
    .Call(c_map_set_cut_edges, map, library_pairs(plan$cut_edges))
  }
  for (name in names(plan$settings)) {
    .Call(c_map_set, map, name, plan$settings[[name]])
  }
  add_columns(map, plan$columns)
  if (!is.null(plan$given)) {
    .Call(c_map_set_layout, map, plan$given[c("regions", "frames", "xy", "radii", "cells", "grid")])
  } else if (!is.null(plan$saved)) {
    .Call(c_map_read_layout, map, plan$saved)
  }
}

# Calls `use` with the map of a plan, laid out. No solver runs for a finished cartogram, whose
# layout is given.
with_finished_map <- function(plan, use) {
  with_map(plan, function(map) {
    describe_map(map, plan)
    steer(map, plan$steering)
    .Call(c_run, map)
    use(map)
  })
}

# The columns of `color` and `label` that are given, with the settings that follow from them.
with_style_columns <- function(plan, table, color, label) {
  colours <- columns_of(table, color, "color")
  if (length(colours)) {
    are_labels <- any(vapply(colours, holds_labels, TRUE))
    plan$columns$color <- if (are_labels) {
      lapply(colours, as_texts)
    } else {
      number_columns(colours, "color")
    }
    plan$settings[c("categories", "palette", "color_title")] <- NULL
    plan$settings <- c(plan$settings, settings_of_factor(colours[[1]]))
  }
  if (!is.null(label)) {
    plan$columns$label <- lapply(columns_of(table, label, "label"), as_texts)
  }
  plan
}
