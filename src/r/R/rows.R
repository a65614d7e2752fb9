# Which row of a table speaks for which region, and at which time. `rows` is a list of
#
#   first    the first row of each region
#   region   the region of each row, or NA
#   cells    the time of each row of a long table
#   time     the frame of each row of a long table, and `times` their names

plain_rows <- function(count) list(first = seq_len(count), region = seq_len(count))

# The same number for rows whose geometry is the same, in the order of first appearance.
geometry_numbers <- function(geometry) {
  keys <- sf::st_as_binary(geometry, hex = TRUE, precision = 0)
  match(keys, unique(keys))
}

warn_of_repeats <- function(geometry) {
  is_polygon <- sf::st_is(geometry, c("POLYGON", "MULTIPOLYGON")) & lengths(geometry) > 0
  repeats <- sum(duplicated(unclass(geometry)[is_polygon]))
  if (repeats) {
    warn(repeats, " of the rows repeat another's polygon; if the table is long, `time` names its ",
         "column of times")
  }
}

rows_over_time <- function(geometry, times) {
  if (anyNA(times)) {
    fail("`time` is NA in row ", which(is.na(times))[1])
  }
  region <- geometry_numbers(geometry)
  list(first = which(!duplicated(region)), region = region, cells = times)
}

# The arguments of tpk_map_set_table_rows(). The library orders texts, and R anything else.
for_library <- function(rows) {
  times <- rows$cells
  list(replace(rows$region, is.na(rows$region), 0L) - 1L, if (!is.null(times)) as_texts(times),
       if (!is.null(times) && !is.character(times)) as.double(xtfrm(times)))
}

with_frames <- function(rows, map) {
  if (!is.null(rows$cells)) {
    rows$time <- field_of(map, "row_frames") + 1
    rows$times <- as_texts(rows$cells)[match(seq_len(max(rows$time)), rows$time)]
  }
  rows
}

keep_regions <- function(rows, kept, reason) {
  lost <- which(!rows$region %in% kept)
  if (length(lost)) {
    warn("left ", length(lost), " of the rows empty, ", reason, ": ", some_of(lost))
  }
  utils::modifyList(rows, list(first = rows$first[kept], region = match(rows$region, kept)))
}
