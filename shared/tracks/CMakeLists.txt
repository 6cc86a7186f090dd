find_package(nlohmann_json REQUIRED)

footfall_module(tracks PUBLIC footfall::core PRIVATE nlohmann_json::nlohmann_json)
