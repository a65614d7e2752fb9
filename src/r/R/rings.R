# From sf's shapes to the library's rings, in the wanted projection.

coordinate_kinds <- c(planar = 0L, lonlat = 1L, screen = 2L)
wgs84 <- function() sf::st_crs(4326)

# The arguments of tpk_map_set_rings(), in its order. `xy` has a column for each point.
new_rings <- function(xy, sizes, owners, holes, coordinates = coordinate_kinds[["planar"]]) {
  list(coordinates = coordinates, xy = xy, sizes = as.integer(sizes),
       regions = match(owners, unique(owners)) - 1L, holes = as.raw(holes))
}

straightened <- function(ring) {
  if (inherits(ring, "LINESTRING")) ring else sf::st_cast(ring, "LINESTRING")
}

# A list of polygons, each a list of matrices. A shape without polygons gives its points.
polygons_in <- function(shape) {
  polygons <- switch(class(shape)[2],
    POLYGON = list(unclass(shape)),
    MULTIPOLYGON = unclass(shape),
    CURVEPOLYGON = list(lapply(shape, function(ring) unclass(straightened(ring)))),
    MULTISURFACE = unlist(lapply(shape, polygons_in), recursive = FALSE),
    POINT = if (!anyNA(shape[1:2])) list(list(rbind(shape[1:2]))),
    MULTIPOINT = lapply(seq_len(nrow(shape)), function(k) list(shape[k, , drop = FALSE])),
    GEOMETRYCOLLECTION = without_points(unlist(lapply(shape, polygons_in), recursive = FALSE))
  )
  Filter(function(rings) length(rings) && nrow(rings[[1]]), polygons)
}

without_points <- function(polygons) {
  is_point <- vapply(polygons, function(rings) nrow(rings[[1]]) == 1, TRUE)
  if (all(is_point)) polygons else polygons[!is_point]
}

# Coordinates without a CRS, or with one that cannot be true, are guessed.
with_coordinates <- function(land) {
  guess <- .Call(c_guess_coordinates, land$rings$xy)
  seems_lonlat <- guess == coordinate_kinds[["lonlat"]]
  if (is.na(land$crs) && seems_lonlat) {
    warn("the coordinates are taken as longitude and latitude; st_set_crs() names their CRS")
    land$crs <- wgs84()
  } else if (!is.na(land$crs) && !isTRUE(land$crs$IsGeographic)) {
    guess <- coordinate_kinds[["planar"]]
  } else if (!is.na(land$crs) && !seems_lonlat) {
    warn("the coordinates cannot be longitude and latitude, and are taken as projected")
    land$crs <- sf::NA_crs_
    guess <- coordinate_kinds[["planar"]]
  }
  land$rings$coordinates <- guess
  land
}

# A list of `rings`, their `crs`, and the places of the shapes that have any, `kept`.
read_land <- function(geometry) {
  shapes <- lapply(geometry, polygons_in)
  polygons <- unlist(shapes, recursive = FALSE, use.names = FALSE)
  if (!length(polygons)) {
    fail("there are no polygons or points")
  }
  rings <- unlist(polygons, recursive = FALSE, use.names = FALSE)
  xy <- as.double(unlist(lapply(rings, function(ring) t(ring[, 1:2, drop = FALSE]))))
  if (!all(is.finite(xy))) {
    fail("a coordinate is not a finite number")
  }
  owners <- rep(rep(seq_along(shapes), lengths(shapes)), lengths(polygons))
  is_hole <- sequence(lengths(polygons)) > 1
  with_coordinates(list(
    rings = new_rings(matrix(xy, nrow = 2), vapply(rings, nrow, 0L), owners, is_hole),
    crs = sf::st_crs(geometry), kept = unique(owners)
  ))
}

# From the form of TPK_FIELD_GROUP_OUTLINES. `owners` count from 1.
listed_rings <- function(numbers) {
  head_size <- 3
  starts <- integer()
  at <- 1
  while (at < length(numbers)) {
    starts[length(starts) + 1] <- at
    at <- at + head_size + 2 * numbers[at + 2]
  }
  list(xy = matrix(numbers[-c(starts, starts + 1, starts + 2)], nrow = 2),
       sizes = numbers[starts + 2], owners = numbers[starts] + 1, holes = numbers[starts + 1])
}

is_lonlat <- function(land) land$rings$coordinates == coordinate_kinds[["lonlat"]]

projected_crs <- function(crs) {
  if (is.null(crs)) {
    return(NULL)
  }
  crs <- sf::st_crs(crs)
  if (!isFALSE(crs$IsGeographic)) {
    fail("`crs` is not a projection, and circles in degrees would not be round")
  }
  crs
}

# In degrees. The latitude is 0 unless the projection is azimuthal.
centre_of <- function(crs) {
  angle <- function(name) {
    pattern <- paste0("PARAMETER\\[\"", name, "[^\"]*\",([^,]+),\\s*ANGLEUNIT\\[[^,]+,([^],]+)")
    found <- regmatches(crs$wkt, regexec(pattern, crs$wkt))[[1]]
    if (length(found)) round(prod(as.double(found[2:3])) * 180 / pi, 9) else 0
  }
  is_azimuthal <- grepl("METHOD\\[\"[^\"]*Azimuthal", crs$wkt)
  c(angle("Longitude of"), if (is_azimuthal) angle("Latitude of") else 0)
}

cut_rings <- function(rings, centre) {
  map <- .Call(c_new_map)
  on.exit(.Call(c_free_handle, map))
  do.call(new_rings, listed_rings(.Call(c_map_cut_rings, map, rings, centre)))
}

# A point that has no image is not finite.
transformed <- function(rings, from, to) {
  if (from != to) {
    rings$xy <- t(sf::sf_project(from, to, t(rings$xy), keep = TRUE, warn = FALSE,
                                 authority_compliant = FALSE))
  }
  rings$coordinates <- coordinate_kinds[[if (to$IsGeographic) "lonlat" else "planar"]]
  rings
}

converted <- function(land, crs, is_backdrop) {
  if (is.na(land$crs) || is.na(crs)) {
    return(replace(land$rings, "coordinates", coordinate_kinds[["planar"]]))
  }
  if (!is_lonlat(land) || crs$IsGeographic) {
    return(transformed(land$rings, land$crs, crs))
  }
  centre <- centre_of(crs) * c(1, is_backdrop)
  transformed(cut_rings(transformed(land$rings, land$crs, wgs84()), centre), wgs84(), crs)
}

is_ring_lost <- function(rings) {
  ring <- seq_along(rings$sizes)
  ring %in% rep(ring, rings$sizes)[!is.finite(colSums(rings$xy))]
}

# Without a projection, degrees are left for the library to project.
region_rings <- function(land, crs, first_rows) {
  if (is.null(crs) && !is_lonlat(land)) {
    return(land$rings)
  }
  rings <- converted(land, crs %||% wgs84(), is_backdrop = FALSE)
  for (region in rings$regions[is_ring_lost(rings)]) {
    fail("row ", first_rows[region + 1], " lies outside the projection; choose another with `crs`")
  }
  rings
}

# Without the polygons that lie outside the projection.
backdrop_rings <- function(land, crs) {
  rings <- converted(land, crs, is_backdrop = TRUE)
  polygon <- cumsum(rings$holes == 0)
  kept <- !polygon %in% polygon[is_ring_lost(rings)]
  new_rings(rings$xy[, rep(kept, rings$sizes), drop = FALSE], rings$sizes[kept],
            rings$regions[kept], rings$holes[kept], rings$coordinates)
}
