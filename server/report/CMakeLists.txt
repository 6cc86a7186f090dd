find_package(nlohmann_json REQUIRED)

footfall_module(report PUBLIC footfall::crowd footfall::draw footfall::tracks PRIVATE nlohmann_json::nlohmann_json)
