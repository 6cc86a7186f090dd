footfall_tests(tracks footfall::tracks)
