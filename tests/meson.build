test_args = arithmetic_args + cc.get_supported_arguments('-Wno-unused-parameter') + [
  '-DDATA_DIRECTORY="@0@"'.format(meson.current_source_dir() / 'data'),
  '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
]
test_deps = [cmocka, static_dep, system_deps]
support = static_library(
  'support',
  'support/heap.c',
  'support/maps.c',
  'support/support.c',
  c_args: test_args,
  dependencies: test_deps,
)

# Each test, with what it needs of the linker.
c_tests = {
  'base/test_decimal.c': [],
  'simulator/test_api.c': [],
  'simulator/test_degenerate.c': [],
  'simulator/test_editing.c': [],
  'simulator/test_memory.c': [],
  'simulator/test_properties.c': [],
  'simulator/test_same_bits.c': [],
  'simulator/test_steering.c': [],
  'simulator/engine/test_formulas.c': [],
  'simulator/engine/test_traces.c': [],
  'simulator/equilibrium/test_equilibrium.c': [],
  'simulator/equilibrium/test_lands.c': [],
  'simulator/equilibrium/test_quality.c': [],
  'simulator/live/test_live.c': [],
  'simulator/shared/test_broadphase.c': [],
  'map/read/test_features.c': [],
  'map/read/test_tables.c': [],
  'map/read/test_wkb.c': [],
  'map/test_lay_out.c': [],
  'map/test_map.c': [],
  'map/test_map_script.c': [],
  'map/test_picture.c': [],
  'map/test_rings.c': [],
  'map/scene/test_territories.c': [],
  'map/tiles/test_tiles.c': [],
}
if is_elf
  c_tests += {'base/test_float_mode.c': [], 'base/test_processes.c': [], 'base/test_threads.c': ['-Wl,--wrap=pthread_create']}
endif

# Each of these takes minutes under an emulator.
long_tests = [
  'degenerate',
  'lands',
  'live',
  'map_script',
  'memory',
  'properties',
  'quality',
  'same_bits',
  'steering',
  'tiles',
]

foreach source, link_args : c_tests
  name = source.split('/test_')[1].split('.')[0]
  program = executable(
    'test_' + name,
    source,
    c_args: test_args,
    include_directories: [private_include, include_directories('support')],
    dependencies: test_deps,
    link_with: support,
    link_args: link_args,
  )
  test(name, program, suite: name in long_tests ? 'long' : 'library', protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, timeout: 1200)
endforeach

executable('fingerprint', 'cross/fingerprint.c', dependencies: topopack_dep)
executable('front_end', 'front_ends/front_end.c', dependencies: static_dep)
executable('bench_live', 'bench/live.c', dependencies: [static_dep, libm])
executable('bench_worker', 'bench/worker.c', dependencies: static_dep)
if add_languages('cpp', required: false, native: false)
  test('cpp_layer', executable('cpp_layer', 'integration/cpp_layer.cpp', dependencies: static_dep, override_options: ['cpp_std=c++17']), suite: 'library')
endif
subdir('fuzz')
