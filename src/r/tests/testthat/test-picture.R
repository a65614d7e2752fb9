test_that("a style lasts for one picture", {
  made <- cartogram(read_nc(), "BIR79", label = "NAME", title = "Births")
  made$big <- made$BIR79 > 5000
  title <- iconv("Gr\u00f6\u00dfe", "UTF-8", "latin1")
  styled <- svg_of(made, title = title, color = "big", colors = c("TRUE" = "#123456", "*" = "grey"))
  expect_true("Gr\u00f6\u00dfe" %in% texts_of(styled))
  expect_match(styled, "#123456")
  expect_true(all(c("Births", "Wake") %in% texts_of(svg_of(made))))
  expect_error(picture(made, grid = "square"), "no argument `grid` here")
  expect_warning(picture(made, color = "big", categories = c(TRUE, FALSE, "perhaps")), "perhaps")
})

test_that("a factor orders the legend, and only an ordered one gets a ramp", {
  made <- cartogram(read_nc(), "BIR79", labels = FALSE)
  ranks <- c("low", "middle", "high")
  cut_up <- function(ordered) cut(made$SID79, c(-1, 3, 10, 99), ranks, ordered_result = ordered)
  fills <- function(svg) sort(unique(regmatches(svg, gregexpr("#[0-9a-f]{6}", svg))[[1]]))
  plain <- fills(svg_of(made, color = as.character(cut_up(FALSE))))
  for (ordered in c(FALSE, TRUE)) {
    svg <- svg_of(made, color = cut_up(ordered))
    expect_identical(intersect(texts_of(svg), ranks), ranks)
    expect_identical(identical(fills(svg), plain), !ordered)
  }
})

test_that("a result can be stored, and is refused once its rows have changed", {
  made <- cartogram(read_nc(), "BIR79", grid = "hexagon")
  expect_identical(svg_of(unserialize(serialize(made, NULL))), svg_of(made))
  expect_error(picture(made[100:1, ]), class = "topopack_error")
  expect_error(measures(sf::st_transform(made, 4326)), class = "topopack_error")
})

test_that("files are written whole, or not at all", {
  skip_if_not_installed("rsvg")
  made <- cartogram(read_nc(), "BIR79")
  folder <- tempfile()
  dir.create(folder)
  starts <- c(a.svg = "<svg", a.html = "<!", a.png = "PNG", a.pdf = "%PDF")
  for (name in names(starts)) {
    head <- readBin(save_picture(made, file.path(folder, name)), "raw", 60)
    expect_length(grepRaw(starts[[name]], head, fixed = TRUE), 1)
  }
  expect_error(save_picture(made, file.path(folder, "a.hexjson")), "hexagon")
  expect_error(save_picture(made, file.path(folder, "a.gpkg")), "st_write")
  expect_setequal(list.files(folder, all.files = TRUE, no.. = TRUE), names(starts))
})

test_that("a still warns of letters that no font has, and of no others", {
  skip_if_not_installed("rsvg")
  skip_if_not_installed("systemfonts")
  made <- cartogram(read_nc(), "BIR79")
  unassigned <- intToUtf8(0xE0F00)
  for (file in tempfile(fileext = c(".png", ".pdf"))) {
    expect_warning(save_picture(made, file, title = paste("Births", unassigned)), "shows boxes")
    expect_silent(save_picture(made, file, title = "N\u00e9s\u00a0en 1979"))
  }
  expect_silent(save_picture(made, tempfile(fileext = ".svg"), title = unassigned))
})

test_that("knitr shows each picture of a chunk", {
  skip_if_not_installed("knitr")
  made <- cartogram(read_nc(), "BIR79")
  dir.create(folder <- tempfile())
  before <- setwd(folder)
  on.exit(setwd(before))
  chunk <- c("```{r}", "picture(made, title = 'One')", "picture(made, title = 'Two')", "```")
  page <- knitr::knit(text = chunk, quiet = TRUE)
  figures <- regmatches(page, gregexpr("figure/[^)\"]*svg", page))[[1]]
  expect_length(figures, 2)
  expect_match(readLines(figures[2]), ">Two<", all = FALSE)
})

test_that("a picture's shapes are those of the layout, with labels and legends", {
  made <- cartogram(read_nc(), "BIR79", label = "NAME")
  edits <- data.frame(id = c("Wake", "Guilford"), text = c("W, \"1\"", NA), hide = c(NA, TRUE))
  shapes <- picture_shapes(made, label_edits = edits, outlines = TRUE)
  expect_identical(sf::st_crs(shapes), sf::st_crs(made))
  expect_true(all(c("outlines", "labels", "sizes") %in% shapes$layer))
  circles <- shapes[shapes$layer == "circles", ]
  expect_equal(unname(centres(circles)), unname(centres(made)[circles$region, ]))
  expect_equal(pi * circles$radius^2, areas(circles), tolerance = 0.01)
  expect_identical(made$NAME[shapes$region[shapes$text %in% "W, \"1\""]], "Wake")
  expect_false(any(c("Wake", "Guilford") %in% shapes$text))
})
