simulator_sources = [
  'api/history.c',
  'api/results.c',
  'api/run.c',
  'api/simulator.c',
  'api/state.c',
  'engine/contacts.c',
  'engine/convergence.c',
  'engine/engine.c',
  'engine/expansion.c',
  'engine/forces.c',
  'engine/integration.c',
  'equilibrium/backbone.c',
  'equilibrium/coasts.c',
  'equilibrium/descent.c',
  'equilibrium/energy.c',
  'equilibrium/equilibrium.c',
  'equilibrium/links.c',
  'equilibrium/model.c',
  'equilibrium/multilevel.c',
  'equilibrium/recipe.c',
  'equilibrium/scaffold.c',
  'equilibrium/sightlines.c',
  'equilibrium/transfer.c',
  'layout/broadphase.c',
  'layout/exclaves.c',
  'layout/feasibility.c',
  'layout/groups.c',
  'layout/input.c',
  'layout/metrics.c',
  'layout/motion.c',
  'layout/options.c',
  'layout/pairs.c',
  'layout/problem.c',
  'layout/scaling.c',
  'layout/separation.c',
  'layout/settling.c',
  'layout/spread.c',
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
]
map_sources = [
  'api/given_circles.c',
  'api/given_tiles.c',
  'api/map.c',
  'api/map_fields.c',
  'api/map_given.c',
  'api/map_insets.c',
  'api/map_layout.c',
  'api/map_picture.c',
  'api/map_plan.c',
  'api/map_rings.c',
  'api/map_scene.c',
  'api/map_series.c',
  'api/map_tiles.c',
  'export/hexjson.c',
  'export/json.c',
  'export/topojson.c',
  'layout/vacancy.c',
  'map/borders.c',
  'map/far_groups.c',
  'map/given.c',
  'map/groups.c',
  'map/insets.c',
  'map/keys.c',
  'map/lacking.c',
  'map/names.c',
  'map/neighbours.c',
  'map/nesting.c',
  'map/projection.c',
  'map/projection_choice.c',
  'map/regions.c',
  'map/rings.c',
  'map/runs.c',
  'map/seam.c',
  'map/settings.c',
  'map/sizes.c',
  'language/language.c',
  'language/numerals.c',
  'language/words.c',
  'picture/backdrop.c',
  'picture/breaks.c',
  'picture/callout_places.c',
  'picture/callouts.c',
  'picture/categories.c',
  'picture/classes.c',
  'picture/colour_key.c',
  'picture/colour_legend.c',
  'picture/colours.c',
  'picture/font.c',
  'picture/group_borders.c',
  'picture/group_labels.c',
  'picture/group_places.c',
  'picture/html.c',
  'picture/label_layers.c',
  'picture/label_nudges.c',
  'picture/label_shape.c',
  'picture/labels.c',
  'picture/marks.c',
  'picture/markup.c',
  'picture/mosaic.c',
  'picture/natural_breaks.c',
  'picture/owners.c',
  'picture/page.c',
  'picture/palette.c',
  'picture/parts.c',
  'picture/picks.c',
  'picture/room.c',
  'picture/scene.c',
  'picture/short_names.c',
  'picture/size_key.c',
  'picture/svg.c',
  'picture/symbols.c',
  'picture/theme.c',
  'picture/timeline.c',
  'picture/tooltips.c',
  'territory/distance_field.c',
  'territory/ground.c',
  'territory/ground_sides.c',
  'territory/network.c',
  'territory/territories.c',
  'territory/tile_sides.c',
  'tiles/annealing.c',
  'tiles/balance.c',
  'tiles/board.c',
  'tiles/bodies.c',
  'tiles/contacts.c',
  'tiles/crowd.c',
  'tiles/detours.c',
  'tiles/ferries.c',
  'tiles/footprint.c',
  'tiles/growth.c',
  'tiles/guide.c',
  'tiles/islands.c',
  'tiles/land.c',
  'tiles/mending.c',
  'tiles/mosaic.c',
  'tiles/mosaic_energy.c',
  'tiles/pieces.c',
  'tiles/seating.c',
  'tiles/sketch.c',
  'tiles/swaps.c',
  'tiles/tile_map.c',
  'tiles/tiles.c',
  'base/apportion.c',
  'base/elementary.c',
  'base/grid.c',
  'base/symbol.c',
  'base/text.c',
  'base/warnings.c',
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
defines_public = ['base/error.c', 'layout/metrics.c', 'layout/options.c', 'map/rings.c', 'map/settings.c']
own_sources = []
shared_objects = []
foreach source : library_sources
  if source.startswith('api/') or source in defines_public or not get_option('b_staticpic')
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
