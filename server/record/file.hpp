#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "shared/core/files.hpp"

namespace footfall::record {

// An open file that is read at any offset, or written at its end without a buffer.
class File {
public:
    static Result<File> open(const fs::path& path);
    // Refuses a file that is there, unless it may be replaced. Whoever has that one open keeps it.
    static Result<File> create(const fs::path& path, bool replace);
    // The same refusal, without touching anything.
    static Result<> check_free(const fs::path& path, bool replace);
    // It has no path, and `name` stands for it in messages.
    static Result<File> in_memory(std::string name);

    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    ~File();

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] uint64_t size() const;
    // Fewer bytes at the file's end.
    [[nodiscard]] Result<std::string> read(uint64_t offset, size_t size) const;
    [[nodiscard]] Result<> append(std::string_view bytes) const;
    // Returns once all that was appended would survive a power cut.
    [[nodiscard]] Result<> sync() const;

private:
    File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

    int descriptor_;
    std::string name_;
};

}  // namespace footfall::record
