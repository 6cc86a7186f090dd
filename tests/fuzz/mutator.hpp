#pragma once

#include <functional>
#include <string>

#include "shared/core/random.hpp"

namespace google::protobuf {
class Message;
}

namespace footfall::fuzz {

using MutateBytes = std::function<void(std::string&)>;

// Changes, adds, repeats or removes one field, however deep it lies. Whole parts are taken from `donor`.
void mutate(google::protobuf::Message& message, const google::protobuf::Message& donor, Random& random,
            const MutateBytes& mutate_bytes);

}  // namespace footfall::fuzz
