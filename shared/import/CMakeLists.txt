find_package(assimp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

footfall_module(import PUBLIC footfall::model
  PRIVATE assimp::assimp nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::STB)
if(FOOTFALL_SANITIZERS)
  target_compile_definitions(footfall_import PUBLIC FOOTFALL_SANITIZED)
endif()
