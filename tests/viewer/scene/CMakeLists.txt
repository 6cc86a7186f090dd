footfall_tests(scene footfall::scene footfall::content footfall::proto)
