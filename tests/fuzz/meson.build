# Every NAME.c here is a libFuzzer target (docs/fuzzing.md).
fuzz_sources = run_command(
  'find', meson.current_source_dir(), '-maxdepth', '1', '-name', '*.c', '-printf', '%f\n',
  check: true,
).stdout().split()

fuzz_needs = [
  barepanel_internal_dep,
  declare_dependency(sources: files('../../host/scpi/syntax.c'), include_directories: '../../host'),
]

if not get_option('fuzz')
  # Never built: it only tells clang-tidy how to compile them.
  static_library('fuzz', fuzz_sources, dependencies: fuzz_needs, build_by_default: false)
  subdir_done()
endif

configure_file(kwargs: uninstalled)
foreach source : fuzz_sources
  name = source.split('.')[0]
  fuzzer = executable(
    name,
    source,
    link_args: '-fsanitize=fuzzer',
    dependencies: fuzz_needs,
  )
  test('fuzz/' + name, find_program('run.sh'), args: fuzzer, suite: 'fuzz', timeout: 0)
endforeach
