# For FetchContent and add_subdirectory: runs cargo, and gives the targets of the installed package,
# jumbled::jumbled and jumbled::static. Nothing is written to the source folder.

cmake_minimum_required(VERSION 3.16...3.25)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(jumbled VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)

if(WIN32 OR CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "jumbled's CMake build is for a Unix host, and cannot cross-compile. "
    "Run `cargo build --release --target TRIPLE` and link the library that it makes.")
endif()

find_program(JUMBLED_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" PATHS "$ENV{HOME}/.cargo/bin")
if(NOT JUMBLED_CARGO)
  message(FATAL_ERROR "jumbled is written in Rust, and cargo was not found. "
    "Install Rust (https://rustup.rs), or set JUMBLED_CARGO to the path of cargo.")
endif()
get_filename_component(cargo_folder "${JUMBLED_CARGO}" DIRECTORY)
find_program(JUMBLED_RUSTC rustc HINTS "${cargo_folder}")
mark_as_advanced(JUMBLED_RUSTC)
set(JUMBLED_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds jumbled")

file(STRINGS Makefile abi REGEX "^ABI := " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+" abi "${abi}")
if(APPLE)
  set(shared libjumbled.dylib)
  set(soname libjumbled.${abi}.dylib)
  set(soname_flag -Wl,-install_name,@rpath/${soname})
else()
  set(shared libjumbled.so)
  set(soname ${shared}.${abi})
  set(soname_flag -Wl,-soname,${soname})
endif()

# Cargo would look for the job server that MAKEFLAGS names, which CMake's rules do not pass on.
set(run "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS
  "RUSTC=${JUMBLED_RUSTC}" SHARED=${shared} SONAME=${soname})
set(scripts "${PROJECT_SOURCE_DIR}/packaging")
set(stage "${PROJECT_BINARY_DIR}/stage")

execute_process(COMMAND ${run} sh "${scripts}/native-libs.sh"
  OUTPUT_VARIABLE native_libs RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "jumbled could not run rustc (${JUMBLED_RUSTC}).")
endif()
separate_arguments(native_libs UNIX_COMMAND "${native_libs}")

# It runs at every build, because only cargo knows what is out of date.
add_custom_target(jumbled_cargo ALL
  COMMAND ${run} "${JUMBLED_CARGO}" rustc --locked --release --lib --crate-type cdylib,staticlib
    --target-dir "${JUMBLED_CARGO_TARGET_DIR}" -- -C link-arg=${soname_flag}
  COMMAND ${run} sh "${scripts}/stage.sh" "${JUMBLED_CARGO_TARGET_DIR}/release" "${stage}"
  BYPRODUCTS "${stage}/${soname}" "${stage}/libjumbled.a"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

add_library(jumbled::jumbled SHARED IMPORTED GLOBAL)
set_target_properties(jumbled::jumbled PROPERTIES
  IMPORTED_LOCATION "${stage}/${soname}"
  IMPORTED_SONAME ${soname})
add_library(jumbled::static STATIC IMPORTED GLOBAL)
set_target_properties(jumbled::static PROPERTIES
  IMPORTED_LOCATION "${stage}/libjumbled.a"
  INTERFACE_LINK_LIBRARIES "${native_libs}")
foreach(target jumbled::jumbled jumbled::static)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} jumbled_cargo)
endforeach()

# The files of `make install`, so that a program installed beside them finds its library.
install(CODE "
  execute_process(
    COMMAND \"${CMAKE_COMMAND}\" -E env SHARED=${shared} SONAME=${soname}
      \"PREFIX=\${CMAKE_INSTALL_PREFIX}\" \"LIBDIR=${CMAKE_INSTALL_LIBDIR}\"
      sh \"${scripts}/install.sh\" install \"${stage}\"
    RESULT_VARIABLE jumbled_failed)
  if(jumbled_failed)
    message(FATAL_ERROR \"jumbled could not be installed.\")
  endif()")
