find_package(OpenSSL REQUIRED)

footfall_module(host PUBLIC footfall::core footfall::proto footfall::tracks
  PRIVATE footfall::net footfall::record footfall::wire footfall::scenario OpenSSL::Crypto)
