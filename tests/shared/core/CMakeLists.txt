footfall_tests(core footfall::core)
