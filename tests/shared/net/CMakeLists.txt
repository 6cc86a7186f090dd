footfall_tests(net footfall::net footfall::proto footfall::model)
