footfall_module(render PUBLIC footfall::gl footfall::scene)
