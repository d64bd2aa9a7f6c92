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
