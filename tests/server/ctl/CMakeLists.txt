find_package(nlohmann_json REQUIRED)

footfall_tests(ctl footfall::host footfall::net footfall::model footfall::scenario nlohmann_json::nlohmann_json)
add_dependencies(ctl_tests footfall-ctl footfall-server)
