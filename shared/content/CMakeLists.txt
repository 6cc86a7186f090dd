pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos)

footfall_module(content PUBLIC footfall::model PRIVATE PkgConfig::GEOS)
