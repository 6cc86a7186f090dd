footfall_tests(cast footfall::world)
