# Not built by default. speed.ini races against it.
add_executable(yardstick EXCLUDE_FROM_ALL yardstick.c)
target_link_libraries(yardstick PRIVATE tools)
set_target_properties(yardstick PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# `cmake --build build --target regression_targets` measures what `compare` catches.
add_executable(tatebench_slowed EXCLUDE_FROM_ALL slowed.c ${PROJECT_SOURCE_DIR}/harness/main.c)
target_link_libraries(tatebench_slowed PRIVATE tools)
target_link_options(tatebench_slowed PRIVATE LINKER:--wrap=stage_call_begin,--wrap=stage_call_end)
set_target_properties(tatebench_slowed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_custom_target(regression_targets
  COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/regressions.py ${PROJECT_BINARY_DIR}
  USES_TERMINAL VERBATIM)
add_dependencies(regression_targets tatebench tatebench_slowed)
