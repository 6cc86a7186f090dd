footfall_tests(scenario footfall::scenario)
