\name{as_layout}
\alias{as_layout}
\alias{as_geofacet}
\title{Keep a Layout}
\description{
\code{as_layout} gives a table that can be saved, corrected by hand, and given to
\code{\link{cartogram}} as \code{layout}. \code{as_geofacet} turns a tile map into a grid for
\code{geofacet::facet_geo}.
}
\usage{
as_layout(x)
as_geofacet(x, code = NULL, name = code)
}
\arguments{
\item{x}{a result of \code{\link{cartogram}}.}
\item{code, name}{columns of \code{x}. By default, the one that best tells the regions apart.}
}
\details{
A layout's keys are matched with the column \code{id} of the map, or its row names, or any of its
other columns; \code{layout_join} names them. To move a tile, change its \code{row} and \code{column} alone.
}
\value{
A data frame. That of \code{as_layout} has a row for each tile, or each circle of each frame, with
\code{id}, \code{x}, \code{y} and \code{r}, and \code{frame} or \code{row} and \code{column}. That of
\code{as_geofacet} has \code{row}, \code{col}, \code{code} and \code{name}.
}
\examples{
if (requireNamespace("sf", quietly = TRUE)) {
  nc <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)
  tiles <- cartogram(nc, grid = "square")
  print(head(as_geofacet(tiles, code = "FIPS", name = "NAME")))
  plot(cartogram(nc, layout = as_layout(tiles))["BIR79"])
}
}
