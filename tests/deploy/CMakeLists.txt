find_package(Python3 REQUIRED COMPONENTS Interpreter)

add_test(NAME deploy.gather COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/gather_test.py)
