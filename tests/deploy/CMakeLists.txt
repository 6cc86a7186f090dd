find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME deploy.gather COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/gather_test.py)
add_test(NAME deploy.install COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/install_test.py)
set_tests_properties(deploy.install PROPERTIES ENVIRONMENT FOOTFALL_BUILD=${PROJECT_BINARY_DIR})
