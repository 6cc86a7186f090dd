footfall_tests(content footfall::content)
