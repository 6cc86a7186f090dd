#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

namespace google::protobuf {
class MessageLite;
}

// The figures that proto/wire.proto states.
namespace footfall::net {

inline constexpr uint32_t protocol_version = 1;
inline constexpr size_t length_bytes = 4;
inline constexpr size_t largest_hello_bytes = 4096;
inline constexpr size_t largest_client_message_bytes = size_t{1} << 20U;
inline constexpr size_t largest_server_message_bytes = size_t{256} << 20U;
inline constexpr size_t longest_token_bytes = 1024;
inline constexpr std::chrono::seconds hello_deadline{10};

// A message with its length in front. Many connections can share one.
using Packet = std::shared_ptr<const std::string>;

Packet pack(const google::protobuf::MessageLite& message);

}  // namespace footfall::net
