footfall_tests(plan footfall::plan PkgConfig::PlanLibraries)
