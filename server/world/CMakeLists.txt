footfall_module(world
  PUBLIC footfall::crowd footfall::looks footfall::model footfall::scenario footfall::tracks footfall::proto
  PRIVATE footfall::content footfall::import footfall::plan)
