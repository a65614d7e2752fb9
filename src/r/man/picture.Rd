\name{picture}
\alias{picture}
\alias{save_picture}
\title{Draw a Cartogram with Labels and Legends}
\description{
\code{picture} draws a cartogram as the \command{topopack} command does. Printing it opens the
viewer, and in \pkg{knitr} it becomes a figure. \code{as.character} gives its SVG.
}
\usage{
picture(x, ..., color = NULL, label = NULL)
save_picture(x, file, ...)
}
\arguments{
\item{x}{a result of \code{\link{cartogram}}, which may have gained columns, but has the rows that
  it had. \code{save_picture} also takes a picture.}
\item{\dots}{any style of \code{\link{topopack_arguments}()}, such as \code{title}, \code{locale}
  or \code{colors}. A list of items is a vector: \code{colors = c(Yes = "teal", No = "grey")}.}
\item{color}{a column, or one for each frame. Numbers are put in classes, and anything else in
  categories. A factor orders the legend, and an ordered one gets a ramp.}
\item{label}{columns. A shape shows the first that fits.}
\item{file}{ends in \file{.svg}, \file{.html}, \file{.csv}, \file{.hexjson} or \file{.topojson}; or,
  with the package \pkg{rsvg}, in \file{.png} or \file{.pdf}. With
  \pkg{systemfonts} too, these warn of letters that no installed font has.}
}
\value{
\code{picture} returns an object of the class \code{topopack_picture}, and \code{save_picture}
returns \code{file}, invisibly.
}
\examples{
if (requireNamespace("sf", quietly = TRUE)) {
  nc <- sf::st_read(system.file("shape/nc.shp", package = "sf"), quiet = TRUE)
  births <- cartogram(nc, "BIR79", color = "SID79", label = "NAME")
  save_picture(births, tempfile(fileext = ".svg"), title = "Births, 1979 to 1984")
}
}
