footfall_module(sound PUBLIC footfall::core PRIVATE footfall::proto)
