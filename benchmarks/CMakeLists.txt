# Not built by default. `cmake --build build --target speed` builds what speed.py needs and runs it.
add_executable(yardstick EXCLUDE_FROM_ALL yardstick.c)
target_link_libraries(yardstick PRIVATE tools)
set_target_properties(yardstick PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_custom_target(speed
  COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/speed.py ${PROJECT_BINARY_DIR}
  USES_TERMINAL VERBATIM)
add_dependencies(speed tatebench yardstick)
