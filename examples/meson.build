examples = []
foreach name : ['minimal', 'observer', 'drag', 'cartogram']
  examples += executable(name, name + '.c', dependencies: topopack_dep)
endforeach

if add_languages('cpp', required: false, native: false)
  examples += executable('raii', 'raii.cpp', dependencies: topopack_dep)
endif
