library_sources = []
foreach line : import('fs').read('sources.txt').split('\n')
  if line.strip().endswith('.c')
    library_sources += line.strip()
  endif
endforeach

# The same bits on every path rule out contraction. The other two let loops with sqrt or a
# comparison be vectorised, and change no result.
arithmetic_args = cc.get_supported_arguments(
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fno-trapping-math',
) + ['-DTPK_HAS_ARITHMETIC_FLAGS']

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
  'map/read/keys.c',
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
  install_headers('../include/topopack.h', '../include/topopack_map.h', '../include/topopack.hpp')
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
    configuration: {'version': meson.project_version(), 'pointer_size': cc.sizeof('void *')},
    install_dir: get_option('libdir') / 'cmake/topopack',
  )
endif
