"""From a GeoDataFrame to a picture: python states.py MAP.geojson PICTURE.png"""

import sys

import geopandas
import libpysal
import topopack

states = geopandas.read_file(sys.argv[1]).to_crs("EPSG:5070")
states.geometry = states.buffer(0)  # repairs invalid polygons
neighbours = libpysal.weights.Rook.from_dataframe(states, use_index=False, silence_warnings=True)
radii = 60 * states["population"] ** 0.5
layout = topopack.pack(states.centroid.get_coordinates(), radii, neighbours)
layout.plot(values=states["population"], labels=states["name"]).figure.savefig(sys.argv[2])
