#pragma once

#include <algorithm>
#include <array>
#include <span>

namespace footfall::content {

template <size_t Columns>
using TableRow = std::array<float, Columns>;

// A smooth curve through the rows of a table whose first column rises. Beyond the ends it holds their values.
template <size_t Columns, size_t Rows>
TableRow<Columns> curve(const std::array<TableRow<Columns>, Rows>& table, float key) {
    key = std::clamp(key, table.front()[0], table.back()[0]);
    size_t i = 0;
    while (i + 2 < Rows && table[i + 1][0] <= key) ++i;
    const float span = table[i + 1][0] - table[i][0];
    const float t = (key - table[i][0]) / span;
    TableRow<Columns> row{key};
    for (size_t column = 1; column < Columns; ++column) {
        const auto secant = [&](size_t from) {
            return (table[from + 1][column] - table[from][column]) / (table[from + 1][0] - table[from][0]);
        };
        // The harmonic mean of the secants never overshoots (Fritsch and Butland 1984).
        const auto slope = [&](size_t at) {
            const float before = secant(at > 0 ? at - 1 : 0);
            const float after = secant(std::min(at, Rows - 2));
            return before * after > 0 ? 2 * before * after / (before + after) : 0;
        };
        row[column] = table[i][column] + t * t * (3 - 2 * t) * (table[i + 1][column] - table[i][column]) +
                      span * t * (1 - t) * ((1 - t) * slope(i) - t * slope(i + 1));
    }
    return row;
}

}  // namespace footfall::content
