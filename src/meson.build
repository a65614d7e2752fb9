simulator_sources = [
  'base/arena.c',
  'base/descriptor.c',
  'base/edge.c',
  'base/error.c',
  'base/executor.c',
  'base/hull.c',
  'base/nearest.c',
  'base/order.c',
  'base/platform.c',
  'base/quota.c',
  'base/tree.c',
  'base/utf8.c',
  'simulator/engine/contacts.c',
  'simulator/engine/convergence.c',
  'simulator/engine/engine.c',
  'simulator/engine/expansion.c',
  'simulator/engine/forces.c',
  'simulator/engine/integration.c',
  'simulator/equilibrium/backbone.c',
  'simulator/equilibrium/coasts.c',
  'simulator/equilibrium/descent.c',
  'simulator/equilibrium/energy.c',
  'simulator/equilibrium/equilibrium.c',
  'simulator/equilibrium/landmarks.c',
  'simulator/equilibrium/links.c',
  'simulator/equilibrium/model.c',
  'simulator/equilibrium/multilevel.c',
  'simulator/equilibrium/recipe.c',
  'simulator/equilibrium/scaffold.c',
  'simulator/equilibrium/sightlines.c',
  'simulator/equilibrium/transfer.c',
  'simulator/equilibrium/warp.c',
  'simulator/history.c',
  'simulator/results.c',
  'simulator/run.c',
  'simulator/shared/blanks.c',
  'simulator/shared/broadphase.c',
  'simulator/shared/exclaves.c',
  'simulator/shared/feasibility.c',
  'simulator/shared/groups.c',
  'simulator/shared/input.c',
  'simulator/shared/metrics.c',
  'simulator/shared/motion.c',
  'simulator/shared/options.c',
  'simulator/shared/pairs.c',
  'simulator/shared/problem.c',
  'simulator/shared/scaling.c',
  'simulator/shared/separation.c',
  'simulator/shared/settling.c',
  'simulator/shared/spread.c',
  'simulator/simulator.c',
  'simulator/state.c',
]
map_sources = [
  'base/apportion.c',
  'base/elementary.c',
  'base/grid.c',
  'base/numeral.c',
  'base/symbol.c',
  'base/text.c',
  'base/warnings.c',
  'map/geography/borders.c',
  'map/geography/crossings.c',
  'map/geography/far_groups.c',
  'map/geography/geography.c',
  'map/geography/insets.c',
  'map/geography/junctions.c',
  'map/geography/neighbours.c',
  'map/geography/nesting.c',
  'map/geography/projection.c',
  'map/geography/projection_choice.c',
  'map/geography/regions.c',
  'map/geography/rings.c',
  'map/geography/room.c',
  'map/geography/runs.c',
  'map/geography/seam.c',
  'map/layout/given_circles.c',
  'map/layout/given_layout.c',
  'map/layout/given_tiles.c',
  'map/layout/review.c',
  'map/layout/run.c',
  'map/layout/scale_choice.c',
  'map/layout/shots.c',
  'map/layout/simulation.c',
  'map/layout/sizes.c',
  'map/layout/tile_counts.c',
  'map/layout/tile_layouts.c',
  'map/layout/tile_places.c',
  'map/layout/vacancy.c',
  'map/map.c',
  'map/map_columns.c',
  'map/map_layout.c',
  'map/map_output.c',
  'map/map_regions.c',
  'map/model/given.c',
  'map/model/model.c',
  'map/model/settings.c',
  'map/model/table.c',
  'map/read/cells.c',
  'map/read/folding.c',
  'map/read/json.c',
  'map/read/key_columns.c',
  'map/read/keys.c',
  'map/read/layout_csv.c',
  'map/read/layout_json.c',
  'map/read/layout_rows.c',
  'map/read/names.c',
  'map/read/numbers.c',
  'map/read/saved_layout.c',
  'map/read/times.c',
  'map/read/wkb.c',
  'map/scene/colour/breaks.c',
  'map/scene/colour/categories.c',
  'map/scene/colour/classes.c',
  'map/scene/colour/colour_key.c',
  'map/scene/colour/colours.c',
  'map/scene/colour/natural_breaks.c',
  'map/scene/colour/palette.c',
  'map/scene/composition.c',
  'map/scene/font.c',
  'map/scene/label_shape.c',
  'map/scene/language/language.c',
  'map/scene/language/numerals.c',
  'map/scene/language/words.c',
  'map/scene/owners.c',
  'map/scene/page.c',
  'map/scene/picks.c',
  'map/scene/scene.c',
  'map/scene/series.c',
  'map/scene/short_names.c',
  'map/scene/style_check.c',
  'map/scene/territory/distance_field.c',
  'map/scene/territory/ground.c',
  'map/scene/territory/ground_sides.c',
  'map/scene/territory/network.c',
  'map/scene/territory/territories.c',
  'map/scene/territory/tile_sides.c',
  'map/scene/theme.c',
  'map/scene/timeline.c',
  'map/tiles/annealing.c',
  'map/tiles/balance.c',
  'map/tiles/board.c',
  'map/tiles/bodies.c',
  'map/tiles/circles.c',
  'map/tiles/contacts.c',
  'map/tiles/drift.c',
  'map/tiles/graph.c',
  'map/tiles/growth.c',
  'map/tiles/guide.c',
  'map/tiles/lacking.c',
  'map/tiles/links.c',
  'map/tiles/mending.c',
  'map/tiles/mosaic.c',
  'map/tiles/mosaic_energy.c',
  'map/tiles/pieces.c',
  'map/tiles/remarks.c',
  'map/tiles/seating.c',
  'map/tiles/springs.c',
  'map/tiles/swaps.c',
  'map/tiles/tile_energy.c',
  'map/tiles/tile_map.c',
  'map/tiles/tiles.c',
  'map/write/csv.c',
  'map/write/fields.c',
  'map/write/formats.c',
  'map/write/hexjson.c',
  'map/write/json_text.c',
  'map/write/svg/backdrop.c',
  'map/write/svg/callout_places.c',
  'map/write/svg/callouts.c',
  'map/write/svg/colour_legend.c',
  'map/write/svg/group_borders.c',
  'map/write/svg/group_labels.c',
  'map/write/svg/group_places.c',
  'map/write/svg/html.c',
  'map/write/svg/label_layers.c',
  'map/write/svg/label_nudges.c',
  'map/write/svg/labels.c',
  'map/write/svg/marks.c',
  'map/write/svg/markup.c',
  'map/write/svg/mosaic.c',
  'map/write/svg/parts.c',
  'map/write/svg/size_key.c',
  'map/write/svg/svg.c',
  'map/write/svg/symbols.c',
  'map/write/svg/tooltips.c',
  'map/write/topojson.c',
]
library_sources = simulator_sources + map_sources

# The same bits on every path rule out contraction. The other two let loops with sqrt or a
# comparison be vectorised, and change no result.
arithmetic_args = cc.get_supported_arguments(
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fno-trapping-math',
)

public_include = include_directories('../include')
private_include = include_directories('.')
libm = cc.find_library('m', required: false)
system_deps = [libm]
if host_machine.system() != 'windows'
  system_deps += dependency('threads')
endif

version_script = '-Wl,--version-script=' + meson.current_source_dir() / 'packaging/topopack.map'
is_elf = host_machine.system() not in ['windows', 'cygwin', 'darwin']
common = {
  'include_directories': [public_include, private_include],
  'dependencies': system_deps,
  'gnu_symbol_visibility': 'hidden',
}
shared_only = {
  'c_args': arithmetic_args + ['-DTPK_BUILDING_SHARED'],
  'link_args': is_elf ? [version_script] : [],
  'link_depends': files('packaging/topopack.map'),
}

# Two targets, not library(): the static one must not export its functions from a host's own
# shared library or DLL.
wanted = get_option('default_library')
installs = not get_option('python') and not meson.is_subproject()
static_topopack = static_library(
  'topopack',
  library_sources,
  c_args: arithmetic_args,
  kwargs: common,
  build_by_default: wanted != 'shared' and not get_option('python'),
  install: installs and wanted != 'shared',
)

# Only the files that define public functions differ between the two, and are compiled twice.
defines_public = [
  'base/error.c',
  'base/numeral.c',
  'map/geography/rings.c',
  'map/model/settings.c',
  'map/read/cells.c',
  'map/read/numbers.c',
  'simulator/shared/metrics.c',
  'simulator/shared/options.c',
]
own_sources = []
shared_objects = []
foreach source : library_sources
  if source.split('/').length() == 2 and not source.startswith('base/') or source in defines_public or not get_option('b_staticpic')
    own_sources += files(source)
  else
    shared_objects += static_topopack.extract_objects(source)
  endif
endforeach
shared_topopack = shared_library(
  'topopack',
  own_sources,
  objects: shared_objects,
  version: meson.project_version(),
  soversion: 1,
  kwargs: common + shared_only,
  build_by_default: wanted != 'static' and not get_option('python'),
  install: not get_option('python') and wanted != 'static',
)

topopack = wanted == 'static' ? static_topopack : shared_topopack
topopack_dep = declare_dependency(link_with: topopack, include_directories: public_include)
static_dep = declare_dependency(link_with: static_topopack, include_directories: public_include)
meson.override_dependency('topopack', topopack_dep)

if installs
  install_headers('../include/topopack.h', '../include/topopack_map.h')
  import('pkgconfig').generate(
    topopack,
    description: 'Circle packing that keeps neighbours and their directions',
    libraries_private: system_deps,
  )

  # A relative path, so that the installed tree can be moved.
  includedir = get_option('includedir')
  foreach level : get_option('libdir').split('/')
    includedir = '..' / includedir
  endforeach
  configure_file(
    input: 'packaging/topopack-config.cmake.in',
    output: 'topopack-config.cmake',
    format: 'cmake@',
    configuration: {'includedir_from_libdir': includedir},
    install_dir: get_option('libdir') / 'cmake/topopack',
  )
  configure_file(
    input: 'packaging/topopack-config-version.cmake.in',
    output: 'topopack-config-version.cmake',
    format: 'cmake@',
    configuration: {'version': meson.project_version()},
    install_dir: get_option('libdir') / 'cmake/topopack',
  )
endif
