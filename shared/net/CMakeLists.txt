find_path(ASIO_INCLUDE_DIR asio/io_context.hpp REQUIRED)
find_package(OpenSSL REQUIRED)

footfall_module(net PUBLIC footfall::core footfall::tracks
  PRIVATE footfall::proto footfall::wire footfall::model footfall::scenario OpenSSL::SSL)
target_include_directories(footfall_net SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
# Later versions of Asio drop what is deprecated.
target_compile_definitions(footfall_net PRIVATE ASIO_NO_DEPRECATED)
