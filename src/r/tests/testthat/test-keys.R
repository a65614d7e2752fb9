test_that("a table finds its countries", {
  keys <- c("USA", "Korea, Rep.", "World", "USA", NA)
  found <- match_keys(keys, c("South Korea", "Chad", "United States"))
  expect_equal(found$match, c("United States", "South Korea", NA, "United States", NA))
  expect_equal(found$rule, c("country", "country", "total", "country", "none"))
  expect_equal(match_keys(keys, "United States", exact = TRUE)$match, rep(NA_character_, 5))
})
