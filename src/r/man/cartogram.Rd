\name{cartogram}
\alias{cartogram}
\alias{topopack}
\title{Make a Cartogram of an sf Object}
\description{
Turns polygons or points into circles, squares, a tile map or a mosaic. No two shapes overlap, and
neighbours stay touching and keep their compass direction.
}
\usage{
cartogram(x, value = NULL, ..., color = NULL, label = NULL, group = NULL,
          time = NULL, radius = NULL, parts = NULL, notes = NULL,
          layout = NULL, crs = NULL, edges = NULL, cut_edges = NULL, preset = NULL,
          pin = NULL, bounds = NULL, base_map = NULL)
}
\arguments{
\item{x}{an \code{sf} object of polygons or points, in any CRS or none. With \code{layout}, a plain
  data frame will do.}
\item{value}{what sizes the shapes: a column's name, or a vector. Several names, or a list of
  vectors, make a series. Without it, all shapes are equal.}
\item{\dots}{any of \code{\link{topopack_arguments}()}, such as \code{shape = "square"},
  \code{grid = "hexagon"}, \code{per_tile} or \code{title}.}
\item{color, label, parts, notes}{columns for the \code{\link{picture}}. A shape shows the first
  \code{label} that fits. \code{parts} add up to the size, and make pies or stacked bars. Each text
  of \code{notes} is written near its region.}
\item{group}{a column. Regions that agree in it stay together.}
\item{time}{the column of times of a long table. Rows with the same geometry are one region.}
\item{radius}{radii in place of \code{value}, in the unit of the projection unless they have their
  own.}
\item{layout}{takes the places from a data frame, a CSV, HexJSON or TopoJSON file, or an earlier
  result, and runs no solver. See \code{\link{as_layout}}.}
\item{crs}{the projection to lay out in. By default, that of \code{x}, or an equal-area one if
  \code{x} is in degrees.}
\item{edges}{neighbours besides those that share a border, as for \code{\link{pack}}.}
\item{cut_edges}{pairs that are no neighbours, though they share a border, in the same forms.}
\item{preset, pin, bounds}{as for \code{\link{pack}}.}
\item{base_map}{an \code{sf} object for the picture to draw behind the shapes.}
}
\value{
\code{x} with new shapes, in the layout's CRS. Its rows, columns and class stay. A row has an empty
shape if its value is 0 or \code{NA}, or if it had no polygon or point.

A series of several columns gives the shapes of the last, or of the one that \code{frame} names;
\code{\link{frame_shapes}} gives them all. With \code{time}, each row has the shape of its time.
}
\section{Conditions}{
Errors have the class \code{topopack_error}, and one that names the kind, such as
\code{topopack_invalid}, \code{topopack_no_fit} or \code{topopack_pins_overlap}. Warnings have the
class \code{topopack_warning}. An interrupt stops a run.
}
\section{Threads}{
Large maps use all cores, unless the argument \code{threads} or the option
\code{topopack.threads} gives a number. The result is the same.
}
\examples{
if (requireNamespace("sf", quietly = TRUE)) {
  nc <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)
  plot(cartogram(nc, "BIR79")["SID79"])
  plot(cartogram(nc, grid = "hexagon")["SID79"])
  plot(cartogram(nc, "BIR79", grid = "square", per_tile = 500)["SID79"])
}
}
