find_package(assimp REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

footfall_module(import PUBLIC footfall::model PRIVATE assimp::assimp PkgConfig::STB)
if(FOOTFALL_SANITIZERS)
  target_compile_definitions(footfall_import PUBLIC FOOTFALL_SANITIZED)
endif()
