test_args = arithmetic_args + cc.get_supported_arguments('-Wno-unused-parameter') + [
  '-DDATA_DIRECTORY="@0@"'.format(meson.current_source_dir() / 'data'),
  '-DPROJECT_VERSION="@0@"'.format(meson.project_version()),
]
test_deps = [cmocka, static_dep, system_deps]
support = static_library('support', 'maps.c', 'support.c', c_args: test_args, dependencies: test_deps)

# Each test, with what it needs of the linker.
c_tests = {
  'api': [],
  'broadphase': [],
  'degenerate': [],
  'equilibrium': [],
  'formulas': [],
  'memory': [],
  'properties': [],
  'quality': [],
  'same_bits': [],
  'steering': [],
  'traces': [],
}
if is_elf
  c_tests += {'threads': ['-Wl,--wrap=pthread_create']}
endif

foreach name, link_args : c_tests
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    c_args: test_args,
    include_directories: private_include,
    dependencies: test_deps,
    link_with: support,
    link_args: link_args,
  )
  test(name, program, suite: name == 'memory' ? 'memory' : 'library', protocol: 'tap', env: {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}, timeout: 600)
endforeach

executable('fingerprint', 'cross/fingerprint.c', dependencies: topopack_dep)
executable('bench_worker', 'bench/worker.c', dependencies: static_dep)
subdir('fuzz')
