footfall_tests(world footfall::world)
