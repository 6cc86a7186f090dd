# A test program that defines its own main() keeps it: the linker then takes none from gmock_main.
footfall_module(test_support PUBLIC footfall::core GTest::gmock GTest::gmock_main)
target_compile_definitions(footfall_test_support PRIVATE FOOTFALL_BIN="${PROJECT_BINARY_DIR}/bin")
