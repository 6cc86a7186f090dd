footfall_tests(overlays footfall::ui footfall::capture footfall::scenario footfall::proto)
