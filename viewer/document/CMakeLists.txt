footfall_module(document PUBLIC footfall::scene PRIVATE footfall::assets footfall::proto footfall::scenario)
