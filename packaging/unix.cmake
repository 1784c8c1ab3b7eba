# The part of CMakeLists.txt for Unix, which runs the scripts of `make` and `make install`.

file(STRINGS Makefile abi REGEX "^ABI := " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+" abi "${abi}")
if(APPLE)
  set(shared libjumbled.dylib)
  set(soname libjumbled.${abi}.dylib)
  set(install_name @rpath/${soname})
  set(soname_flag -Wl,-install_name,${install_name})
else()
  set(shared libjumbled.so)
  set(soname ${shared}.${abi})
  set(install_name ${soname})
  set(soname_flag -Wl,-soname,${soname})
endif()

list(APPEND run SHARED=${shared} SONAME=${soname})
set(stage "${PROJECT_BINARY_DIR}/stage")

execute_process(COMMAND ${run} sh "${scripts}/native-libs.sh"
  OUTPUT_VARIABLE native_libs RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "jumbled could not run rustc (${JUMBLED_RUSTC}).")
endif()
separate_arguments(native_libs UNIX_COMMAND "${native_libs}")

set(shared_file "${stage}/${soname}")
set(static_file "${stage}/libjumbled.a")
set(shared_properties IMPORTED_SONAME ${install_name})

# It runs at every build, because only cargo knows what is out of date.
add_custom_target(jumbled_cargo ALL
  COMMAND ${run} ${cargo_build} -- -C link-arg=${soname_flag}
  COMMAND ${run} sh "${scripts}/stage.sh" "${JUMBLED_CARGO_TARGET_DIR}/release" "${stage}"
  BYPRODUCTS "${shared_file}" "${static_file}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)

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
