footfall_module(looks PUBLIC footfall::core PRIVATE footfall::model footfall::proto)
