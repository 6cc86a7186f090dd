footfall_tests(uploads footfall::server_app footfall::model footfall::proto)
