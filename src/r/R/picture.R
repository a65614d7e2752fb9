# The library's own picture: drawn, saved, and shown.

# TPK_FORMAT_
formats <- c(svg = 0L, still = 1L, html = 2L, hexjson = 3L, topojson = 4L, csv = 5L)
png_scale <- 2

# Raises the warnings that are not among those already `heard`.
draw <- function(plan, heard, make) {
  with_finished_map(plan, function(map) {
    heard <- c(heard, .Call(c_map_warnings, map))
    made <- make(map)
    warnings <- .Call(c_map_warnings, map)
    for (message in setdiff(warnings, heard)) {
      warn(message)
    }
    list(made = made, warnings = warnings)
  })
}

draw_as <- function(plan, format, heard) {
  draw(plan, heard, function(map) .Call(c_map_draw, map, formats[[format]]))
}

styled_plan <- function(x, style, color, label) {
  plan <- with_style_columns(record_of(x)$plan, plain_table(x), color, label)
  plan$settings <- utils::modifyList(plan$settings, library_arguments(style, style_table()))
  plan
}

picture <- function(x, ..., color = NULL, label = NULL) {
  plan <- styled_plan(x, list(...), color, label)
  drawn <- draw_as(plan, "svg", record_of(x)$warnings)
  structure(list(svg = drawn$made, plan = plan, warnings = drawn$warnings),
            class = "topopack_picture")
}

as.character.topopack_picture <- function(x, ...) x$svg

# The renderer falls back on any installed font, and draws a box where none has the letter.
warn_of_missing_letters <- function(svg) {
  texts <- regmatches(svg, gregexpr("<(text|tspan)[^>]*>\\K[^<]+", svg, perl = TRUE))[[1]]
  letters <- grep("[^\\x01-\\x7f\\p{Z}\\p{Cf}]", unique(unlist(strsplit(texts, ""))), perl = TRUE,
                  value = TRUE)
  if (!length(letters) || !requireNamespace("systemfonts", quietly = TRUE)) {
    return(invisible())
  }
  fonts <- systemfonts::font_fallback(letters)
  glyphs <- systemfonts::glyph_info(letters, path = fonts$path, index = fonts$index)
  lacking <- letters[glyphs$index == 0]
  if (length(lacking)) {
    warn(paste0("no installed font has the letters ", some_of(lacking), ", so the picture shows ",
                "boxes; install one that has them, such as a Noto font, and name it with `font`"))
  }
}

write_picture <- function(picture, path, extension) {
  if (!extension %in% c("png", "pdf")) {
    text <- if (extension == "svg") picture$svg else draw_as(picture$plan, extension,
                                                             picture$warnings)$made
    return(writeBin(charToRaw(text), path))
  }
  need("rsvg", "PNG or PDF")
  still <- draw_as(picture$plan, "still", picture$warnings)$made
  warn_of_missing_letters(still)
  if (extension == "pdf") {
    return(rsvg::rsvg_pdf(charToRaw(still), path))
  }
  width <- regmatches(still, regexec("<svg [^>]*?width=\"([0-9.]+)", still, perl = TRUE))[[1]][2]
  rsvg::rsvg_png(charToRaw(still), path, width = png_scale * as.double(width))
}

save_picture <- function(x, file, ...) {
  extensions <- c(setdiff(names(formats), "still"), "png", "pdf")
  extension <- tolower(tools::file_ext(file))
  if (length(file) != 1 || !extension %in% extensions) {
    fail("`file` must end in one of ", toString(paste0(".", extensions)),
         "; sf::st_write() writes map files")
  }
  if (!inherits(x, "topopack_picture")) {
    x <- picture(x, ...)
  } else if (...length()) {
    fail("give the style to picture()")
  }
  if (!dir.exists(dirname(file))) {
    fail("there is no folder ", dirname(file))
  }
  # The file is written whole, or not at all.
  unfinished <- tempfile(".topopack", dirname(file))
  on.exit(unlink(unfinished))
  write_picture(x, unfinished, extension)
  if (!suppressWarnings(file.rename(unfinished, file))) {
    fail("cannot write ", file)
  }
  invisible(file)
}

print.topopack_picture <- function(x, ...) {
  if (interactive()) {
    show <- getOption("viewer", utils::browseURL)
    show(save_picture(x, tempfile(fileext = ".html")))
  } else {
    cat("<a picture; save_picture() writes it to a file>\n")
  }
  invisible(x)
}

knit_extension <- function() {
  if (knitr::is_latex_output()) {
    return("pdf")
  }
  if (knitr::pandoc_to(c("docx", "pptx", "odt", "rtf"))) "png" else "svg"
}

# A file among the chunk's figures, named by its content since a chunk may have several.
knit_print.topopack_picture <- function(x, ...) { # nolint: object_name_linter.
  drawn <- save_picture(x, tempfile(fileext = paste0(".", knit_extension())))
  on.exit(unlink(drawn))
  path <- knitr::fig_path(tools::file_ext(drawn), number = substr(tools::md5sum(drawn), 1, 8))
  target <- file.path(knitr::opts_knit$get("output.dir") %||% ".", path)
  if (grepl("^(/|[A-Za-z]:)", path)) {
    target <- path
  }
  dir.create(dirname(target), showWarnings = FALSE, recursive = TRUE)
  file.copy(drawn, target, overwrite = TRUE)
  knitr::include_graphics(path, error = FALSE)
}
