footfall_tests(assets footfall::assets)
