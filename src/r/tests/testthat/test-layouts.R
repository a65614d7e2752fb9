test_that("a layout comes back from a table and from every file", {
  nc <- read_nc()
  for (kind in list(list(), list(grid = "hexagon"), list(grid = "hexagon-flat", tiles = 1200))) {
    again <- function(layout) do.call(cartogram, c(list(nc, "BIR79", layout = layout), kind))
    made <- again(NULL)
    table <- tempfile(fileext = ".csv")
    utils::write.csv(as_layout(made), table)
    endings <- c(".topojson", if (length(kind)) ".hexjson")
    files <- lapply(endings, function(ending) save_picture(made, tempfile(fileext = ending)))
    for (layout in c(list(made, as_layout(made), table), files)) {
      expect_identical(svg_of(again(layout)), svg_of(made))
    }
  }
})

test_that("a tile map becomes a geofacet grid, which draws a plain table", {
  nc <- read_nc()
  tiles <- cartogram(nc, grid = "square")
  grid <- as_geofacet(tiles, code = "FIPS", name = "NAME")
  expect_named(grid, c("row", "col", "code", "name"))
  expect_identical(c(min(grid$row), min(grid$col)), c(1L, 1L))
  expect_equal(c(cor(grid$col, centres(tiles)[, 1]), cor(grid$row, centres(tiles)[, 2])), c(1, -1))
  expect_identical(grid$name, nc$NAME)

  grid[1:2, c("row", "col")] <- grid[2:1, c("row", "col")]
  table <- data.frame(county = c("Nowhere", rev(nc$NAME)))
  expect_warning(drawn <- cartogram(table, layout = grid, grid = "square"), "lacks: 1$")
  expect_equal(cor(centres(drawn[-1, ])[, 1], rev(grid$col)), 1)

  expect_warning(as_geofacet(cartogram(nc, grid = "hexagon")), "square")
  expect_error(as_geofacet(cartogram(nc)), "one tile for each region")
  expect_error(cartogram(nc, layout = transform(grid, row = "top")), "\"top\" in the column row")
})

test_that("a layout comes back from a spreadsheet", {
  nc <- read_nc()
  made <- cartogram(nc, "BIR79")
  path <- tempfile(fileext = ".csv")
  for (marks in list(c(";", ","), c("\t", "."), c(", ", "."))) {
    utils::write.table(as_layout(made), path, sep = marks[1], dec = marks[2], quote = FALSE,
                       row.names = FALSE)
    cat(strrep(marks[1], 3), "\n", file = path, append = TRUE)
    expect_identical(svg_of(expect_silent(cartogram(nc, "BIR79", layout = path))), svg_of(made))
  }
  writeLines("", path)
  expect_error(cartogram(nc, "BIR79", layout = path), "is empty")
  writeBin(c(charToRaw("id,x,y\nM"), as.raw(0xe1), charToRaw("laga,0,0\n")), path)
  expect_error(cartogram(nc, "BIR79", layout = path), "is not UTF-8")
})
