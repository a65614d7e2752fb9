\name{picture_shapes}
\alias{picture_shapes}
\title{Everything in a Picture, as Shapes}
\description{
Gives all that \code{\link{picture}} draws, so that \pkg{ggplot2} or another tool can draw it again:
symbols, parts, borders, the frames of insets, legends, labels and their leader lines.
}
\usage{
picture_shapes(x, ..., color = NULL, label = NULL)
}
\arguments{
\item{x}{a result of \code{\link{cartogram}}.}
\item{\dots, color, label}{as for \code{\link{picture}}.}
}
\value{
An \code{sf} object in the CRS of \code{x}, with a row for each thing that is drawn, in the order of
drawing. Insets stand where the picture has them.
\item{layer}{such as \code{"circles"}, \code{"tiles"}, \code{"borders"}, \code{"insets"},
  \code{"labels"} or \code{"sizes"}.}
\item{kind}{\code{"circle"}, \code{"path"} or \code{"text"}. A text is one line, and its point is on
  its baseline.}
\item{region}{the row of \code{x} that it shows or names.}
\item{radius}{of a circle, in the units of the CRS.}
\item{text, anchor, font_size, bold}{\code{anchor} is the share of the text that lies left of its
  point, as \code{hjust} is.}
\item{fill, stroke, halo}{colours, or \code{NA}.}
\item{fill_opacity, stroke_opacity, stroke_width, dash}{widths and sizes are in pixels. The attribute
  \code{pixel} is the length of one in the units of the CRS.}
}
\examples{
if (requireNamespace("sf", quietly = TRUE)) {
  nc <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)
  table(picture_shapes(cartogram(nc, "BIR79"), label = "NAME")$layer)
}
}
