# The items of a picture as sf's shapes, for drawing with other tools.

# TPK_PROPERTY_, TPK_ITEM_ and TPK_VERB_MOVE
item_properties <- c(
  "kind", "region", "x", "y", "radius", "fill", "fill_opacity", "stroke", "stroke_opacity",
  "stroke_width", "dash", "dash_gap", "round_joins", "round_caps", "xmin", "ymin", "xmax", "ymax",
  "font_size", "bold", "anchor", "right_to_left", "halo", "halo_width"
)
item_kinds <- c("circle", "path", "text")
move_verb <- 0

circle_corners <- 64
least_ring <- 4

as_colours <- function(rgb) {
  ifelse(!is.na(rgb) & rgb >= 0, sprintf("#%06x", as.integer(pmax(rgb, 0))), NA_character_)
}

path_shape <- function(item, path, on_map) {
  points <- on_map(matrix(path[[2]], ncol = 2, byrow = TRUE))
  runs <- lapply(unname(split(seq_len(nrow(points)), cumsum(path[[1]] == move_verb))),
                 function(rows) points[rows, , drop = FALSE])
  sizes <- vapply(runs, nrow, 0L)
  shape <- if (isTRUE(item[["fill"]] >= 0)) {
    new_shape(lapply(runs[sizes >= least_ring], list), "MULTIPOLYGON")
  } else {
    new_shape(runs[sizes > 1], "MULTILINESTRING")
  }
  if (is.na(item[["xmin"]])) {
    return(shape)
  }
  corners <- cbind(item[c("xmin", "xmax", "xmax", "xmin")], item[c("ymin", "ymin", "ymax", "ymax")])
  window <- sf::st_polygon(list(closed(on_map(unname(corners)))))
  sf::st_intersection(sf::st_make_valid(shape), window)
}

item_shape <- function(item, path, on_map) {
  turns <- 2 * seq_len(circle_corners) / circle_corners
  switch(item_kinds[item[["kind"]] + 1],
    circle = new_shape(list(closed(on_map(cbind(item[["x"]] + item[["radius"]] * cospi(turns),
                                                item[["y"]] + item[["radius"]] * sinpi(turns))))),
                       "POLYGON"),
    path = path_shape(item, path, on_map),
    text = sf::st_point(c(on_map(cbind(item[["x"]], item[["y"]]))))
  )
}

picture_shapes <- function(x, ..., color = NULL, label = NULL) {
  record <- record_of(x)
  plan <- styled_plan(x, list(...), color, label)
  drawn <- draw(plan, record$warnings, function(map) .Call(c_map_picture, map))$made
  names(drawn) <- c("numbers", "layers", "texts", "paths", "view")
  numbers <- matrix(drawn$numbers, ncol = length(item_properties),
                    dimnames = list(NULL, item_properties))
  on_map <- function(points) t((t(points) - drawn$view[1:2]) / drawn$view[3:4])
  shapes <- lapply(seq_len(nrow(numbers)),
                   function(k) item_shape(numbers[k, ], drawn$paths[[k]], on_map))
  items <- as.data.frame(numbers)
  pixel <- 1 / abs(drawn$view[3])
  kind <- item_kinds[items$kind + 1]
  table <- data.frame(
    layer = drawn$layers, kind = kind,
    region = record$rows$first[ifelse(items$region >= 0, items$region + 1, NA_real_)],
    text = drawn$texts, radius = ifelse(kind == "circle", items$radius * pixel, NA_real_),
    lapply(items[c("fill", "stroke", "halo")], as_colours),
    items[c("fill_opacity", "stroke_opacity", "stroke_width", "dash", "font_size", "anchor")],
    bold = items$bold %in% 1
  )
  structure(sf::st_sf(table, geometry = sf::st_sfc(shapes, crs = record$crs)), pixel = pixel)
}
