find_package(OpenSSL REQUIRED)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
find_package(meshoptimizer REQUIRED)

footfall_module(model PUBLIC footfall::core
  PRIVATE footfall::proto OpenSSL::Crypto PkgConfig::ZSTD meshoptimizer::meshoptimizer)
