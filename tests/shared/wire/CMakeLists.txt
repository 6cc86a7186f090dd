footfall_tests(wire footfall::wire footfall::proto)
