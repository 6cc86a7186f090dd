#include "server/record/trajectory_rows.hpp"

#include <array>
#include <cmath>

#include "shared/core/text.hpp"
#include "shared/tracks/table.hpp"

namespace footfall::record {
namespace {

using Names = tracks::Table::Names;

enum Role : uint8_t { id, frame, seconds, x, y, z, roles };
using Columns = std::array<std::optional<size_t>, roles>;

Names names_of(Role role) {
    const std::array<Names, roles> names{
        Names{"id", "persid", "person", "person_id", "ped_id", "pedestrian", "pedestrian_id", "track_id", "agent_id"},
        Names{"frame", "fr", "frame_id", "frame_number"},
        Names{"time", "t", "timestamp", "seconds"},
        Names{"x", "pos_x", "x_pos", "position_x"},
        Names{"y", "pos_y", "y_pos", "position_y"},
        Names{"z", "pos_z", "z_pos", "position_z"}};
    return names[role];
}

std::vector<std::string_view> words_of(std::string_view line, std::string_view separators) {
    std::vector<std::string_view> words;
    for (size_t start = line.find_first_not_of(separators); start != std::string_view::npos;) {
        const size_t end = line.find_first_of(separators, start);
        words.push_back(line.substr(start, end - start));
        start = line.find_first_not_of(separators, end);
    }
    return words;
}

// A position that the tracker lost.
bool is_missing(std::string_view cell) {
    const std::string word = lower_case(cell);
    return word.empty() || word == "nan" || word == "na" || word == "n/a" || word == "#n/a" || word == "null" ||
           word == "-";
}

// One spelling for 7, 007, 7.0 and 7,00. A double would make long ids alike.
std::string plain_id(std::string_view cell) {
    std::string pointed(cell);
    std::ranges::replace(pointed, ',', '.');
    const std::optional<double> number = parse_number(pointed);
    return number && std::abs(*number) < 1e15 ? fmt::format("{}", *number) : std::string(cell);
}

// "# framerate: 25 fps", "# id frame x/cm y/cm", "#X,Y,Z: the coordinates (in metres)".
void read_remark(std::string_view remark, Rows& rows) {
    const std::string line = lower_case(remark);
    const std::vector<std::string_view> words = words_of(line, " \t#:=,;()[]\"");
    const bool names_rate = line.find("framerate") != std::string::npos ||
                            line.find("frame rate") != std::string::npos || std::ranges::count(words, "fps") > 0;
    for (size_t i = 0; i < words.size(); ++i) {
        const std::string_view number = words[i].substr(0, words[i].find("fps"));
        if (names_rate && !rows.frame_rate) rows.frame_rate = parse_number(number);
        const std::string_view unit = words[i].starts_with("x/") ? words[i].substr(2) : words[i];
        const bool is_placed =
            unit != words[i] || (i > 0 && (words[i - 1] == "in" || words[i - 1] == "x" || words[i - 1] == "unit"));
        if (is_placed && metres_in(unit)) rows.unit = unit;
    }
}

// Nothing unless all that are needed are there.
std::optional<Columns> columns_named(const std::vector<std::string_view>& headings) {
    Columns columns;
    for (size_t i = 0; i < headings.size(); ++i) {
        const std::string name = lower_case(trimmed(headings[i].substr(0, headings[i].find('/'))));
        for (const Role role : {id, frame, seconds, x, y, z}) {
            if (std::ranges::count(names_of(role), name) > 0) columns[role] = i;
        }
    }
    const bool complete = columns[id] && (columns[frame] || columns[seconds]) && columns[x] && columns[y];
    return complete ? std::optional(columns) : std::nullopt;
}

// Frames are exact where times may be rounded, but only with a rate to go by.
Role clock_among(const Columns& columns, Rows& rows) {
    rows.times_are_frames = columns[frame] && (rows.frame_rate || !columns[seconds]);
    return rows.times_are_frames ? frame : seconds;
}

// Columns between white space.
class TextReader {
public:
    TextReader(std::string file, const Columns& columns, Rows& rows)
        : file_(std::move(file)), columns_(columns), clock_(clock_among(columns, rows)), rows_(rows) {}

    Result<> read_row(const std::vector<std::string_view>& cells, size_t line) {
        const size_t needed = 1 + std::max({*columns_[id], *columns_[clock_], *columns_[x], *columns_[y]});
        if (cells.size() < needed) {
            return bad_input("{}:{}: this row has {} values, and needs {}; complete it or remove it", file_, line,
                             cells.size(), needed);
        }
        if (is_missing(cells[*columns_[x]]) || is_missing(cells[*columns_[y]])) return {};
        const auto number = [&](Role role) -> Result<double> {
            std::string cell(cells[*columns_[role]]);
            std::ranges::replace(cell, ',', '.');
            if (const std::optional<double> value = parse_number(cell)) return *value;
            return bad_input("{}:{}: '{}' is no number; write '{}' like 12.5", file_, line, cell.substr(0, 40),
                             names_of(role).front());
        };
        Sample sample{TRY(number(clock_)), {0, 0, NAN}};
        sample.at.x = TRY(number(x));
        sample.at.y = TRY(number(y));
        if (columns_[z] && *columns_[z] < cells.size()) sample.at.z = number(z).value_or(NAN);
        rows_.by_id[plain_id(cells[*columns_[id]])].push_back(sample);
        return {};
    }

private:
    std::string file_;
    Columns columns_;
    Role clock_;
    Rows& rows_;
};

// Seconds, or a clock's hours, minutes and seconds.
Result<double> read_time(tracks::Table& table, size_t column) {
    double sum = 0;
    for (const std::string_view part : split(table.text(column), ':'))
        sum = sum * 60 + TRY(table.number_in(part, column));
    const std::string& unit = table.unit(column);
    if (unit == "ms") return sum / 1000;
    return sum * (unit == "h" ? 3600 : unit.starts_with("min") ? 60 : 1);
}

Result<> read_table(std::string text, const std::string& file, Rows& rows) {
    Names clock = names_of(frame);
    clock.front() = "frame or time";
    for (const Role role : {frame, seconds}) std::ranges::copy(names_of(role), std::back_inserter(clock));
    tracks::Table table =
        TRY(tracks::Table::open(std::move(text), file, {names_of(id), clock, names_of(x), names_of(y)}));
    Columns columns;
    for (const Role role : {id, frame, seconds, x, y, z}) columns[role] = table.column(names_of(role));
    if (!columns[frame] && !columns[seconds]) return bad_input("{}: name the column either 'frame' or 'time'", file);
    const size_t when = *columns[clock_among(columns, rows)];
    if (!table.unit(*columns[x]).empty()) rows.unit = table.unit(*columns[x]);
    if (const std::string& other = table.unit(*columns[y]);
        !other.empty() && metres_in(other) != metres_in(rows.unit)) {
        return bad_input("{}: x and y have different units; give both the same", file);
    }
    while (TRY(table.next_row())) {
        if (is_missing(table.text(*columns[x])) || is_missing(table.text(*columns[y]))) continue;
        const std::string who = plain_id(table.text(*columns[id]));
        if (who.empty()) return bad_input("{}: 'id' is empty; fill it in, or remove the row", table.where());
        Sample sample{TRY(rows.times_are_frames ? table.number(when) : read_time(table, when)), {0, 0, NAN}};
        sample.at.x = TRY(table.number(*columns[x]));
        sample.at.y = TRY(table.number(*columns[y]));
        if (columns[z] && !is_missing(table.text(*columns[z]))) sample.at.z = TRY(table.number(*columns[z]));
        rows.by_id[who].push_back(sample);
    }
    return {};
}

bool are_numbers(const std::vector<std::string_view>& cells) {
    return cells.size() >= 4 && std::ranges::all_of(cells, [](std::string_view cell) {
               return cell.find_first_not_of("+-0123456789.,eE") == std::string_view::npos || is_missing(cell);
           });
}

// The order of a text file's columns, from its first row and the remarks above that.
Result<Columns> choose_columns(const std::vector<std::string_view>& first_row,
                               const std::optional<Columns>& in_a_remark, const std::string& where) {
    constexpr size_t pedpys_columns = 5;
    if (in_a_remark) return *in_a_remark;
    if (first_row.size() <= pedpys_columns) return Columns{0, 1, std::nullopt, 2, 3, 4};
    return bad_input(
        "{}: there are {} columns and no header; name them, as in --columns id,frame,x,y,z or --columns frame,id,x,-,y",
        where, first_row.size());
}

}  // namespace

std::optional<double> metres_in(std::string_view unit) {
    const std::string name = lower_case(unit);
    if (name == "m" || name.starts_with("metre") || name.starts_with("meter")) return 1;
    if (name == "cm" || name.starts_with("centimet")) return 0.01;
    if (name == "mm" || name.starts_with("millimet")) return 0.001;
    return name == "ft" ? std::optional(0.3048) : std::nullopt;
}

Result<Rows> read_rows(std::string text, const std::string& file, const scenario::ReplayOptions& options) {
    const std::optional<std::string>& columns = options.columns;
    std::optional<Columns> named = columns ? columns_named(split(*columns, ',')) : std::nullopt;
    if (columns && !named)
        return bad_input("--columns {}: it needs id, x, y, and frame or time; write - for any other", *columns);
    const std::string_view separators = !columns                                               ? " \t"
                                        : text.find(';', text.size() / 2) != std::string::npos ? " \t;"
                                                                                               : " \t,";
    Rows rows{.frame_rate = options.frame_rate};
    std::optional<TextReader> reader;
    size_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        const std::vector<std::string_view> cells = words_of(line.substr(0, line.find('#')), separators);
        if (!reader && !are_numbers(cells)) {
            read_remark(line, rows);
            // A header between spaces, which a table cannot have, may stand bare.
            const bool may_name = cells.empty() || line.find_first_of(",;\t") == std::string_view::npos;
            const std::optional<Columns> heading = may_name ? columns_named(words_of(line, " \t#")) : std::nullopt;
            if (heading && !columns) named = heading;
            if (cells.empty() || heading || columns) continue;
            break;
        }
        if (!reader) reader.emplace(file, TRY(choose_columns(cells, named, fmt::format("{}:{}", file, number))), rows);
        if (!cells.empty()) TRY(reader->read_row(cells, number));
    }
    if (!reader) TRY(read_table(std::move(text), file, rows));
    return rows;
}

}  // namespace footfall::record
