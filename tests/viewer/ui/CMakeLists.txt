footfall_tests(ui footfall::ui footfall::scenario)
