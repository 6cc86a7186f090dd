#include "shared/core/files.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <optional>

#include <iconv.h>

namespace footfall {
namespace {

constexpr size_t largest_file_bytes = size_t{2} << 30U;

tl::unexpected<Error> too_large(const fs::path& path) {
    return bad_input("cannot read {}: it is over 2 GiB", path.string());
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
    std::string text(bytes.size() * 3, '\0');
    char* from = const_cast<char*>(bytes.data());
    char* to = text.data();
    size_t unread = bytes.size();
    size_t room = text.size();
    const bool whole = iconv(converter, &from, &unread, &to, &room) != static_cast<size_t>(-1);
    iconv_close(converter);
    if (!whole) return std::nullopt;
    text.resize(text.size() - room);
    return text;
}

const char* likely_encoding(std::string_view bytes) {
    if (bytes.size() < 2) return "UTF-8";
    // Without a byte order mark, a zero beside the first letter gives UTF-16 away.
    if (bytes.starts_with("\xff\xfe") || bytes[1] == '\0') return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff") || bytes[0] == '\0') return "UTF-16BE";
    return "UTF-8";
}

std::string with_plain_line_ends(std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
        plain += text[i] == '\r' ? '\n' : text[i];
    }
    return plain;
}

}  // namespace

Result<std::string> read_bytes(const fs::path& path) {
    std::error_code unknown;
    if (fs::file_size(path, unknown) > largest_file_bytes && !unknown) return too_large(path);
    std::FILE* file = std::fopen(path.c_str(), "rbe");
    if (file == nullptr) {
        return bad_input("cannot read {}: {}; check the path", path.string(), std::strerror(errno));
    }
    std::string bytes;
    std::array<char, 1 << 16> piece{};
    while (bytes.size() <= largest_file_bytes && std::feof(file) == 0 && std::ferror(file) == 0) {
        bytes.append(piece.data(), std::fread(piece.data(), 1, piece.size(), file));
    }
    const int error_number = std::ferror(file) != 0 ? errno : 0;
    std::fclose(file);
    if (error_number != 0) return bad_input("cannot read {}: {}", path.string(), std::strerror(error_number));
    if (bytes.size() > largest_file_bytes) return too_large(path);
    return bytes;
}

std::string decode_text(std::string_view bytes) {
    std::optional<std::string> text = to_utf8(bytes, likely_encoding(bytes));
    if (!text) text = to_utf8(bytes, "WINDOWS-1252");
    if (!text) text = to_utf8(bytes, "ISO-8859-1");
    std::string_view view = text ? std::string_view(*text) : bytes;
    if (view.starts_with("\xef\xbb\xbf")) view.remove_prefix(3);
    return with_plain_line_ends(view);
}

Result<std::string> read_text(const fs::path& path) {
    return decode_text(TRY(read_bytes(path)));
}

Result<> write_file(const fs::path& path, std::string_view bytes) {
    std::error_code error;
    // Renaming would replace a device or a pipe, such as /dev/stdout, instead of writing to it.
    const bool direct = fs::exists(path, error) && !fs::is_regular_file(fs::symlink_status(path, error));
    const fs::path partial = direct ? path : fs::path(path.string() + ".partial");
    Result<OutputFile> file = OutputFile::create(partial);
    if (!file) return bad_input("cannot write {}: {}", path.string(), std::strerror(errno));
    file->write(bytes);
    Result<> closed = file->close();
    if (direct) return closed;
    if (closed) fs::rename(partial, path, error);
    if (closed && error) closed = failure("cannot write {}: {}", path.string(), error.message());
    if (!closed) fs::remove(partial, error);
    return closed;
}

Result<OutputFile> OutputFile::create(const fs::path& path) {
    OutputFile output;
    output.path_ = path;
    output.file_.reset(std::fopen(path.c_str(), "wbe"));
    if (!output.file_) return failure("cannot write {}: {}", path.string(), std::strerror(errno));
    return output;
}

void OutputFile::write(std::string_view bytes) {
    if (error_number_ != 0 || !file_) return;
    if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) error_number_ = errno;
}

Result<> OutputFile::status() const {
    if (error_number_ != 0) return failure("cannot write {}: {}", path_.string(), std::strerror(error_number_));
    return {};
}

Result<> OutputFile::close() {
    if (file_ && std::fclose(file_.release()) != 0 && error_number_ == 0) error_number_ = errno;
    return status();
}

}  // namespace footfall
