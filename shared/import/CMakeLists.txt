find_package(assimp REQUIRED)
# The shared library loads what it needs by itself. Linked here, its Draco would stand in for stb with a copy of its own,
# which the system's updates of stb do not reach.
get_target_property(assimp_type assimp::assimp TYPE)
if(assimp_type STREQUAL SHARED_LIBRARY)
  set_property(TARGET assimp::assimp PROPERTY INTERFACE_LINK_LIBRARIES "")
endif()
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED)
pkg_check_modules(STB REQUIRED IMPORTED_TARGET stb)

footfall_module(import PUBLIC footfall::model
  PRIVATE assimp::assimp nlohmann_json::nlohmann_json OpenSSL::Crypto PkgConfig::STB)
if(FOOTFALL_SANITIZERS)
  target_compile_definitions(footfall_import PUBLIC FOOTFALL_SANITIZED)
endif()
