/* GDAL hides a feature's numeric id among the numbers that it makes up itself, and misreads
 * features whose "type" is misspelt. So the file is skimmed for those two members. */
#ifndef CLI_GEOJSON_IDS_H
#define CLI_GEOJSON_IDS_H

#include "base.h"

/* The id of each feature of a FeatureCollection, as it is written; "" if it has none that is a
 * number. Fails if a feature has the wrong type. */
text_list read_numeric_ids(const char *gdal_path, const char *name);

#endif
