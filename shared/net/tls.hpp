#pragma once

#include <memory>
#include <string>

#include "shared/core/result.hpp"

namespace footfall::net {

// The certificates and settings of one end of encrypted connections.
struct Tls;

// Both files are PEM. The first may go on with the intermediate certificates.
Result<std::shared_ptr<Tls>> server_tls(const std::string& certificate_file, const std::string& key_file);
// Trusts the certificates in that PEM file, or without one the system's authorities.
Result<std::shared_ptr<Tls>> client_tls(const std::string& authority_file);

}  // namespace footfall::net
