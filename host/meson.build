# The library is looked for from the program's own place, so that the tree can be moved.
to_prefix = '$ORIGIN'
foreach level : get_option('bindir').split('/')
  to_prefix = to_prefix / '..'
endforeach

barepanel = executable(
  'barepanel',
  'main.c',
  'cli/args.c',
  'cli/completion.c',
  'cli/device_options.c',
  'cli/help.c',
  'cli/keyboard.c',
  'cli/listing.c',
  'cli/manual.c',
  'cli/output.c',
  'cli/panel_options.c',
  'cli/pattern_options.c',
  'cli/plain_text.c',
  'cli/records_options.c',
  'cli/signals.c',
  'cli/state_output.c',
  'cli/thumbnail.c',
  'commands/cursor.c',
  'commands/devices.c',
  'commands/doctor.c',
  'commands/edid.c',
  'commands/edp.c',
  'commands/flash.c',
  'commands/gallery.c',
  'commands/panel_import.c',
  'commands/optics.c',
  'commands/panels.c',
  'commands/patterns.c',
  'commands/power.c',
  'commands/qc.c',
  'commands/qc_bench.c',
  'commands/rack.c',
  'commands/recipes.c',
  'commands/records.c',
  'commands/render.c',
  'commands/run.c',
  'commands/run_view.c',
  'commands/serve.c',
  'commands/setup.c',
  'commands/show.c',
  'commands/station.c',
  'commands/timing.c',
  'commands/verify.c',
  'rack/board.c',
  'rack/check.c',
  'rack/child.c',
  'rack/view.c',
  'rack/watch.c',
  'scpi/command.c',
  'scpi/common.c',
  'scpi/drive.c',
  'scpi/instrument.c',
  'scpi/job.c',
  'scpi/measure.c',
  'scpi/picture.c',
  'scpi/reply.c',
  'scpi/runs.c',
  'scpi/server.c',
  'scpi/session.c',
  'scpi/status.c',
  'scpi/syntax.c',
  'station/inspection.c',
  'station/loop.c',
  'station/screen.c',
  dependencies: [barepanel_dep, jansson, libm, dependency('threads')],
  install: true,
  install_rpath: to_prefix / get_option('libdir'),
)

# The pages take the options from the programs, so a cross build goes without them.
fill_page = find_program('man/fill_page.sh')
man_page = {
  'capture': true,
  'build_by_default': meson.can_run_host_binaries(),
  'install': meson.can_run_host_binaries(),
  'install_dir': get_option('mandir') / 'man1',
}
custom_target(
  input: 'man/barepanel.1.in',
  output: 'barepanel.1',
  command: [fill_page, '@INPUT@', meson.project_version(), barepanel, '__manual'],
  kwargs: man_page,
)

share = get_option('datadir')
install_data(
  'completion/barepanel.bash',
  rename: 'barepanel',
  install_dir: share / 'bash-completion' / 'completions',
)
install_data('completion/barepanel.zsh', rename: '_barepanel', install_dir: share / 'zsh' / 'site-functions')
install_data('completion/barepanel.fish', install_dir: share / 'fish' / 'vendor_completions.d')
install_data('udev/60-barepanel.rules', install_dir: 'lib/udev/rules.d')
configure_file(
  input: 'systemd/barepanel-rack@.service.in',
  output: 'barepanel-rack@.service',
  configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
  install_dir: 'lib/systemd/system',
)

# Never built here: it only tells clang-tidy how to compile them.
static_library(
  'examples',
  'examples/qc.c',
  'examples/show.c',
  'examples/timing.c',
  dependencies: barepanel_dep,
  build_by_default: false,
)
