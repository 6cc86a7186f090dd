find_package(nlohmann_json REQUIRED)

footfall_tests(replay footfall::net footfall::model footfall::proto nlohmann_json::nlohmann_json)
target_compile_definitions(replay_tests PRIVATE ROOM="${CMAKE_CURRENT_SOURCE_DIR}/room")
add_dependencies(replay_tests footfall-ctl footfall-server)
