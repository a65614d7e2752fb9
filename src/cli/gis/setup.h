/* Starting GDAL with the network shut off, and hearing of its errors. */
#ifndef CLI_GIS_SETUP_H
#define CLI_GIS_SETUP_H

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "gis.h"

/* May be called again. Forgets the errors so far. */
void start_gdal(void);

/* The first error since the last call, or NULL. */
const char *take_gdal_error(void);

/* Fails with `what` and GDAL's reason if `ok` is false or GDAL has reported an error. */
void check_gdal(bool ok, const char *what);

/* Whether GDAL's warnings reach the user. They do not at first. */
void relay_gdal_warnings(bool relay);

#endif
