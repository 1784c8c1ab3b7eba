# A user's project. It takes jumbled from REPOSITORY if that is set, and else from an installation.

cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES C)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(jumbled GIT_REPOSITORY "${REPOSITORY}" GIT_TAG main)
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
