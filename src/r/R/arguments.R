# The arguments that come from the library's tables: the simulator's options and the map's settings.

kinds <- c("real", "integer", "boolean", "choice", "text") # in the order of TPK_KIND_
threads_in_checks <- 2

by_name <- function(rows) {
  rows <- lapply(rows, function(row) replace(row, "kind", kinds[row$kind + 1]))
  stats::setNames(rows, vapply(rows, `[[`, "", "name"))
}

option_table <- function() by_name(.Call(c_describe_options))
setting_table <- function() by_name(.Call(c_describe_settings))
style_table <- function() Filter(function(row) row$is_style, setting_table())

default_text <- function(row) {
  if (is.nan(row$default) || row$kind == "text") {
    return(NA_character_)
  }
  switch(row$kind,
    boolean = as.character(row$default != 0),
    choice = row$choices[row$default + 1],
    as.character(row$default)
  )
}

topopack_arguments <- function() {
  options <- option_table()
  options$threads$default <- default_threads()
  rows <- c(options, setting_table())
  data.frame(
    name = names(rows),
    scope = ifelse(names(rows) %in% names(options), "option",
                   ifelse(names(rows) %in% names(style_table()), "style", "setting")),
    kind = vapply(rows, `[[`, "", "kind"),
    default = vapply(rows, default_text, ""),
    choices = vapply(rows, function(row) toString(row$choices), ""),
    help = vapply(rows, `[[`, "", "help"),
    row.names = NULL
  )
}

# A vector becomes the list that the library reads: c(Yes = "green", No = "red").
as_list_text <- function(value) {
  items <- if (is.list(value)) vapply(value, as_texts, "") else as_texts(value)
  keys <- names(value) %||% character(length(items))
  paste0(ifelse(nzchar(keys), paste0(keys, "="), ""), items, collapse = ",")
}

as_table_text <- function(table) {
  quoted <- function(cells) {
    cells <- ifelse(is.na(cells), "", as_texts(cells))
    paste0("\"", gsub("\"", "\"\"", cells, fixed = TRUE), "\"", recycle0 = TRUE)
  }
  rows <- do.call(paste, c(unname(lapply(table, quoted)), sep = ","))
  paste(c(paste(quoted(names(table)), collapse = ","), rows), collapse = "\n")
}

as_setting_text <- function(value) {
  if (is.data.frame(value)) as_table_text(value) else as_list_text(value)
}

as_argument <- function(value, row) {
  if (row$kind == "text") {
    return(as_setting_text(value))
  }
  if (length(value) != 1 || !is.atomic(value) || is.na(value)) {
    fail("`", row$name, "` takes one value that is not NA")
  }
  if (row$kind == "choice") {
    return(as.character(value))
  }
  if (!is.numeric(value) && !is.logical(value)) {
    fail("`", row$name, "` takes ", if (row$kind == "boolean") "TRUE or FALSE" else "a number")
  }
  value
}

# Checks the names in `...`, and drops those that are NULL.
library_arguments <- function(given, table) {
  given <- Filter(Negate(is.null), given)
  if (sum(nzchar(names(given))) < length(given)) {
    fail("give the names of all arguments but the first ones")
  }
  for (name in setdiff(names(given), names(table))) {
    distances <- utils::adist(name, names(table))
    like <- if (min(distances) <= 2) paste0("; is it `", names(table)[which.min(distances)], "`?")
    fail("there is no argument `", name, "` here", like %||% "; see topopack_arguments()")
  }
  Map(as_argument, given, table[names(given)])
}

default_threads <- function() {
  is_checking <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  getOption("topopack.threads", if (is_checking) threads_in_checks else 0)
}

# For a simulator that has its circles and groups, or a map that has its regions. `steering` has
# options, and may have preset, pins and bounds.
steer <- function(handle, steering) {
  options <- utils::modifyList(list(threads = default_threads()), as.list(steering$options))
  .Call(c_steer, handle, options, steering$preset, steering$pins, steering$bounds)
}

as_preset <- function(preset) {
  if (!is.null(preset) && length(preset) != 1) {
    fail("`preset` takes one name")
  }
  if (!is.null(preset)) as.character(preset)
}

as_bounds <- function(bounds) {
  if (!is.null(bounds) && (!is.numeric(bounds) || length(bounds) != 4)) {
    fail("`bounds` takes four numbers: xmin, ymin, xmax and ymax")
  }
  corners <- c("xmin", "ymin", "xmax", "ymax")
  if (!is.null(bounds)) as.double(if (setequal(names(bounds), corners)) bounds[corners] else bounds)
}
