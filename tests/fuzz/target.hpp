#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "shared/core/files.hpp"
#include "tests/fuzz/inputs.pb.h"

namespace footfall::fuzz {

using google::protobuf::Message;

// Each returns the product's refusal, if there is one. What is allowed, but would take long, is passed over as one too.
Result<> framing(const input::Framing& input);
Result<> snapshots(const input::Snapshots& input);
Result<> commands(const input::Commands& input);
Result<> models(const input::Models& input);
Result<> scenarios(const input::Scenarios& input);
Result<> maps(const input::Maps& input);
Result<> trajectories(const input::Trajectories& input);
Result<> recordings(const input::Recordings& input);

// Seeds that would be hard to write.
input::Snapshots encoded_snapshots();
input::Models built_in_person();

struct Target {
    std::string name;
    const Message* prototype = nullptr;
    std::function<Result<>(const Message&)> run;
    std::function<std::string()> make_seed;  // May be empty.

    // Null if it is malformed.
    [[nodiscard]] std::unique_ptr<Message> parse(std::string_view text) const;
    // Those in tests/fuzz/inputs, and the one that it makes, by name.
    [[nodiscard]] std::map<std::string, std::string> seeds() const;
};

const std::vector<Target>& targets();
std::string text_of(const Message& input);

// For what must hold whatever the input. They throw, which ends the fuzzer and fails a test.
void require(bool holds, std::string_view claim);
template <class T>
T required(Result<T> result) {
    if (!result) require(false, result.error().message);
    return take_value(std::move(result));
}

// In a folder of this process.
fs::path scratch_file(const std::string& name, std::string_view bytes);

std::string compressed(std::string_view bytes);
std::string decompressed(std::string_view packed);
void compress_columns(pb::Snapshot& snapshot);
// Whether it has more people than a fuzzer has time for, though no more than are allowed.
bool is_crowded(const pb::Snapshot& snapshot);

}  // namespace footfall::fuzz
