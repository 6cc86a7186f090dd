footfall_tests(import footfall::import)
