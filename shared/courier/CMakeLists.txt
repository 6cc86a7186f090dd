footfall_module(courier PUBLIC footfall::assets footfall::net footfall::proto)
