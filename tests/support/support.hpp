#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "shared/core/files.hpp"

namespace footfall::test {

// The value, or a failed test that shows the error.
template <class T>
T must(Result<T> result) {
    if (!result) throw std::runtime_error(result.error().message);
    return take_value(std::move(result));
}

// The message of an error that blames the user's input, or a text that says why there is none.
template <class T>
std::string refusal(const Result<T>& result) {
    if (result) return "(accepted)";
    return result.error().blame == Error::Blame::user ? result.error().message : "(not blamed on the input)";
}

// A fresh folder that is removed with all in it.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    [[nodiscard]] const fs::path& path() const { return path_; }
    fs::path operator/(const fs::path& name) const { return path_ / name; }
    fs::path write(const fs::path& name, std::string_view bytes) const;

private:
    fs::path path_;
};

// The path of a built program: "server", "viewer" or "ctl".
std::string program(std::string_view name);

struct Finished {
    int status;
    std::string output;  // stdout and stderr together.
};
Finished run(const std::vector<std::string>& arguments);

// Asks until the answer is yes, and gives up after a minute.
bool eventually(const std::function<bool()>& happened);

}  // namespace footfall::test
