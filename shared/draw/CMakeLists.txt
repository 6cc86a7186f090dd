pkg_check_modules(DrawLibraries REQUIRED IMPORTED_TARGET stb)

footfall_module(draw PUBLIC footfall::core PRIVATE PkgConfig::DrawLibraries)
