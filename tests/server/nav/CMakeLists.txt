footfall_tests(nav footfall::test_scenes)
