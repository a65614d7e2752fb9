targets = {'api': [], 'features': [], 'layout': [], 'map': [], 'wkb': []}
if has_cli
  targets += {'arguments': parsers, 'csv': parsers}
  targets += expat.found() ? {'workbook': parsers} : {}
endif

foreach name, libraries : targets
  program = executable(
    'fuzz_' + name,
    [name + '.c', get_option('fuzzers') ? [] : 'replay.c'],
    c_args: test_args + (has_cli ? cli_args : []),
    link_with: libraries,
    link_args: get_option('fuzzers') ? '-fsanitize=fuzzer' : [],
    include_directories: has_cli ? cli_include : [],
    dependencies: [static_dep, libm, has_cli ? [parser_deps, expat] : []],
  )
  if not get_option('fuzzers')
    test(name + ' corpus', program, args: meson.current_source_dir() / 'corpus' / name, env: {'TOPOPACK_SEEDS': '1'}, suite: 'fuzz', timeout: 600)
  endif
endforeach
