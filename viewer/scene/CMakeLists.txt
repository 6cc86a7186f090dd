footfall_module(scene PUBLIC footfall::core footfall::looks footfall::model footfall::net footfall::tracks
                      PRIVATE footfall::proto footfall::scenario)
