examples = []
foreach name : ['minimal', 'observer', 'drag', 'cartogram']
  examples += executable(name, name + '.c', dependencies: topopack_dep)
endforeach

cairo = dependency('cairo', required: false, include_type: 'system')
if cairo.found() and not meson.is_cross_build()
  examples += executable('cairo', 'cairo.c', dependencies: [topopack_dep, cairo, libm])
endif

sdl = dependency('sdl2', required: false, method: 'pkg-config', include_type: 'system')
if sdl.found() and not meson.is_cross_build()
  executable('window', 'sdl/draw.c', 'sdl/files.c', 'sdl/main.c', dependencies: [topopack_dep, sdl, libm])
endif

if add_languages('cpp', required: false, native: false)
  examples += executable('raii', 'raii.cpp', dependencies: topopack_dep, override_options: ['cpp_std=c++17'])
endif
