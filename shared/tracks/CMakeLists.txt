footfall_module(tracks PUBLIC footfall::core)
