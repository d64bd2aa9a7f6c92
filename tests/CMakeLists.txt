pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB SUPPORT_SOURCES CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${SUPPORT_SOURCES})
target_link_libraries(test_support PUBLIC tools PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC
  TATEBENCH_PROGRAM="$<TARGET_FILE:tatebench>" TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")

# FOLDER/test_NAME.c is the cmocka program and the CTest test FOLDER_NAME.
file(GLOB TEST_SOURCES CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source ${TEST_SOURCES})
  string(REGEX REPLACE "^(.*)/test_(.*)\\.c$" "\\1_\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(${name} tatebench)
  add_test(NAME ${name} COMMAND ${name})
endforeach()

add_executable(example ../examples/example.c)
target_link_libraries(example PRIVATE tatefglm)
if(TATEBENCH_SANITIZE OR TATEBENCH_FUZZ)
  set(example_flags -fsanitize=address,undefined)
endif()
add_test(NAME package_install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/install.sh
  ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_C_COMPILER} ${example_flags})

# Python cannot load a library that was built with AddressSanitizer.
find_program(PYTHON python3)
find_program(SAGE sage)
if(PYTHON AND NOT example_flags)
  add_test(NAME python_module COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/python/test_module.py)
  set_tests_properties(python_module PROPERTIES
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1")
  add_test(NAME manual_examples
    COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/manual/test_manual.py ${PROJECT_BINARY_DIR})
endif()
if(SAGE AND NOT example_flags)
  add_test(NAME python_sagemath
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/python/in_sage.sh ${SAGE} ${PROJECT_BINARY_DIR})
endif()

# fuzz/NAME.c is the program fuzz_NAME. Without libFuzzer they are only compiled, to keep them sound.
file(GLOB FUZZ_SOURCES CONFIGURE_DEPENDS fuzz/*.c)
foreach(source ${FUZZ_SOURCES})
  get_filename_component(name ${source} NAME_WE)
  if(TATEBENCH_FUZZ)
    add_executable(fuzz_${name} ${source})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${source})
  endif()
  target_link_libraries(fuzz_${name} PRIVATE tools)
endforeach()
