pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

footfall_tests(crowd footfall::test_scenes PkgConfig::HIGHWAY)
# These watch every tick of long runs.
target_compile_options(crowd_tests PRIVATE -O1)
set_target_properties(crowd_tests PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
