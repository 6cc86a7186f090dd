footfall_module(document PUBLIC footfall::scene PRIVATE footfall::courier footfall::proto footfall::scenario)
