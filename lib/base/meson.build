lib_sources += files(
  'command.c',
  'csv.c',
  'csv_columns.c',
  'csv_number.c',
  'data.c',
  'document.c',
  'duration.c',
  'error.c',
  'file.c',
  'installation.c',
  'names.c',
  'node.c',
  'number.c',
  'output_file.c',
  'process.c',
  'suggest.c',
  'text.c',
  'version.c',
)

installed_folders = configuration_data()
foreach name : ['prefix', 'bindir', 'libdir', 'datadir']
  installed_folders.set_quoted('BP_' + name.to_upper(), get_option(name))
endforeach
configure_file(output: 'installed_folders.h', configuration: installed_folders)
