find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Each of these opens real windows.
file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME e2e.${name} COMMAND Python3::Interpreter -B ${script} -v)
  set_tests_properties(e2e.${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT FOOTFALL_BIN=${PROJECT_BINARY_DIR}/bin)
endforeach()
