#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

namespace footfall::checkpoint {

// Values are stored in order and without names. So whatever changes what is stored raises this, and reads the earlier
// versions too.
inline constexpr uint32_t format_version = 1;

using Bytes = std::shared_ptr<const std::string>;

struct Contents {
    std::string state;
    // What is large and seldom changes, by a key that stands for just these bytes. On the way to a file that has one
    // already, it may be null.
    std::map<std::string, Bytes> parts;
};

}  // namespace footfall::checkpoint
