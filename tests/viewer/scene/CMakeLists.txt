footfall_tests(scene footfall::scene footfall::proto)
