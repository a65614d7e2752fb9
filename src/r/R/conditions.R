# Errors and warnings, as conditions that can be caught by their class.

fail <- function(..., kind = "invalid") {
  stop(errorCondition(paste0(...), class = c(paste0("topopack_", kind), "topopack_error")))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "topopack_warning"))
}

# Called from C. The library's messages count from 0, and R counts rows from 1.
fail_in_library <- function(message, kind) {
  after <- "^radii\\[|^positions\\[|^weights\\[|^circle |^pinned circles |^row "
  index <- paste0("(?<=", after, ")\\d+|(?<= and )\\d+(?= overlap)")
  places <- gregexpr(index, message, perl = TRUE)
  regmatches(message, places) <- list(as.integer(regmatches(message, places)[[1]]) + 1L)
  fail(message, kind = kind)
}

need <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    fail(purpose, " needs the package ", package, ": install.packages(\"", package, "\")")
  }
}

some_of <- function(items, most = 5) {
  toString(c(utils::head(items, most), if (length(items) > most) "..."))
}

`%||%` <- function(given, otherwise) {
  if (is.null(given)) otherwise else given
}
