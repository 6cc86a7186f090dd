find_package(nlohmann_json REQUIRED)
pkg_check_modules(ReportLibraries REQUIRED IMPORTED_TARGET stb)

footfall_module(report PUBLIC footfall::crowd footfall::tracks PRIVATE nlohmann_json::nlohmann_json PkgConfig::ReportLibraries)
