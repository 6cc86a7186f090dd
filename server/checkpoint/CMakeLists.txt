find_package(cereal REQUIRED)

footfall_module(checkpoint PUBLIC footfall::core footfall::proto footfall::record cereal::cereal
  PRIVATE footfall::scenario)
