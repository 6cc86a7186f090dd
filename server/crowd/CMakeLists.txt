find_package(TBB REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

footfall_module(crowd PUBLIC footfall::nav PRIVATE TBB::tbb PkgConfig::HIGHWAY)
