# meson setup build && meson test -C build --print-errorlogs
project('blob', 'c')

library(
  'blob',
  'src/blob.c', 'src/count.c', 'src/file.c',
  include_directories: 'include',
  c_args: get_option('relaxed') ? ['-DBLOB_RELAXED'] : [],
)

test(
  'count',
  find_program('reftorture'),
  args: ['check', files('test/ref.c'), '--compile-commands', meson.global_build_root()],
  timeout: 360,
)
