match_keys <- function(keys, to, exact = FALSE) {
  map <- .Call(c_new_map)
  on.exit(.Call(c_free_handle, map))
  .Call(c_map_set, map, "exact_keys", as.double(isTRUE(exact)))
  texts <- as_texts(keys)
  found <- .Call(c_map_match_keys, map, as_texts(to), texts)
  region <- match(texts, texts[replace(found[[1]], found[[1]] < 0, NA) + 1], incomparables = NA)
  data.frame(key = keys, match = to[region], rule = found[[2]], row.names = NULL)
}
