project(
  'barepanel',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0',
  default_options: [
    'c_std=c11',
    'cpp_std=c++17',
    'warning_level=2',
    'buildtype=debugoptimized',
    'pkgconfig.relocatable=true',
  ],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wvla',
    # Messages are cut to their buffers on purpose.
    '-Wno-format-truncation',
  ),
  language: 'c',
)

if get_option('fuzz')
  sanitizers = ['-fsanitize=fuzzer-no-link,address,undefined', '-fno-sanitize-recover=all']
  add_project_arguments(sanitizers, language: 'c')
  add_project_link_arguments(sanitizers, language: 'c')
endif

jansson = dependency('jansson')
libftdi = dependency('libftdi1', version: '>=1.5', include_type: 'system')
libm = cc.find_library('m')
libpng = dependency('libpng', include_type: 'system')
libusb = dependency('libusb-1.0', include_type: 'system')
libxcvt = dependency('libxcvt')
libyaml = dependency('yaml-0.1')
sqlite = dependency('sqlite3', version: '>=3.31')
zlib = dependency('zlib')

# For configure_file in each folder whose programs hold the library's code; see
# lib/base/installation.h.
uninstalled = {
  'input': files('lib/base/uninstalled.in'),
  'output': 'barepanel-uninstalled',
  'configuration': {
    'DATA': meson.project_source_root(),
    'SIMULATOR': meson.project_build_root() / 'sim' / 'barepanel-sim',
    'BITSTREAMS': meson.project_source_root() / 'build' / 'bitstream',
  },
}

subdir('lib')
if get_option('fuzz')
  subdir('tests/fuzz')
  subdir_done()
endif
subdir('host')

fs = import('fs')
data_folder = get_option('datadir') / 'barepanel'
install_subdir('panels', install_dir: data_folder)
install_subdir('patterns', install_dir: data_folder)
foreach bitstream : get_option('bitstreams')
  install_data(bitstream, install_dir: data_folder / 'bitstream' / fs.name(fs.parent(bitstream)))
endforeach
doc_folder = get_option('datadir') / 'doc' / 'barepanel'
install_data('README.md', install_dir: doc_folder)
install_subdir('docs', install_dir: doc_folder)
install_subdir('host/examples', install_dir: doc_folder, exclude_directories: '__pycache__')

verilator = find_program('verilator', required: get_option('sim'))
if verilator.found()
  add_languages('cpp', native: false)
  subdir('rtl')
  subdir('sim')
endif
has_tests = verilator.found() and get_option('tests')
if has_tests
  subdir('tests/fuzz')
  subdir('tests')
endif
summary({'simulator': verilator.found(), 'tests': has_tests}, bool_yn: true)
