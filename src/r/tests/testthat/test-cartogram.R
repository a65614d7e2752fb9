test_that("the rows, columns and geometry column stay, and areas follow the values", {
  nc <- read_nc()[100:1, ]
  sf::st_geometry(nc) <- "shape"
  made <- cartogram(nc, "BIR79")
  expect_identical(names(made), names(nc))
  expect_identical(attr(made, "sf_column"), "shape")
  expect_equal(sf::st_drop_geometry(made), sf::st_drop_geometry(nc), ignore_attr = "topopack")
  expect_equal(areas(made) / areas(made)[1], nc$BIR79 / nc$BIR79[1], tolerance = 1e-6)
  expect_true(all(sf::st_is_valid(made)))
  expect_identical(sum(lengths(sf::st_intersects(made))), 100L)
  there <- centres(sf::st_transform(nc, sf::st_crs(made)))
  expect_gt(cor(centres(made)[, 1], there[, 1]), 0.95)
  expect_identical(geometry(cartogram(geometry(nc), nc$BIR79)), geometry(made))
})

test_that("the neighbours are spdep's", {
  skip_if_not_installed("spdep")
  nc <- read_nc()
  pairs <- neighbor_pairs(cartogram(nc, edges = cbind("Ashe", "Dare")))
  rook <- spdep::poly2nb(nc, queen = FALSE)
  expected <- cbind(rep(1:100, lengths(rook)), unlist(rook))
  expected <- rbind(expected[expected[, 1] < expected[, 2], ], c(1, 56))
  expect_setequal(paste(pairs$from, pairs$to), paste(expected[, 1], expected[, 2]))
})

test_that("an edge can be cut", {
  nc <- read_nc()
  all <- neighbor_pairs(cartogram(nc))
  left <- neighbor_pairs(cartogram(nc, cut_edges = cbind("Ashe", "Alleghany")))
  expect_equal(setdiff(paste(all$from, all$to), paste(left$from, left$to)), "1 2")
})

test_that("it goes into ggplot2, plot and st_write", {
  skip_if_not_installed("ggplot2")
  made <- cartogram(read_nc(), "BIR79")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_silent(plot(made["BIR79"]))
  expect_identical(nrow(ggplot2::layer_data(ggplot2::ggplot(made) + ggplot2::geom_sf())), 100L)
  file <- tempfile(fileext = ".gpkg")
  sf::st_write(made, file, quiet = TRUE)
  expect_equal(areas(sf::st_read(file, quiet = TRUE)), areas(made))
})

test_that("any CRS will do, or none", {
  nc <- read_nc()
  in_feet <- sf::st_transform(nc, 2264)
  expect_identical(sf::st_crs(cartogram(in_feet, "BIR79")), sf::st_crs(2264))
  expect_equal(sum(areas(cartogram(nc, crs = 2264))), sum(areas(in_feet)) / 2, tolerance = 0.01)
  expect_true(is.na(sf::st_crs(cartogram(sf::st_set_crs(in_feet, NA)))))
  expect_warning(cartogram(sf::st_set_crs(nc, NA)), "longitude", class = "topopack_warning")
  expect_error(cartogram(nc, crs = 4326), "not a projection")
  expect_error(cartogram(nc, crs = "+proj=ortho +lon_0=100"), "row 1 lies outside")
})

test_that("points, collections and heights are taken", {
  nc <- sf::st_transform(read_nc(), 2264)
  expect_identical(nrow(neighbor_pairs(cartogram(sf::st_centroid(geometry(nc))))), 0L)
  mixed <- lapply(geometry(nc), function(shape) {
    sf::st_geometrycollection(list(sf::st_point(c(0, 0)), shape))
  })
  expected <- geometry(cartogram(nc))
  expect_identical(geometry(cartogram(sf::st_sfc(mixed, crs = 2264))), expected)
  raised <- sf::st_zm(geometry(nc), drop = FALSE, what = "Z")
  expect_identical(geometry(cartogram(raised)), expected)
})

test_that("a row without a value or a shape stays, and is empty", {
  nc <- read_nc()
  nc$BIR79[2:3] <- c(NA, 0)
  sf::st_geometry(nc)[5] <- sf::st_sfc(sf::st_multipolygon())
  warnings <- capture_warnings(made <- cartogram(nc, "BIR79"))
  expect_match(warnings, "want of a polygon or point: 5$", all = FALSE)
  expect_match(warnings, "Alleghany", all = FALSE)
  expect_identical(which(sf::st_is_empty(made)), c(2L, 3L, 5L))
  expect_false(5 %in% unlist(neighbor_pairs(made)[1:2]))
  expect_silent(picture(made))
})

test_that("tibbles, units and factors behave", {
  skip_if_not_installed("tibble")
  nc <- read_nc()
  expect_s3_class(cartogram(sf::st_as_sf(tibble::as_tibble(nc)), "BIR79"), c("sf", "tbl_df"))
  nc$land <- units::set_units(sf::st_area(nc), "km^2", mode = "standard")
  made <- cartogram(nc, "land", crs = 2264, max_radius = units::as_units(3.048, "km"))
  expect_equal(max(as_layout(made)$r), 10000, tolerance = 1e-5)
  expect_match(texts_of(svg_of(made)), "km\u00b2", all = FALSE)
  radii <- cartogram(nc, radius = units::as_units(rep(2, 100), "km"))
  expect_identical(unique(as_layout(radii)$r), 2000)
  expect_error(cartogram(nc, factor(nc$BIR79)), "class factor")
  expect_error(cartogram(nc, "births"), "no column \"births\" among AREA")
  expect_error(cartogram(nc, 1:3), "3 items, but there are 100 rows")
})

test_that("every option and setting is an argument", {
  nc <- read_nc()[1:8, ]
  known <- topopack_arguments()
  expect_true(all(c("shape", "grid", "totals") %in% known$name))
  expect_length(intersect(known$name, names(formals(cartogram))), 0)
  known <- known[!is.na(known$default), ]
  values <- lapply(known$default, utils::type.convert, as.is = TRUE)
  arguments <- c(list(nc, "BIR79"), stats::setNames(values, known$name))
  expect_match(capture_warnings(made <- do.call(cartogram, arguments)),
               "no effect on the solver|far from their places")
  expect_identical(measures(made)$overlaps, 0)
})

test_that("squares, tiles and mosaics have their shapes", {
  nc <- read_nc()
  corners <- function(x) unique(vapply(geometry(x), function(shape) nrow(shape[[1]]) - 1, 0))
  expect_identical(corners(cartogram(nc, "BIR79", shape = "square")), 4)
  expect_identical(corners(cartogram(nc, grid = "hexagon")), 6)
  mosaic <- cartogram(nc, "BIR79", grid = "hexagon", tiles = 1200)
  tiles <- tile_shapes(mosaic)
  expect_identical(nrow(tiles), 1200L)
  expect_identical(anyDuplicated(paste(tiles$row, tiles$column)), 0L)
  expect_equal(areas(mosaic), as.vector(table(tiles$NAME)[nc$NAME]) * areas(tiles)[1])
})

test_that("groups have outlines that hold their circles", {
  nc <- sf::st_transform(read_nc(), 2264)
  nc$side <- factor(ifelse(centres(nc)[, 1] < 2e6, "West", "East"))
  made <- cartogram(nc, "BIR79", group = "side")
  outlines <- group_outlines(made)
  holders <- sf::st_within(sf::st_centroid(geometry(made)), outlines)
  expect_identical(outlines$side[unlist(holders)], nc$side)
})

test_that("a wide and a long table give the same series", {
  nc <- read_nc()
  wide <- cartogram(nc, c("BIR74", "BIR79"))
  frames <- frame_shapes(wide)
  expect_identical(geometry(wide), geometry(frames[frames$frame == "BIR79", ]))
  expect_identical(geometry(cartogram(nc, c("BIR74", "BIR79"), frame = "BIR74")),
                   geometry(frames[1:100, ]))
  expect_identical(measures(wide)$frame, c("BIR74", "BIR79"))
  long <- nc[rep(1:100, each = 2), "NAME"]
  long$year <- c(1979, 1974)
  long$births <- c(rbind(nc$BIR79, nc$BIR74))
  made <- cartogram(long, "births", time = "year")
  expect_identical(geometry(made), geometry(frames)[c(rbind(101:200, 1:100))])
  said <- capture_warnings(cartogram(long, "births"))
  expect_match(said, "100 of the rows repeat", all = FALSE)
  expect_match(said, "the column \"year\" tells the levels apart", all = FALSE)
  expect_error(cartogram(long, "births", time = rep(1, 200)), "row 2 has the geometry and the time")
})

test_that("arcs become short lines", {
  skip_if_not_installed("sf")
  disc <- "CURVEPOLYGON (CIRCULARSTRING (0 0, 1000 1000, 2000 0, 1000 -1000, 0 0))"
  square <- "POLYGON ((3000 -1000, 5000 -1000, 5000 1000, 3000 1000, 3000 -1000))"
  for (curved in c(disc, sprintf("MULTISURFACE (%s)", disc))) {
    made <- cartogram(sf::st_as_sfc(c(curved, square), crs = 3035), c(1, 3))
    expect_equal(sum(pi * as_layout(made)$r^2), (pi * 1000^2 + 2000^2) / 2, tolerance = 0.01)
  }
})
