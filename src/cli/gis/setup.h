/* Starting GDAL with the network shut off, and hearing why its calls fail. */
#ifndef CLI_SETUP_H
#define CLI_SETUP_H

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "gis.h"

/* May be called again. Forgets the errors so far. */
void start_gdal(void);

/* GDAL logs errors that it then gets over, so a call is judged by what it returns. If that was not
 * `ok`, this fails with `what` and the reason that GDAL gave. */
void check_gdal(bool ok, const char *what);

/* Whether GDAL's warnings reach the user. They do not at first. */
void relay_gdal_warnings(bool relay);

#endif
