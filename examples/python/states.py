"""From a GeoDataFrame to a picture: python states.py MAP.geojson PICTURE.png"""

import sys

import geopandas
import topopack

states = geopandas.read_file(sys.argv[1])
topopack.cartogram(states, "population", title="Where Americans live").save(sys.argv[2])
