sim_include = include_directories('.')

# The models that need no Verilator: each subject's folder adds its files and its needs.
sim_model_sources = []
sim_model_needs = [barepanel_internal_dep, dependency('threads')]
subdir('edp')
subdir('fixture')
subdir('ftdi')
subdir('lvds')
subdir('optics')
subdir('panel')
subdir('usb')

sim_models = static_library('sim-models', sim_model_sources, dependencies: sim_model_needs)
sim_models_dep = declare_dependency(
  link_with: sim_models,
  include_directories: sim_include,
  dependencies: sim_model_needs,
)

subdir('fpga')

sim_bench = static_library(
  'sim-bench',
  'bench/bench.c',
  'bench/faults.c',
  'bench/link.c',
  'bench/meter.c',
  'bench/parts.c',
  'bench/report.c',
  'bench/waveforms.c',
  dependencies: [sim_models_dep, fpga_dep],
)
sim_bench_dep = declare_dependency(
  link_with: [sim_bench, verilated_archives],
  dependencies: sim_models_dep,
)

barepanel_sim = executable(
  'barepanel-sim',
  'main.c',
  'program/options.c',
  'program/pace.c',
  'program/requests.c',
  'program/serve_socket.c',
  'program/serve_usb.c',
  dependencies: sim_bench_dep,
  install: true,
)
configure_file(kwargs: uninstalled)

custom_target(
  input: 'barepanel-sim.1.in',
  output: 'barepanel-sim.1',
  command: [fill_page, '@INPUT@', meson.project_version(), barepanel_sim, '--help'],
  kwargs: man_page,
)
