footfall_module(server_app
  PUBLIC footfall::core
  PRIVATE footfall::world footfall::report footfall::host footfall::net footfall::plan footfall::content)
footfall_program(server footfall::server_app footfall::cli footfall::import)
