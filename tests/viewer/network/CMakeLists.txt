footfall_tests(network footfall::scene footfall::host footfall::scenario)
