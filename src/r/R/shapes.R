# From a map that has been laid out to sf's shapes.

tile_fields <- c("region", "row", "column", "x", "y") # of TPK_FIELD_TILES

tiles_of <- function(map, frame) {
  tiles <- matrix(field_of(map, "tiles", frame), ncol = length(tile_fields), byrow = TRUE)
  tiles <- stats::setNames(as.data.frame(tiles), tile_fields)
  tiles$region <- tiles$region + 1
  tiles$r <- field_of(map, "radii", frame)[tiles$region]
  tiles
}

is_mosaic <- function(map) length(field_of(map, "tiles")) && !length(field_of(map, "cells"))
is_one_mosaic <- function(map) is_mosaic(map) && .Call(c_map_layout_count, map) == 1

# sf's own constructors check each ring, which takes most of the time of a large map.
new_shape <- function(parts, type) structure(parts, class = c("XY", type, "sfg"))
closed <- function(points) rbind(points, points[1, ])

symbols_at <- function(map, x, y, radii) {
  corners <- closed(matrix(field_of(map, "symbol"), ncol = 2, byrow = TRUE))
  lapply(seq_along(radii), function(k) {
    ring <- cbind(x[k] + radii[k] * corners[, 1], y[k] + radii[k] * corners[, 2])
    new_shape(if (isTRUE(radii[k] > 0)) list(ring) else list(), "POLYGON")
  })
}

# A multipolygon for each owner, named by it.
outlines_of <- function(numbers) {
  rings <- listed_rings(numbers)
  places <- split(seq_len(ncol(rings$xy)), rep(seq_along(rings$sizes), rings$sizes))
  paths <- lapply(unname(places), function(points) closed(t(rings$xy[, points])))
  is_outer <- rings$holes == 0
  polygons <- unname(split(paths, cumsum(is_outer)))
  lapply(split(polygons, as.integer(rings$owners[is_outer])), new_shape, "MULTIPOLYGON")
}

# A shape for each region, and an empty one after them.
region_shapes <- function(map, frame) {
  frame <- min(frame, .Call(c_map_layout_count, map))
  radii <- field_of(map, "radii", frame)
  if (is_mosaic(map)) {
    shapes <- rep(list(new_shape(list(), "MULTIPOLYGON")), length(radii) + 1)
    outlines <- outlines_of(field_of(map, "tile_outlines", frame))
    return(replace(shapes, as.integer(names(outlines)), outlines))
  }
  centres <- matrix(field_of(map, "positions", frame), nrow = 2)
  symbols_at(map, centres[1, ], centres[2, ], c(radii, 0))
}

# The frame that a still shows.
shown_frame <- function(record) {
  match(record$plan$settings[["frame"]] %||% NA, record$frames, max(1, length(record$frames)))
}

pick <- function(shapes, regions) shapes[replace(regions, is.na(regions), length(shapes))]

# With the mosaic of one frame, the rows of a long table's other times stay empty.
shapes_of_rows <- function(map, record, count) {
  frame <- record$rows[["time"]] %||% rep(shown_frame(record), count)
  region <- replace(record$rows$region, is_one_mosaic(map) & frame != shown_frame(record), NA)
  shapes <- vector("list", count)
  for (k in unique(frame)) {
    shapes[frame == k] <- pick(region_shapes(map, k), region[frame == k])
  }
  sf::st_sfc(shapes, crs = record$crs)
}

# Some rows of `x` with other shapes. A column of its own that has a name of ours is renamed.
with_shapes <- function(x, rows, shapes, ours, crs) {
  attr(x, "topopack") <- NULL
  x <- x[rows, ]
  row.names(x) <- NULL
  for (name in names(ours)) {
    names(x)[names(x) == name] <- paste0("input_", name)
    x[[name]] <- ours[[name]]
  }
  sf::st_set_geometry(x, sf::st_sfc(shapes, crs = crs))
}

frame_factor <- function(record, frames) factor(record$frames[frames], unique(record$frames))

frame_shapes <- function(x) {
  record <- record_of(x)
  if (is.null(record$frames) || !is.null(record$rows$times)) {
    fail("`x` has no series of several columns; with `time`, it has a row for each frame already")
  }
  with_finished_map(record$plan, function(map) {
    frames <- if (is_one_mosaic(map)) shown_frame(record) else seq_along(record$frames)
    shapes <- lapply(frames, function(k) pick(region_shapes(map, k), record$rows$region))
    with_shapes(x, rep(seq_len(nrow(x)), length(frames)), unlist(shapes, recursive = FALSE),
                list(frame = frame_factor(record, rep(frames, each = nrow(x)))), record$crs)
  })
}

tile_shapes <- function(x) {
  record <- record_of(x)
  with_finished_map(record$plan, function(map) {
    count <- .Call(c_map_layout_count, map)
    tiles <- do.call(rbind, lapply(seq_len(count), function(layout) {
      tiles <- tiles_of(map, layout)
      if (!nrow(tiles)) {
        fail("`x` has no tiles; give cartogram() a `grid`")
      }
      frame <- if (count > 1) layout else shown_frame(record)
      shown <- which((record$rows[["time"]] %||% rep(frame, nrow(x))) == frame)
      rows <- shown[match(tiles$region, record$rows$region[shown])]
      rows[is.na(rows)] <- record$rows$first[tiles$region[is.na(rows)]]
      cbind(tiles, rows, frame)
    }))
    ours <- lapply(tiles[c("row", "column")], as.integer)
    ours$frame <- if (count > 1) frame_factor(record, tiles$frame)
    with_shapes(x, tiles$rows, symbols_at(map, tiles$x, tiles$y, tiles$r), ours, record$crs)
  })
}

group_outlines <- function(x) {
  record <- record_of(x)
  if (!length(record$groups)) {
    fail("`x` has no groups; give cartogram() a `group`")
  }
  by_layout <- with_finished_map(record$plan, function(map) {
    lapply(seq_len(.Call(c_map_layout_count, map)), function(frame) {
      outlines_of(field_of(map, "group_outlines", frame))
    })
  })
  outlines <- unlist(by_layout, recursive = FALSE)
  table <- data.frame(group = record$groups[[1]][record$rows$first[as.integer(names(outlines))]])
  names(table) <- sub("^$", "group", names(record$groups))
  if (length(by_layout) > 1) {
    table$frame <- frame_factor(record, rep(seq_along(by_layout), lengths(by_layout)))
  }
  sf::st_sf(table, geometry = sf::st_sfc(unname(outlines), crs = record$crs))
}
