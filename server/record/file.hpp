#pragma once

#include <cstdint>
#include <optional>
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
    // A new file in place of any that is there, which can be read as well.
    static Result<File> create_readable(const fs::path& path);
    // Makes the file if need be. Nothing while another has it locked.
    static Result<std::optional<File>> lock(const fs::path& path);
    // The refusal of create(), without touching anything.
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
    // In place of any file that is there, in a way that survives a power cut.
    Result<> rename(const fs::path& path);
    // False once it has been deleted, moved or replaced.
    [[nodiscard]] bool is_at(const fs::path& path) const;

private:
    File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

    int descriptor_;
    std::string name_;
};

}  // namespace footfall::record
