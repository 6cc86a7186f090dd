footfall_tests(import footfall::content footfall::import)
