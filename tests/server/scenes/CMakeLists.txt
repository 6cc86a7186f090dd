footfall_module(test_scenes PUBLIC footfall::crowd PRIVATE footfall::plan)
