verilator_root = run_command(verilator, '--getenv', 'VERILATOR_ROOT', check: true).stdout().strip()
verilator_include = include_directories(
  verilator_root / 'include',
  verilator_root / 'include' / 'vltstd',
  is_system: true,
)

verilog_options = [
  '-I' + rtl_folder,
  '-I' + evn_folder,
  '-I' + meson.current_source_dir() / 'ecp5',
]
verilog_headers = rtl_headers + files('ecp5/evn_connections.vh', 'ecp5/evn_wiring.vh')
evn_edp = rtl_core + rtl_edp + rtl_evn_edp + files('ecp5/evn_edp_bench.v', 'ecp5/serdes.v')
evn_lvds = rtl_core + rtl_lvds + rtl_evn_lvds + files('ecp5/evn_lvds_bench.v', 'ecp5/primitives.v')

# Each model's name, its top module with any parameters, and its sources.
models = {
  'edp_generator': [['bp_edp_generator'], rtl_core + rtl_edp],
  'evn_edp': [['evn_edp_bench'], evn_edp],
  'evn_lvds_high': [['evn_lvds_bench', '-GHIGH_BAND=1'], evn_lvds],
  'evn_lvds_low': [['evn_lvds_bench', '-GHIGH_BAND=0'], evn_lvds],
  'lvds_generator': [['bp_lvds_generator'], rtl_core + rtl_lvds],
  'lvds_serializer': [['serializer_bench'], rtl_lvds + files('serializer_bench.v')],
}

verilate = find_program('verilate.sh')
verilated_headers = []
verilated_archives = []
lint_runs = []
foreach name, model : models
  arguments = [verilog_options, '--top-module', model[0], '@INPUT@']
  verilated = custom_target(
    name,
    input: model[1],
    output: ['V' + name + '.h', 'V' + name + '.a'],
    depend_files: verilog_headers,
    command: [verilate, name, '@OUTDIR@', arguments],
  )
  verilated_headers += verilated[0]
  verilated_archives += verilated[1]
  lint_runs += custom_target(
    input: model[1],
    output: name + '.lint',
    depend_files: verilog_headers,
    command: [verilator, '--lint-only', '-Wall', arguments],
    capture: true,
  )
endforeach
alias_target('lint-rtl', lint_runs)

verilator_runtime = static_library(
  'verilated',
  verilator_root / 'include' / 'verilated.cpp',
  verilator_root / 'include' / 'verilated_threads.cpp',
  include_directories: verilator_include,
  override_options: ['warning_level=0', 'werror=false', 'b_sanitize=none', 'debug=false'],
)

fpga_dep = declare_dependency(
  sources: [verilated_headers, files('evn_edp.c', 'evn_lvds.c', 'fpga.c', 'generic_edp.c', 'generic_lvds.c', 'shim.cpp')],
  include_directories: [verilator_include, include_directories('.')],
  link_with: verilator_runtime,
)
