# A user's project. It takes jumbled from ARCHIVE if that is set, and else from an installation.

cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES C)

if(ARCHIVE)
  include(FetchContent)
  FetchContent_Declare(jumbled URL "${ARCHIVE}")
  FetchContent_MakeAvailable(jumbled)
else()
  find_package(jumbled ${WANTED} REQUIRED)
  find_package(jumbled REQUIRED) # As a second dependency of the project would.
endif()

add_executable(shared ../c/consumer.c)
target_link_libraries(shared PRIVATE jumbled::jumbled)
add_executable(static ../c/consumer.c)
target_link_libraries(static PRIVATE jumbled::static)

include(GNUInstallDirs)
set_target_properties(shared PROPERTIES INSTALL_RPATH "$ORIGIN/../${CMAKE_INSTALL_LIBDIR}")
install(TARGETS shared)
