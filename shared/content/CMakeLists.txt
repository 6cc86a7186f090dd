pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos)

footfall_module(content PUBLIC footfall::looks footfall::model PRIVATE PkgConfig::GEOS)
