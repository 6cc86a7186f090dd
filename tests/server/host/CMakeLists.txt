footfall_tests(host footfall::host footfall::net footfall::model footfall::scenario)
