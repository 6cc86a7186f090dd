footfall_module(world
  PUBLIC footfall::assets footfall::crowd footfall::import footfall::looks footfall::model footfall::scenario footfall::tracks footfall::proto
  PRIVATE footfall::checkpoint footfall::content footfall::plan)
