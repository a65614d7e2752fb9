cli_args = ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', '-D_DARWIN_C_SOURCE']
cli_include = include_directories('.')
iconv = dependency('iconv')

# The parsers stand apart, so that the fuzzers can link them too.
parser_sources = files(
  'arguments.c',
  'base.c',
  'table/csv_reader.c',
  'table/encoding.c',
  'table/join.c',
  'table/keys.c',
  'table/numbers.c',
  'numerals.c',
  'table/table.c',
)

cli_sources = parser_sources + files(
  'output/csv_writer.c',
  'output/files.c',
  'help.c',
  'layout.c',
  'main.c',
  'places.c',
  'output/report_writer.c',
  'sizing.c',
  'svg/labels.c',
  'svg/legend.c',
  'svg/markup.c',
  'svg/palette.c',
  'svg/scene.c',
  'svg/svg_writer.c',
)

gdal = dependency('gdal', version: '>=3.2', required: get_option('gdal'), include_type: 'system')
without_gdal = files('gis/absent.c')
with_gdal = files(
  'gis/dataset.c',
  'gis/map_reader.c',
  'gis/map_writer.c',
  'gis/neighbours.c',
  'gis/projection.c',
  'gis/setup.c',
  'gis/shapes.c',
)

command = executable(
  'topopack',
  cli_sources + (gdal.found() ? with_gdal : without_gdal),
  c_args: cli_args,
  dependencies: [static_dep, gdal, iconv, libm],
  install: true,
)
install_man('../../docs/topopack.1')
