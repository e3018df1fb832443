# find_package(Reftorture) gives:
#
#   reftorture_add_test(NAME name SOURCES file... [LIBRARIES library...] [OPTIONS option...])
#
# The sources are an adapter or a program. Of each library that the project builds, reftorture
# compiles the sources that they need. Any other is linked. The options are those of `check`.

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(Reftorture_FOUND FALSE)
  set(Reftorture_NOT_FOUND_MESSAGE "Reftorture needs CMake 3.20 or later.")
  return()
endif()

get_filename_component(_reftorture_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
set(Reftorture_EXECUTABLE "${_reftorture_prefix}/bin/reftorture" CACHE INTERNAL "")
set(Reftorture_INCLUDE_DIR "${_reftorture_prefix}/include" CACHE INTERNAL "")
unset(_reftorture_prefix)

# Has the project's own targets export their commands, and lists the others for the linker.
function(_reftorture_visit library)
  string(REGEX REPLACE "^\\$<(LINK_ONLY|BUILD_INTERFACE):(.*)>$" "\\2" library "${library}")
  if(library IN_LIST visited OR library MATCHES "^(\\$<|::@)")
    return()
  endif()
  list(APPEND visited "${library}")
  if(TARGET "${library}")
    get_target_property(aliased "${library}" ALIASED_TARGET)
    if(aliased)
      set(library "${aliased}")
    endif()
    get_target_property(imported "${library}" IMPORTED)
    get_target_property(type "${library}" TYPE)
    if(NOT imported)
      set_target_properties("${library}" PROPERTIES EXPORT_COMPILE_COMMANDS ON)
    elseif(type MATCHES "^(STATIC|SHARED|UNKNOWN)_LIBRARY$")
      list(APPEND linked "$<TARGET_FILE:${library}>")
    endif()
    foreach(property LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
      get_target_property(further "${library}" ${property})
      if(further)
        foreach(next IN LISTS further)
          _reftorture_visit("${next}")
        endforeach()
      endif()
    endforeach()
  elseif(library MATCHES "^[-/]")
    list(APPEND linked "${library}")
  else()
    list(APPEND linked "-l${library}")
  endif()
  set(visited "${visited}" PARENT_SCOPE)
  set(linked "${linked}" PARENT_SCOPE)
endfunction()

function(reftorture_add_test)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME" "SOURCES;LIBRARIES;OPTIONS")
  if(NOT arg_NAME OR NOT arg_SOURCES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "Usage: reftorture_add_test(NAME name SOURCES file... [LIBRARIES library...] [OPTIONS option...])")
  endif()

  # It is there for its compile commands, which have the libraries' include paths and definitions.
  string(MAKE_C_IDENTIFIER "reftorture_${arg_NAME}" target)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${arg_SOURCES})
  target_include_directories(${target} PRIVATE "${Reftorture_INCLUDE_DIR}")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES})
  set(visited "")
  set(linked "")
  _reftorture_visit(${target})

  set(files "")
  foreach(source IN LISTS arg_SOURCES)
    get_filename_component(file "${source}" ABSOLUTE)
    if(NOT file MATCHES "\\.(h|hh|hpp|hxx)$")
      list(APPEND files "${file}")
    endif()
  endforeach()
  add_test(NAME "${arg_NAME}"
    COMMAND "${Reftorture_EXECUTABLE}" check ${files}
      --compile-commands "${CMAKE_BINARY_DIR}/compile_commands.json"
      --out "${CMAKE_CURRENT_BINARY_DIR}/${target}-out" ${arg_OPTIONS} -- ${linked})
endfunction()
