footfall_module(assets PUBLIC footfall::import footfall::model footfall::proto footfall::scenario
                       PRIVATE footfall::content footfall::plan footfall::sound)
