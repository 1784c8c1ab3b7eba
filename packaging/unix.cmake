# The part of CMakeLists.txt for Unix, which runs the scripts of `make` and `make install`.

file(STRINGS Makefile abi REGEX "^ABI := " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+" abi "${abi}")
if(APPLE)
  set(shared libjumbled.dylib)
  set(soname libjumbled.${abi}.dylib)
  set(install_name @rpath/${soname})
else()
  set(shared libjumbled.so)
  set(soname ${shared}.${abi})
  set(install_name ${soname})
endif()
list(APPEND run SHARED=${shared} SONAME=${soname})

# Cargo is always told the platform, so that none of its own settings can move the folder that it
# writes to. Only a universal library for macOS has more than one platform.
set(JUMBLED_RUST_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "Rust's name for the platform")
if(CMAKE_SYSTEM_NAME STREQUAL Darwin AND CMAKE_OSX_ARCHITECTURES)
  list(TRANSFORM CMAKE_OSX_ARCHITECTURES REPLACE "^arm64$" aarch64 OUTPUT_VARIABLE triples)
  list(TRANSFORM triples APPEND -apple-darwin)
elseif(JUMBLED_RUST_TARGET)
  set(triples ${JUMBLED_RUST_TARGET})
elseif(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "To cross-compile jumbled, set JUMBLED_RUST_TARGET to Rust's name for the "
    "platform, such as aarch64-unknown-linux-gnu.")
else()
  execute_process(COMMAND "${JUMBLED_RUSTC}" --print host-tuple
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    OUTPUT_VARIABLE triples OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT triples)
    message(FATAL_ERROR "jumbled could not run rustc (${JUMBLED_RUSTC}).")
  endif()
endif()
list(GET triples 0 first_triple)

if(APPLE AND CMAKE_OSX_DEPLOYMENT_TARGET)
  list(APPEND run MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET})
elseif(CMAKE_CROSSCOMPILING AND NOT APPLE)
  string(MAKE_C_IDENTIFIER CARGO_TARGET_${first_triple}_LINKER linker_variable)
  string(TOUPPER ${linker_variable} linker_variable)
  if(NOT DEFINED ENV{${linker_variable}})
    list(APPEND run "${linker_variable}=${CMAKE_C_COMPILER}")
  endif()
  list(APPEND run "LD=${CMAKE_LINKER}" "OBJCOPY=${CMAKE_OBJCOPY}" "AR=${CMAKE_AR}")
endif()

execute_process(COMMAND ${run} CARGO_BUILD_TARGET=${first_triple} sh "${scripts}/native-libs.sh"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE native_libs ERROR_VARIABLE complaint RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "jumbled could not compile Rust for ${first_triple}: ${complaint}")
endif()
separate_arguments(native_libs UNIX_COMMAND "${native_libs}")

set(stage "${PROJECT_BINARY_DIR}/stage")
set(shared_file "${stage}/${soname}")
set(static_file "${stage}/libjumbled.a")
set(shared_properties IMPORTED_SONAME ${install_name})

set(builds "")
set(releases "")
foreach(triple ${triples})
  list(APPEND builds
    COMMAND ${run} CARGO_BUILD_TARGET=${triple} sh "${scripts}/build.sh" "${JUMBLED_CARGO}")
  list(APPEND releases "${JUMBLED_CARGO_TARGET_DIR}/${triple}/release")
endforeach()

# It runs at every build, because only cargo knows what is out of date.
add_custom_target(jumbled_cargo ALL
  ${builds}
  COMMAND ${run} CARGO_BUILD_TARGET=${first_triple} sh "${scripts}/stage.sh" "${stage}" ${releases}
  BYPRODUCTS "${shared_file}" "${static_file}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

# The files of `make install`, so that a program installed beside them finds its library.
install(CODE "
  execute_process(
    COMMAND \"${CMAKE_COMMAND}\" -E env SHARED=${shared} SONAME=${soname}
      \"PREFIX=\${CMAKE_INSTALL_PREFIX}\" \"LIBDIR=${CMAKE_INSTALL_LIBDIR}\"
      \"INCLUDEDIR=${CMAKE_INSTALL_INCLUDEDIR}\"
      sh \"${scripts}/install.sh\" install \"${stage}\"
    RESULT_VARIABLE jumbled_failed)
  if(jumbled_failed)
    message(FATAL_ERROR \"jumbled could not be installed.\")
  endif()")
