footfall_tests(network footfall::scene footfall::host footfall::scenario)
add_dependencies(network_tests footfall-server footfall-viewer)
