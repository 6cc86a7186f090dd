footfall_tests(report footfall::report footfall::test_scenes)
