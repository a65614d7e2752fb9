# Layouts that are kept and used again.

# The arguments of tpk_map_set_layout().
layout_of_map <- function(map, frames) {
  layouts <- seq_len(.Call(c_map_layout_count, map))
  by_layout <- lapply(layouts, tiles_of, map = map)
  tiles <- do.call(rbind, by_layout)
  if (nrow(tiles)) {
    return(list(regions = as.integer(tiles$region - 1),
                frames = if (length(layouts) > 1) rep(frames, vapply(by_layout, nrow, 0L)),
                xy = rbind(tiles$x, tiles$y), radii = tiles$r,
                cells = rbind(tiles$row, tiles$column), grid = .Call(c_map_grid, map)))
  }
  radii <- lapply(layouts, field_of, map = map, field = "radii")
  list(regions = sequence(lengths(radii)) - 1L,
       frames = if (length(layouts) > 1) rep(frames, lengths(radii)),
       xy = matrix(unlist(lapply(layouts, field_of, map = map, field = "positions")), nrow = 2),
       radii = unlist(radii))
}

# A record from release 1.2 has the number of a column instead.
keys_of <- function(record) record[["keys"]] %||% record$plan$columns$attribute[[record$key_column]]

as_layout <- function(x) {
  record <- record_of(x)
  kept <- record$plan$given
  table <- data.frame(id = keys_of(record)[kept$regions + 1], x = kept$xy[1, ], y = kept$xy[2, ],
                      r = kept$radii)
  table$frame <- kept$frames
  if (!is.null(kept$cells)) {
    table[c("row", "column")] <- list(as.integer(kept$cells[1, ]), as.integer(kept$cells[2, ]))
  }
  table
}

as_geofacet <- function(x, code = NULL, name = code) {
  record <- record_of(x)
  kept <- record$plan$given
  if (is.null(kept$cells) || anyDuplicated(kept$regions)) {
    fail("geofacet needs one tile for each region; give cartogram() grid = \"square\"")
  }
  if (with_finished_map(record$plan, function(map) .Call(c_map_grid, map)) != "square") {
    warn("geofacet's cells are square, so some neighbours will part; grid = \"square\" suits it")
  }
  texts <- function(given, argument) {
    cells <- lapply(one_column(plain_table(x), given, argument), `[`, record$rows$first)
    (if (length(cells)) as_texts(cells[[1]]) else keys_of(record))[kept$regions + 1]
  }
  from_one <- function(places) as.integer(places - min(places) + 1)
  data.frame(row = from_one(kept$cells[1, ]), col = from_one(kept$cells[2, ]),
             code = texts(code, "code"), name = texts(name, "name"))
}

# Every cell is quoted, and a number has the 17 digits that give it back.
csv_of <- function(table) {
  quoted <- function(texts) paste0("\"", gsub("\"", "\"\"", enc2utf8(texts), fixed = TRUE), "\"")
  columns <- lapply(Filter(is.atomic, as.list(table)), function(cells) {
    texts <- if (is.numeric(cells)) sprintf("%.17g", as.double(cells)) else as_texts(cells)
    replace(texts, is.na(cells), "")
  })
  lines <- do.call(paste, c(unname(Map(function(name, cells) quoted(c(name, cells)),
                                       names(columns), columns)), sep = ","))
  charToRaw(paste0(lines, "\n", collapse = ""))
}

layout_bytes <- function(layout) {
  plan <- attr(layout, "topopack", exact = TRUE)$plan
  if (!is.null(plan)) {
    return(csv_of(replace(as_layout(layout), "grid", list(plan$given$grid))))
  }
  if (is.data.frame(layout)) {
    return(csv_of(layout))
  }
  if (!is.character(layout) || length(layout) != 1) {
    fail("`layout` takes a data frame, the path of a file, or a result of cartogram()")
  }
  if (!utils::file_test("-f", layout)) {
    fail("`layout`: there is no file ", layout)
  }
  readBin(layout, "raw", file.size(layout))
}
