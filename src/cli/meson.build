cli_args = ['-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', '-D_DARWIN_C_SOURCE', '-D_LARGEFILE64_SOURCE']
cli_include = include_directories('.')

librsvg = dependency('librsvg-2.0', version: '>=2.52', required: get_option('librsvg'), include_type: 'system')
fontconfig = dependency('fontconfig', required: librsvg.found(), include_type: 'system')
gdal = dependency('gdal', version: '>=3.4', required: get_option('gdal'), include_type: 'system')

# The parsers are a library of their own, which the fuzzers link too.
parser_deps = [dependency('iconv'), libm]
parser_sources = files(
  'arguments.c',
  'base.c',
  'table/column_lookup.c',
  'table/column_names.c',
  'table/csv_reader.c',
  'table/derive.c',
  'table/encoding.c',
  'table/filter.c',
  'table/header.c',
  'table/join.c',
  'table/join_keys.c',
  'table/join_report.c',
  'table/keys.c',
  'table/match_file.c',
  'table/merge.c',
  'table/notes.c',
  'table/numbers.c',
  'table/scanner.c',
  'table/series.c',
  'table/sheet.c',
  'table/table.c',
  'workbook/sheet_builder.c',
  'workbook/workbook.c',
)

common_sources = files(
  'help.c',
  'inspect.c',
  'input/columns.c',
  'input/edges.c',
  'input/geography.c',
  'input/json_map.c',
  'input/layouts.c',
  'input/maps.c',
  'input/points.c',
  'input/tables.c',
  'layout.c',
  'mosaic.c',
  'output/csv_writer.c',
  'output/files.c',
  'output/frame_columns.c',
  'output/pictures.c',
  'output/report_writer.c',
  'places.c',
  'rings.c',
)

# Whoever has GDAL has this, which its own drivers for spreadsheets use.
expat = dependency('expat', required: gdal.found(), include_type: 'system')
workbook_sources = files(
  'workbook/biff.c',
  'workbook/compound.c',
  'workbook/number_formats.c',
  'workbook/ods.c',
  'workbook/xls.c',
  'workbook/xlsx.c',
  'workbook/xml.c',
)

without_gdal = files('gis/absent.c')
with_gdal = files(
  'gis/attributes.c',
  'gis/dataset.c',
  'gis/fields.c',
  'gis/group_outlines.c',
  'gis/map_reader.c',
  'gis/map_writer.c',
  'gis/projection.c',
  'gis/setup.c',
  'gis/shapes.c',
  'gis/workbook_file.c',
)
without_librsvg = files('output/rendering_absent.c')
with_librsvg = files('output/missing_letters.c', 'output/rendering.c', 'output/svg_pieces.c')

parsers = static_library(
  'parsers',
  parser_sources + (expat.found() ? workbook_sources : []),
  c_args: cli_args,
  include_directories: public_include,
  dependencies: [parser_deps, expat.partial_dependency(compile_args: true, includes: true)],
)
cli_common = static_library('common', common_sources, c_args: cli_args, include_directories: public_include)
cli_dep = declare_dependency(link_with: [cli_common, parsers], dependencies: [static_dep, parser_deps])

# See handover.h.
has_full_command = gdal.found() or librsvg.found()
full_command = []
if has_full_command
  full_command = executable(
    'topopack-full',
    ['main.c', 'handover.c', gdal.found() ? with_gdal : without_gdal, librsvg.found() ? with_librsvg : without_librsvg],
    c_args: cli_args,
    dependencies: [cli_dep, librsvg.found() ? [librsvg, fontconfig] : [], gdal.found() ? [gdal, expat] : []],
    install: true,
  )
endif
command = executable(
  'topopack',
  ['main.c', 'handover.c', without_gdal, without_librsvg],
  c_args: cli_args + (has_full_command ? ['-DFULL_COMMAND="topopack-full"'] : []),
  dependencies: cli_dep,
  link_depends: full_command,
  install: true,
)
install_man('../../docs/topopack.1')
