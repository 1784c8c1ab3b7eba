# For FetchContent and add_subdirectory: runs cargo, and gives the targets of the installed package,
# jumbled::jumbled and jumbled::static. Nothing is written to the source folder.

cmake_minimum_required(VERSION 3.16...3.25)

file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(jumbled VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)

find_program(JUMBLED_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin"
  PATHS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin")
if(NOT JUMBLED_CARGO)
  message(FATAL_ERROR "jumbled is written in Rust, and cargo was not found. "
    "Install Rust (https://rustup.rs), or set JUMBLED_CARGO to the path of cargo.")
endif()
get_filename_component(cargo_folder "${JUMBLED_CARGO}" DIRECTORY)
find_program(JUMBLED_RUSTC rustc HINTS "${cargo_folder}")
mark_as_advanced(JUMBLED_RUSTC)
set(JUMBLED_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds jumbled")

# Cargo would look for the job server that MAKEFLAGS names, which CMake's rules do not pass on.
set(run "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS --unset=MFLAGS "RUSTC=${JUMBLED_RUSTC}"
  "CARGO_TARGET_DIR=${JUMBLED_CARGO_TARGET_DIR}")
set(scripts "${PROJECT_SOURCE_DIR}/packaging")

# Each adds the target jumbled_cargo and the rules to install, and sets the variables used below.
if(WIN32)
  include("${scripts}/windows.cmake")
else()
  include("${scripts}/unix.cmake")
endif()

add_library(jumbled::jumbled SHARED IMPORTED GLOBAL)
set_target_properties(jumbled::jumbled PROPERTIES
  IMPORTED_LOCATION "${shared_file}"
  ${shared_properties})
add_library(jumbled::static STATIC IMPORTED GLOBAL)
set_target_properties(jumbled::static PROPERTIES
  IMPORTED_LOCATION "${static_file}"
  INTERFACE_COMPILE_DEFINITIONS JUMBLED_STATIC
  INTERFACE_LINK_LIBRARIES "${native_libs}")
foreach(target jumbled::jumbled jumbled::static)
  target_include_directories(${target} INTERFACE "${PROJECT_SOURCE_DIR}/include")
  add_dependencies(${target} jumbled_cargo)
endforeach()
