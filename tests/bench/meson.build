# The benchmarks of `./dev bench` (docs/performance.md). They judge nothing, so they are no test.
bare_lvds = custom_target(
  input: 'bare_lvds.v',
  output: ['Vbare_lvds.h', 'Vbare_lvds.a'],
  command: [verilate, 'bare_lvds', '@OUTDIR@', '-Wall', '@INPUT@'],
)

configure_file(kwargs: uninstalled)
executable(
  'bench',
  'bare_lvds.cpp',
  'board.c',
  'compile.c',
  'heap.c',
  'link.c',
  'main.c',
  'power.c',
  'scaling.c',
  'simulator.c',
  'switching.c',
  bare_lvds,
  c_args: '-DFULL_HD_LVDS_PROFILE="@0@"'.format(meson.current_source_dir() / 'full-hd-lvds.yaml'),
  include_directories: verilator_include,
  dependencies: sim_bench_dep,
  build_by_default: get_option('b_sanitize') == 'none',
)
