// What libFuzzer calls. It leaves arguments that start with two dashes to us:
//   fuzzer --target=NAME [--seeds-into=FOLDER] [--refusals=keep|drop|show] [libFuzzer's options] FOLDER_OR_INPUT...

#include <cstring>

#include "tests/fuzz/mutator.hpp"
#include "tests/fuzz/target.hpp"

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

namespace footfall::fuzz {
namespace {

const Target* chosen = nullptr;
std::string refusals;

std::string value_of(std::string_view option, std::span<char*> arguments) {
    for (const std::string_view argument : arguments) {
        if (argument.starts_with(option)) return std::string(argument.substr(option.size()));
    }
    return {};
}

void choose_target(std::span<char*> arguments) {
    const auto found = std::ranges::find(targets(), value_of("--target=", arguments), &Target::name);
    if (found == targets().end()) {
        fmt::print(stderr, "give --target=NAME, with one of these:\n");
        for (const Target& target : targets()) fmt::print("{}\n", target.name);
        std::exit(2);
    }
    chosen = &*found;
    refusals = value_of("--refusals=", arguments);
    const fs::path folder = value_of("--seeds-into=", arguments);
    if (folder.empty()) return;
    for (const auto& [name, text] : chosen->seeds()) required(write_file(folder / name, text));
}

std::unique_ptr<Message> input_in(const uint8_t* data, size_t size) {
    std::unique_ptr<Message> input = chosen->parse({reinterpret_cast<const char*>(data), size});
    return input ? std::move(input) : chosen->parse("");
}

void mutate_bytes(std::string& bytes) {
    const size_t size = bytes.size();
    bytes.resize(size + 32);
    bytes.resize(LLVMFuzzerMutate(reinterpret_cast<uint8_t*>(bytes.data()), size, bytes.size()));
}

// Returns the size, which is 0 if it does not fit.
size_t write_mutation(Message& input, const Message& donor, unsigned seed, std::span<uint8_t> room) {
    Random random(seed, 0, "mutation");
    mutate(input, donor, random, mutate_bytes);
    const std::string text = text_of(input);
    if (text.size() > room.size()) return 0;
    std::memcpy(room.data(), text.data(), text.size());
    return text.size();
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments) {
    google::protobuf::SetLogHandler(nullptr);
    choose_target({*arguments, static_cast<size_t>(*count)});
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const Result<> result = chosen->run(*input_in(data, size));
    if (!result && refusals == "show") fmt::print(stderr, "refused: {}\n", result.error().message);
    // Refused inputs are many and quick, and would crowd out those that get to what lies behind the checks.
    constexpr int keep_out_of_the_corpus = -1;
    return !result && refusals == "drop" ? keep_out_of_the_corpus : 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
    const std::unique_ptr<Message> input = input_in(data, size);
    return write_mutation(*input, *input, seed, {data, most});
}

extern "C" size_t LLVMFuzzerCustomCrossOver(const uint8_t* data, size_t size, const uint8_t* other, size_t other_size,
                                            uint8_t* out, size_t most, unsigned seed) {
    return write_mutation(*input_in(data, size), *input_in(other, other_size), seed, {out, most});
}

}  // namespace footfall::fuzz
