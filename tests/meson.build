cmocka = dependency('cmocka')
configure_file(kwargs: uninstalled)

support_needs = [sim_models_dep, cmocka]
support = static_library(
  'support',
  'support/edp_rig.c',
  'support/edp_writer.c',
  'support/files.c',
  'support/images.c',
  'support/listener.c',
  'support/loopback.c',
  'support/reports.c',
  'support/rig.c',
  'support/run.c',
  'support/usb_bench.c',
  'support/usb_client.c',
  'support/vectors.c',
  c_args: [
    '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: support_needs,
)

# Each path names a test program, tests/PATH.c. `./dev test` runs the quick ones twice, the
# second time under the sanitizers, and the full-size ones once.
quick_tests = [
  'base/command',
  'base/document',
  'base/duration',
  'base/text',
  'boards/check_report',
  'device/overlay',
  'device/power',
  'device/store',
  'edid/command',
  'edid/decode',
  'edid/forms',
  'edp/commands',
  'edp/modes',
  'fixture/board',
  'fixture/chips',
  'fixture/doctor',
  'fixture/flash',
  'fixture/setup',
  'fixture/wiring',
  'host/args',
  'host/gallery',
  'host/render',
  'host/show',
  'host/timing',
  'image/bmp',
  'image/output_file',
  'image/png',
  'import/sources',
  'link/faults',
  'link/packets',
  'lvds/rasters',
  'lvds/receiver',
  'lvds/transmitter',
  'lvds/verify',
  'meter/serial',
  'meter/simulated',
  'meter/spotread',
  'meter/typed',
  'mode/check',
  'mode/corners',
  'mode/modeline',
  'optics/readings',
  'optics/response',
  'optics/viewing_angle',
  'panel/datasheets',
  'panel/find',
  'panel/profile',
  'pattern/board',
  'pattern/expression',
  'pattern/format',
  'pattern/layers',
  'pattern/motion',
  'pattern/probe',
  'pattern/shipped',
  'playlist/machine',
  'qc/command',
  'qc/plan',
  'qc/run',
  'qc/station',
  'rack/command',
  'rack/file',
  'records/burn_in',
  'records/durability',
  'records/export',
  'records/html',
  'records/store',
  'recipe/format',
  'recipe/position',
  'report/report',
  'rows/compile',
  'run/resume',
  'sim/edp_aux',
  'sim/edp_stream',
  'sim/edp_training',
  'sim/edp_vectors',
  'sim/ftdi_chip',
  'sim/power',
  'transport/ftdi',
]
full_size_tests = [
  'boards/evn_edp',
  'boards/evn_lvds',
  'edp/edid',
  'edp/faults',
  'edp/panel',
  'edp/transmitter',
  'import/detect',
  'lvds/panels',
  'panel/sample',
  'qc/faults',
  'qc/real_panel',
  'run/follow',
]
# These are built once more with SOAK defined, for `meson test --suite soak` alone.
soak_tests = [
  'device/power',
  'edp/faults',
  'edp/modes',
  'edp/panel',
  'edp/transmitter',
  'link/faults',
  'lvds/panels',
  'lvds/rasters',
  'panel/sample',
  'pattern/board',
  'rack/command',
  'run/follow',
  'run/resume',
]

doomed_host = executable(
  'doomed-host',
  'support/doomed_host.c',
  link_with: support,
  dependencies: support_needs,
)

test_environment = {'CMOCKA_MESSAGE_OUTPUT': 'TAP'}
foreach path : full_size_tests + quick_tests
  test(
    path,
    executable(path.underscorify(), path + '.c', link_with: support, dependencies: support_needs),
    suite: path in quick_tests ? 'quick' : 'full-size',
    env: test_environment,
    depends: [barepanel, barepanel_sim, doomed_host],
    timeout: 900,
  )
endforeach

pytest = find_program('pytest.sh')
build_root = meson.project_build_root()
# Python cannot load a library that was built with the sanitizers.
foreach folder, suite : {'scpi': 'quick', 'python': 'full-size'}
  test(folder, pytest, args: [build_root, folder], suite: suite, depends: [barepanel, barepanel_sim], timeout: 900)
endforeach
test('install/moved', find_program('install/moved.sh'), args: build_root, suite: 'full-size', timeout: 900)
# These two build everything anew, and the second changes the machine: `./dev test-install`.
foreach name, folder : {'clone': '.', 'package': 'build/package'}
  test(
    'install/' + name,
    find_program('install' / name + '.sh'),
    args: meson.project_source_root() / folder,
    suite: 'install',
    is_parallel: false,
    timeout: 3600,
  )
endforeach

# The proof of the power sequence. The soak suite plants every bug; 'formal' plants three.
prove = find_program('../rtl/formal/prove.sh')
foreach part : ['lvds', 'edp', 'reach']
  test('formal/' + part, prove, args: part, suite: 'formal', timeout: 900)
endforeach
test(
  'formal/some-mutants',
  prove,
  args: ['mutants', 'nothing_without_vdd|no_light_without_video|off_floor'],
  suite: 'formal',
  timeout: 900,
)
foreach part : ['mutants', 'control']
  test('formal/' + part, prove, args: part, suite: 'soak', timeout: 3600)
endforeach
foreach path : soak_tests
  test(
    path + '-soak',
    executable(
      path.underscorify() + '_soak',
      path + '.c',
      c_args: '-DSOAK',
      link_with: support,
      dependencies: support_needs,
    ),
    suite: 'soak',
    env: test_environment,
    depends: [barepanel, barepanel_sim, doomed_host],
    timeout: 3600,
  )
endforeach
add_test_setup('default', exclude_suites: ['install', 'soak'], is_default: true)

subdir('bench')
