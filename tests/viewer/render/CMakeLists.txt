footfall_tests(render footfall::render)
