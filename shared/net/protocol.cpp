#include "shared/net/protocol.hpp"

#include <google/protobuf/message_lite.h>

namespace footfall::net {

Packet pack(const google::protobuf::MessageLite& message) {
    std::string bytes(length_bytes, '\0');
    message.AppendToString(&bytes);
    const size_t length = bytes.size() - length_bytes;
    for (size_t i = 0; i < length_bytes; ++i) bytes[i] = static_cast<char>(length >> (8 * (length_bytes - 1 - i)));
    return std::make_shared<const std::string>(std::move(bytes));
}

}  // namespace footfall::net
