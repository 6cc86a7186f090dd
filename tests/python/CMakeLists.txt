# Debian's modules belong to the system's Python, which may not be the first on PATH.
find_program(FOOTFALL_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)

add_test(NAME python.package COMMAND ${FOOTFALL_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/package_test.py)
set_tests_properties(python.package PROPERTIES ENVIRONMENT FOOTFALL_BIN=${PROJECT_BINARY_DIR}/bin)
