find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)

footfall_tests(capture footfall::capture nlohmann_json::nlohmann_json PNG::PNG)
add_dependencies(capture_tests footfall-viewer footfall-server footfall-ctl)
