python = import('python').find_installation(pure: false)

# A plain library for ctypes, under one name on every system.
shared_module(
  'libtopopack',
  own_sources + files('pause.c'),
  objects: shared_objects,
  name_prefix: '',
  name_suffix: 'so',
  kwargs: common + shared_only,
  install: true,
  install_dir: python.get_install_dir() / 'topopack',
)

python.install_sources(
  'topopack/__init__.py',
  'topopack/_adjacency.py',
  'topopack/_arrays.py',
  'topopack/_blueprint.py',
  'topopack/_carto_flow.py',
  'topopack/_cartogram.py',
  'topopack/_columns.py',
  'topopack/_files.py',
  'topopack/_geometry.py',
  'topopack/_keys.py',
  'topopack/_layout.py',
  'topopack/_library.py',
  'topopack/_map.py',
  'topopack/_picture.py',
  'topopack/_picture_shapes.py',
  'topopack/_progress.py',
  'topopack/_replay.py',
  'topopack/_result.py',
  'topopack/_roles.py',
  'topopack/_rows.py',
  'topopack/_simulator.py',
  'topopack/py.typed',
  subdir: 'topopack',
)
