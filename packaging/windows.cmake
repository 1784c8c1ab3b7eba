# The part of CMakeLists.txt for Windows, which has no shell to run the scripts of this folder.

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(ARM64|arm64|aarch64)$"
   OR CMAKE_C_COMPILER_ARCHITECTURE_ID STREQUAL ARM64)
  set(cpu aarch64)
elseif(CMAKE_SIZEOF_VOID_P EQUAL 4)
  set(cpu i686)
else()
  set(cpu x86_64)
endif()
if(MINGW)
  set(triple ${cpu}-pc-windows-gnu)
else()
  set(triple ${cpu}-pc-windows-msvc)
endif()
set(JUMBLED_RUST_TARGET ${triple} CACHE STRING "Rust's name for the platform")

if(JUMBLED_RUST_TARGET MATCHES "msvc$")
  set(IMPORT_LIBRARY jumbled.dll.lib)
  set(STATIC_LIBRARY jumbled.lib)
else()
  set(IMPORT_LIBRARY libjumbled.dll.a)
  set(STATIC_LIBRARY libjumbled.a)
endif()

# As native-libs.sh does.
file(WRITE "${PROJECT_BINARY_DIR}/probe.rs" "")
execute_process(
  COMMAND ${run} "${JUMBLED_RUSTC}" --target ${JUMBLED_RUST_TARGET} --crate-type staticlib
    --print native-static-libs=probe.txt probe.rs
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}" ERROR_VARIABLE complaint RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "jumbled could not compile Rust for ${JUMBLED_RUST_TARGET}: ${complaint}")
endif()
file(READ "${PROJECT_BINARY_DIR}/probe.txt" NATIVE_LIBS)
# CMake would take an option that starts with a slash for a path.
string(REPLACE "/defaultlib:" "-defaultlib:" NATIVE_LIBS "${NATIVE_LIBS}")
# That one is the library's own need, for the access lists of saved files.
string(STRIP "advapi32 ${NATIVE_LIBS}" NATIVE_LIBS)
separate_arguments(native_libs UNIX_COMMAND "${NATIVE_LIBS}")

set(release "${JUMBLED_CARGO_TARGET_DIR}/${JUMBLED_RUST_TARGET}/release")
set(shared_file "${release}/jumbled.dll")
set(static_file "${release}/${STATIC_LIBRARY}")
set(shared_properties IMPORTED_IMPLIB "${release}/${IMPORT_LIBRARY}")
add_custom_target(jumbled_cargo ALL
  COMMAND ${run} CARGO_BUILD_TARGET=${JUMBLED_RUST_TARGET}
    "${JUMBLED_CARGO}" rustc --locked --release --lib --crate-type cdylib,staticlib
  BYPRODUCTS "${shared_file}" "${static_file}" "${release}/${IMPORT_LIBRARY}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

set(INCLUDEDIR "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
set(LIBDIR "${CMAKE_INSTALL_FULL_LIBDIR}")
set(VERSION ${PROJECT_VERSION})
set(POINTER_BYTES ${CMAKE_SIZEOF_VOID_P})
file(RELATIVE_PATH SONAME "${LIBDIR}" "${CMAKE_INSTALL_FULL_BINDIR}/jumbled.dll")
foreach(file jumbled-config.cmake jumbled-config-version.cmake)
  configure_file("${scripts}/${file}.in" ${file} @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/${file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/jumbled")
endforeach()
install(PROGRAMS "${shared_file}" DESTINATION "${CMAKE_INSTALL_BINDIR}")
install(FILES "${static_file}" "${release}/${IMPORT_LIBRARY}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
