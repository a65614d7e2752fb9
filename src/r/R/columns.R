# From R's columns to those of a map.

# A named list of vectors, from the names of columns, a vector, or a list of vectors.
columns_of <- function(table, given, argument) {
  if (is.null(given)) {
    return(list())
  }
  if (is.character(given) && (length(given) != nrow(table) || all(given %in% names(table)))) {
    for (name in setdiff(given, names(table))) {
      fail("`", argument, "`: there is no column \"", name, "\" among ", some_of(names(table), 20))
    }
    return(as.list(table)[given])
  }
  columns <- as_column_list(given)
  for (count in setdiff(lengths(columns), nrow(table))) {
    fail("`", argument, "` has ", count, " items, but there are ", nrow(table), " rows")
  }
  columns
}

as_column_list <- function(given) {
  if (is.matrix(given)) {
    given <- as.data.frame(given)
  }
  if (!is.list(given) || inherits(given, "POSIXlt")) {
    return(stats::setNames(list(given), ""))
  }
  columns <- Filter(function(column) !inherits(column, "sfc"), as.list(given))
  stats::setNames(columns, names(columns) %||% seq_along(columns))
}

one_column <- function(table, given, argument) {
  columns <- columns_of(table, given, argument)
  if (length(columns) > 1) {
    fail("`", argument, "` takes one column")
  }
  columns
}

is_text <- function(cells) is.character(cells) || is.factor(cells)

# A few whole numbers that were turned into text, as by as.character(), are labels too.
holds_labels <- function(cells) {
  if (!is.character(cells)) {
    return(!is.numeric(cells))
  }
  distinct <- unique(cells[!is.na(cells)])
  all(grepl("^[0-9]+$", distinct)) && 2 * length(distinct) <= length(cells)
}

# Numbers are written in full, so that the code 100000 is not "1e+05".
as_texts <- function(cells) {
  texts <- as.character(cells)
  if (is.numeric(cells) && is.double(cells) && !inherits(cells, "integer64")) {
    texts <- formatC(as.double(cells), digits = 15, format = "fg", width = 1, decimal.mark = ".")
  }
  replace(texts, is.na(cells), NA)
}

unit_of <- function(cells) {
  unit <- if (inherits(cells, "units")) as.character(units(cells))
  if (!identical(unit, "1")) unit
}

as_numbers <- function(cells, argument) {
  if (!is.numeric(cells) && !inherits(cells, "difftime") && !all(is.na(cells))) {
    fail("`", argument, "` must hold numbers, and is of the class ", class(cells)[1])
  }
  unit <- if (inherits(cells, "difftime")) units(cells) else unit_of(cells)
  signs <- c("\\^2" = "\u00b2", "\\^3" = "\u00b3", "^percent$" = "%")
  for (spelling in names(signs)) {
    unit <- if (!is.null(unit)) gsub(spelling, signs[[spelling]], unit)
  }
  structure(as.double(cells), unit = unit)
}

# A quantity with units is converted to `unit`; a plain number is taken to be in it already.
in_unit <- function(quantity, unit, argument) {
  if (!inherits(quantity, "units")) {
    return(quantity)
  }
  if (is.null(unit)) {
    fail("`", argument, "` has a unit, and what it is compared with has none; give a plain number")
  }
  tryCatch(as.double(units::set_units(quantity, unit, mode = "standard")),
           error = function(cause) fail("`", argument, "`: ", conditionMessage(cause)))
}

# The column `id`, or else the row names, and then the columns of text.
keys_in <- function(table) {
  id <- match("id", tolower(names(table)))
  ids <- if (is.na(id)) row.names(table) else table[[id]]
  lapply(c(list(id = ids), Filter(is_text, as.list(table))), as_texts)
}

# The ids and the columns of text, and as keys those of numbers.
key_columns <- function(table) {
  has_ids <- "id" %in% tolower(names(table)) || is.character(attr(table, "row.names"))
  list(attribute = keys_in(table)[if (has_ids) TRUE else -1],
       key = lapply(Filter(is.numeric, as.list(table)), as.double))
}

# The order of the legend. That of an ordered factor also puts its colours on a ramp.
settings_of_factor <- function(cells) {
  if (!is.factor(cells)) {
    return(list())
  }
  used <- levels(droplevels(cells))
  if (!is.ordered(cells) && identical(used, sort(used))) {
    return(list())
  }
  c(list(categories = as_list_text(used)), if (!is.ordered(cells)) list(palette = "categorical"))
}

# Flags, row numbers or a column of flags.
as_pins <- function(table, pin) {
  if (is.null(pin)) {
    return(NULL)
  }
  flags <- if (is.character(pin)) one_column(table, pin, "pin")[[1]] else pin
  if (length(flags) == nrow(table) && (is.logical(flags) || all(flags %in% c(0, 1, NA)))) {
    return(as.raw(flags %in% 1))
  }
  if (!is.numeric(pin) || !all(pin %in% seq_len(nrow(table)))) {
    fail("`pin` takes TRUE or FALSE for each row, or row numbers")
  }
  as.raw(seq_len(nrow(table)) %in% pin)
}
