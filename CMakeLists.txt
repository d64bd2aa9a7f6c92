cmake_minimum_required(VERSION 3.18)
project(tatebench VERSION 0.2.0 LANGUAGES C
  DESCRIPTION "FGLM over Tate algebras: a solver and an experiment harness")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wstrict-prototypes -Wmissing-prototypes)

option(TATEBENCH_WERROR "Treat warnings as errors" OFF)
option(TATEBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TATEBENCH_FUZZ "Build the libFuzzer targets, with both sanitizers; needs clang" OFF)
option(TATEBENCH_LIBRARY_ONLY "Build libtatefglm alone, as the Python wheel does" OFF)
if(TATEBENCH_WERROR)
  add_compile_options(-Werror)
endif()
if(TATEBENCH_SANITIZE OR TATEBENCH_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  add_compile_definitions(TATEBENCH_SANITIZE)
endif()
if(TATEBENCH_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(OpenMP REQUIRED)
find_path(FLINT_INCLUDE_DIR flint/flint.h REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)
include(cmake/flint_version.cmake)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(UNISTRING_LIBRARY unistring REQUIRED)

# Sources are globbed, so that a new strategy or family is one file and one table row.
file(GLOB_RECURSE ENGINE_SOURCES CONFIGURE_DEPENDS algorithms/*.c)
add_library(engine STATIC ${ENGINE_SOURCES})
target_include_directories(engine PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(engine SYSTEM PUBLIC ${FLINT_INCLUDE_DIR})
target_link_libraries(engine PUBLIC ${FLINT_LIBRARY} ${GMP_LIBRARY} ${UNISTRING_LIBRARY}
  OpenMP::OpenMP_C m)
set_source_files_properties(algorithms/api/tatefglm.c PROPERTIES
  COMPILE_DEFINITIONS TATEFGLM_VERSION="${PROJECT_VERSION}")

# The installed library: the engine, with only tatefglm.h visible.
add_library(tatefglm SHARED algorithms/api/tatefglm.c)
target_link_libraries(tatefglm PRIVATE engine)
target_link_options(tatefglm PRIVATE LINKER:--exclude-libs,ALL)
target_include_directories(tatefglm INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/algorithms/api>)
set_target_properties(tatefglm PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)

if(TATEBENCH_LIBRARY_ONLY)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(HARNESS REQUIRED IMPORTED_TARGET hwloc inih jansson gsl)
find_library(CSV_LIBRARY csv REQUIRED)

file(GLOB_RECURSE TOOL_SOURCES CONFIGURE_DEPENDS generators/*.c harness/*.c)
list(FILTER TOOL_SOURCES EXCLUDE REGEX "/harness/main\\.c$")
include(cmake/built_in.cmake)
add_library(tools STATIC ${TOOL_SOURCES} ${BUILT_IN_SOURCES})
add_dependencies(tools provenance)
target_link_libraries(tools PUBLIC engine PkgConfig::HARNESS ${CSV_LIBRARY} ${UNISTRING_LIBRARY})

add_executable(tatebench harness/main.c)
target_link_libraries(tatebench PRIVATE tools)

add_subdirectory(benchmarks)
add_subdirectory(python)
add_subdirectory(packaging)

option(BUILD_TESTING "Build the tests; needs cmocka" ON)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
