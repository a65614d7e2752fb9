\name{match_keys}
\alias{match_keys}
\title{Find a Table's Keys Among Those of a Map}
\description{
Matches keys that differ in spelling, and countries by any of their names or codes.
A match is made only if no other fits.
}
\usage{
match_keys(keys, to, exact = FALSE)
}
\arguments{
  \item{keys}{The keys of a table.}
  \item{to}{The keys of a map.}
  \item{exact}{If \code{TRUE}, keys may differ only in their leading zeros.}
}
\value{
A data frame with a row for each of \code{keys}. \code{match} is the map's key, or \code{NA}.
\code{rule} says how it was found, or why not: \code{"none"}, \code{"ambiguous"}, or
\code{"total"} for a row such as World.
}
\examples{
match_keys(c("USA", "Korea, Rep.", "World"), c("South Korea", "United States of America"))
}
