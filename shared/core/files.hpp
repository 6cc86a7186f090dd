#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "shared/core/result.hpp"

namespace footfall {

namespace fs = std::filesystem;

Result<std::string> read_bytes(const fs::path& path);

// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or Windows-1252 with or without a byte order mark.
std::string decode_text(std::string_view bytes);
Result<std::string> read_text(const fs::path& path);

// The file appears whole or not at all.
Result<> write_file(const fs::path& path, std::string_view bytes);

// A file that is written piece by piece. The first failure, such as a full disk, is kept and reported by status().
class OutputFile {
public:
    static Result<OutputFile> create(const fs::path& path);

    void write(std::string_view bytes);
    [[nodiscard]] Result<> status() const;
    Result<> close();

private:
    struct Closer {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };

    fs::path path_;
    std::unique_ptr<std::FILE, Closer> file_;
    int error_number_ = 0;
};

}  // namespace footfall
