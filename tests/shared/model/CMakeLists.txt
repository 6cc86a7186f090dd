footfall_tests(model footfall::model)
