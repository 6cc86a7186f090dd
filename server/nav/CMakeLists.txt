footfall_module(nav PUBLIC footfall::core)
