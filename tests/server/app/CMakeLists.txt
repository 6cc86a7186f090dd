find_package(nlohmann_json REQUIRED)

footfall_tests(server nlohmann_json::nlohmann_json)
add_dependencies(server_tests footfall-server footfall-ctl)
