project(
  'topopack',
  'c',
  version: run_command(find_program('src/packaging/version'), check: true).stdout().strip(),
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'default_library=both'],
)

cc = meson.get_compiler('c')
standalone = not meson.is_subproject() and not get_option('python')

add_project_arguments(
  cc.get_supported_arguments('-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wvla'),
  language: 'c',
)

if host_machine.system() == 'windows'
  # MinGW's isnan() and its kin have a branch for floats, which warns when given a double.
  add_project_arguments(cc.get_supported_arguments('-Wno-float-conversion'), language: 'c')
endif

is_instrumented = get_option('b_sanitize') != 'none' or get_option('fuzzers')
if get_option('invariants').disable_auto_if(not is_instrumented).allowed()
  add_project_arguments('-DTPK_CHECK_INVARIANTS', language: 'c')
endif

subdir('src')

if not meson.is_subproject()
  meson.add_dist_script('src/packaging/amalgamate', '--for-dist')
endif

if get_option('python')
  subdir('src/python')
endif

has_cli = get_option('cli').disable_auto_if(not standalone or host_machine.system() == 'windows').allowed()
if has_cli
  subdir('src/cli')
endif

cmocka = dependency('cmocka', required: get_option('tests').disable_auto_if(not standalone))
if cmocka.found()
  subdir('examples')
  subdir('tests')
endif
