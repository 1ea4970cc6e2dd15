cmake_minimum_required(VERSION 3.24)
project(Tomotract VERSION 0.1.0 LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests" OFF)
option(TOMOTRACT_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(TOMOTRACT_PLUGIN_FOLDER "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/tomotract/Tomotract")
include(CMake/TomotractTargets.cmake)

find_package(ParaView 5.11 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(TBB REQUIRED)
find_package(hwy REQUIRED)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
# Debian's CMake files for libzip ask for its command-line tools too.
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

add_subdirectory(Filters/Common/Core)
add_subdirectory(Filters/Fibers/Core)
add_subdirectory(Filters/Images/Core)
add_subdirectory(Filters/Octree/Core)
add_subdirectory(Filters/Metrology/Core)
add_subdirectory(Filters/Tensors/Core)
add_subdirectory(Representations/Fibers/Core)
add_subdirectory(Representations/Octree/Core)
add_subdirectory(Representations/OpenGL)
add_subdirectory(Plugin/Command)

set(BUILD_SHARED_LIBS ON)
paraview_plugin_scan(PLUGIN_FILES Plugin/paraview.plugin PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON)
paraview_plugin_build(PLUGINS ${plugins} LIBRARY_SUBDIRECTORY tomotract
  RUNTIME_DESTINATION "${CMAKE_INSTALL_BINDIR}" LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}")

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
