# cmake -B build && ctest --test-dir build --output-on-failure
cmake_minimum_required(VERSION 3.20)
project(blob C)

option(BLOB_RELAXED "Put in a bug: the last release does not acquire" OFF)

add_library(blob src/blob.c src/count.c src/file.c)
target_include_directories(blob PUBLIC include)
target_compile_definitions(blob PRIVATE $<$<BOOL:${BLOB_RELAXED}>:BLOB_RELAXED>)

enable_testing()
find_package(Reftorture REQUIRED)
reftorture_add_test(NAME count SOURCES test/ref.c LIBRARIES blob)
