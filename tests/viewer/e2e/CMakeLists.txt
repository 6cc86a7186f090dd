find_package(nlohmann_json REQUIRED)

footfall_tests(window footfall::core nlohmann_json::nlohmann_json)
add_dependencies(window_tests footfall-viewer footfall-server footfall-ctl)
