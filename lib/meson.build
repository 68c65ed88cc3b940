lib_public = include_directories('include')
lib_private = include_directories('.')

# Each subject's folder adds its files.
lib_sources = []
subdir('base')
subdir('device')
subdir('drive')
subdir('edid')
subdir('edp')
subdir('export')
subdir('fixture')
subdir('html')
subdir('image')
subdir('import')
subdir('link')
subdir('meter')
subdir('mode')
subdir('optics')
subdir('panel')
subdir('pattern')
subdir('playlist')
subdir('qc')
subdir('rack')
subdir('recipe')
subdir('records')
subdir('report')
subdir('rows')
subdir('run')
subdir('service')
subdir('simulation')
subdir('transport')

lib_needs = [dependency('dl'), jansson, libftdi, libm, libpng, libusb, libxcvt, libyaml, sqlite, zlib]

lib_static = static_library(
  'barepanel-internal',
  lib_sources,
  c_args: '-DBP_VERSION="@0@"'.format(meson.project_version()),
  include_directories: [lib_public, lib_private],
  dependencies: lib_needs,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

lib_shared = shared_library(
  'barepanel',
  link_whole: lib_static,
  dependencies: lib_needs,
  version: meson.project_version(),
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  install: true,
)
configure_file(kwargs: uninstalled)
install_subdir('include', install_dir: get_option('includedir'), strip_directory: true)

# Named by its flags, or a user would need the -dev package of everything that it links.
import('pkgconfig').generate(
  name: 'barepanel',
  description: 'Test patterns, QC and burn-in for bare LCD panels',
  libraries: ['-L${libdir}', '-lbarepanel'],
)

# What a user's program gets: the public headers and the exported functions.
barepanel_dep = declare_dependency(link_with: lib_shared, include_directories: lib_public)

# The tests and the simulator also reach the private headers.
barepanel_internal_dep = declare_dependency(
  link_with: lib_static,
  sources: protocol_h,
  include_directories: [lib_public, lib_private],
  dependencies: lib_needs,
)
