find_package(ZLIB REQUIRED)

footfall_tests(record footfall::record footfall::scenario ZLIB::ZLIB)
