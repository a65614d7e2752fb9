# What a result remembers of its making, in the attribute "topopack". It is plain data, so that
# saveRDS() keeps it.

with_record <- function(x, record) {
  record$row_count <- nrow(x)
  structure(x, topopack = structure(record, class = "topopack_record"))
}

print.topopack_record <- function(x, ...) {
  cat("<see measures()>\n")
  invisible(x)
}

# Attributes outlive subsetting and sorting, after which they would speak of other rows.
record_of <- function(x, needs_map = TRUE) {
  record <- attr(x, "topopack", exact = TRUE)
  if (is.null(record) || (needs_map && is.null(record$plan))) {
    fail("`x` must be a result of cartogram()", if (!needs_map) " or pack()")
  }
  is_intact <- nrow(x) == record$row_count &&
    (is.null(record$plan) || (inherits(x, "sf") && identical(sf::st_geometry(x), record$geometry)))
  if (!is_intact) {
    fail("the rows or shapes of `x` have changed since it was laid out")
  }
  record
}

# Of a simulator, or of a frame of a map.
measures_of <- function(handle, frame = 1) {
  as.data.frame(.Call(c_report, handle, frame))
}

measures <- function(x) {
  record_of(x, needs_map = FALSE)$measures
}

neighbor_pairs <- function(x) {
  record <- record_of(x)
  first <- record$rows$first
  data.frame(from = first[record$edges[1, ] + 1], to = first[record$edges[2, ] + 1],
             weight = record$edges[3, ])
}
