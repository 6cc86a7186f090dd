#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "shared/wire/column.hpp"

// Columns through an adaptive binary range coder, as docs/protocol.md lays down. A zstd frame spends some 25 bytes on
// its header and tables, and a tile has a dozen columns of a few hundred values; this spends about two.
namespace footfall::wire {

class RangeWriter {
public:
    void add(const ColumnWriter& column);
    [[nodiscard]] std::string finish();

private:
    void put(bool bit, uint32_t zero_odds);
    void shift();

    std::string bytes_;
    uint64_t low_ = 0;
    uint32_t range_ = UINT32_MAX;
};

// Any bytes give some values, of at most ColumnReader::value_bits.
class RangeReader {
public:
    explicit RangeReader(std::string_view bytes);

    ColumnReader next(size_t count);

private:
    bool take(uint32_t zero_odds);
    void shift();

    std::string_view unread_;
    uint32_t code_ = 0;
    uint32_t range_ = UINT32_MAX;
};

}  // namespace footfall::wire
