pkg_check_modules(WireZstd REQUIRED IMPORTED_TARGET GLOBAL libzstd)

footfall_module(wire PUBLIC footfall::core footfall::tracks PRIVATE footfall::proto PkgConfig::WireZstd)
