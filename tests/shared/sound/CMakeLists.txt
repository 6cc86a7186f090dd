footfall_tests(sound footfall::sound footfall::proto)
