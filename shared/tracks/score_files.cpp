// Reads both sides of a score: a result's crossings, and what a counting system reported.

#include <algorithm>

#include <nlohmann/json.hpp>

#include "shared/core/text.hpp"
#include "shared/tracks/out_folder.hpp"
#include "shared/tracks/score.hpp"
#include "shared/tracks/table.hpp"

namespace footfall::tracks {
namespace {

using Passages = std::vector<Passage>;

const Table::Names time_names{"time", "timestamp", "seconds", "t", "frame"};
const Table::Names direction_names{"direction", "dir"};
const Table::Names counter_names{"counter"};

// When a result's video shows what. One from `simulate` has no video.
struct Clock {
    double start_s = 0;
    std::optional<double> fps;
};

Result<Clock> read_clock(const fs::path& result, std::vector<std::string>& warnings) {
    Result<std::string> text = read_bytes(result / manifest_name);
    if (!text) {
        text = read_bytes(result / unfinished_name);
        if (!text) return Clock();
        warnings.push_back(fmt::format("{} is unfinished, so crossings may be missing from it", result.string()));
    }
    auto manifest = nlohmann::json::parse(*text, nullptr, false);
    if (!manifest.is_object() || !manifest["start"].is_number() || !manifest["fps"].is_number()) {
        return bad_input("{}: its manifest is damaged; film it again", result.string());
    }
    return Clock{manifest["start"].get<double>(), manifest["fps"].get<double>()};
}

// Undoes what csv_field() does to a name that looks like a formula.
std::string_view counter_name(std::string_view cell) {
    return cell.starts_with('\'') && cell.find_first_of("=+-@", 1) == 1 ? cell.substr(1) : cell;
}

Result<Table> open_table(const fs::path& file, const std::vector<Table::Names>& required) {
    return Table::open(TRY(read_text(file)), file.string(), required);
}

Result<std::string> choose_counter(const ScoreRequest& request) {
    Table table = TRY(open_table(request.result / "counts.csv", {counter_names}));
    const size_t column = *table.column(counter_names);
    std::vector<std::string> names;
    while (TRY(table.next_row())) {
        const std::string_view name = counter_name(table.text(column));
        if (std::ranges::count(names, name) > 0) break;
        names.emplace_back(name);
    }
    if (names.empty()) {
        return bad_input("{} holds no counts; give the scenario `counters`, and run it for a second or more",
                         request.result.string());
    }
    if (!request.counter && names.size() > 1) {
        return bad_input("{} has the counters {}; choose one with --counter", request.result.string(), joined(names));
    }
    std::string name = request.counter.value_or(names.front());
    if (std::ranges::count(names, name) > 0) return name;
    return bad_input("--counter: there is none named '{}'; {}", name, suggestion(name, names));
}

Result<int> read_direction(const Table& table, size_t column) {
    const std::string word = lower_case(table.text(column));
    if (word == "in" || word == "forward" || parse_number(word) == 1) return 1;
    if (word == "out" || word == "backward" || word == "\u22121" || parse_number(word) == -1) return -1;
    if (word == "1,0" || word == "-1,0") return word == "1,0" ? 1 : -1;
    return bad_input("{}: '{}' is no direction; write 1, in or forward, or else -1, out or backward", table.where(),
                     word.substr(0, 40));
}

// From seconds, the column's own unit, M:SS or H:MM:SS.
Result<double> read_time_s(Table& table, size_t column) {
    const std::vector<std::string_view> parts = split(table.text(column), ':');
    if (parts.size() > 1 && (parts.size() > 3 || table.text(column).find_first_of("-/T ") != std::string_view::npos)) {
        return bad_input("{}: '{}' is no time in the video; write the seconds since its first frame, or H:MM:SS",
                         table.where(), table.text(column).substr(0, 40));
    }
    double time = 0;
    for (const std::string_view part : parts) time = 60 * time + TRY(table.number_in(part, column));
    const std::string& unit = table.unit(column);
    if (parts.size() > 1 || unit.empty() || unit == "s" || unit.starts_with("sec")) return time;
    if (unit == "ms" || unit.starts_with("millisec")) return time / 1000;
    if (unit.starts_with("min")) return time * 60;
    return bad_input("{}: the time is in '{}'; give it in s, ms or min", table.where(), unit);
}

// A file that names counters keeps only this one's rows.
Result<Passages> read_passages(const fs::path& file, const std::string& counter, std::optional<double> fps,
                               std::vector<std::string>& warnings) {
    Table table = TRY(open_table(file, {time_names, direction_names}));
    const size_t time = *table.column(time_names);
    const size_t direction = *table.column(direction_names);
    const std::optional<size_t> name = table.column(counter_names);
    const bool by_frame = table.column({"frame"}) == time;
    if (by_frame && !fps)
        return bad_input("{}: it counts frames, but the result has no video; give times", file.string());
    Passages passages;
    size_t rows = 0;
    for (; TRY(table.next_row()); ++rows) {
        if (name && counter_name(table.text(*name)) != counter) continue;
        const double when = TRY(by_frame ? table.number(time) : read_time_s(table, time));
        passages.push_back({by_frame ? (when - 1) / *fps : when, TRY(read_direction(table, direction))});
    }
    if (passages.empty()) {
        warnings.push_back(fmt::format("{} lists no crossing{}", file.string(), rows > 0 ? " of this counter" : ""));
    }
    return passages;
}

size_t matched_with(const Passages& truth, Passages reported, double shift_s, int turn, double tolerance_s) {
    for (Passage& passage : reported) passage = {passage.time_s + shift_s, passage.direction * turn};
    return match_passages(truth, reported, tolerance_s).both().matched;
}

// A wrong clock or direction looks like a bad counter.
void suspect_mistakes(const Passages& truth, const Passages& reported, Verdict& verdict) {
    const size_t matched = verdict.score.both().matched;
    const size_t clearly_more = matched + 1 + matched / 4;
    if (const size_t flipped = matched_with(truth, reported, 0, -1, verdict.tolerance_s); flipped > clearly_more) {
        verdict.warnings.push_back(fmt::format("{} would match with the directions swapped; see --flip", flipped));
    }
    const size_t shifted = matched_with(truth, reported, -verdict.zero_s, 1, verdict.tolerance_s);
    if (shifted > clearly_more) {
        verdict.warnings.push_back(
            fmt::format("{} would match if the times are the simulation's; if so, add --zero 0", shifted));
    }
}

}  // namespace

Result<Verdict> score_counter(const ScoreRequest& request) {
    std::error_code ignored;
    if (!fs::exists(request.result / "crossings.csv", ignored)) {
        return bad_input("{} has no crossings.csv; name the --out folder of `capture` or `simulate`",
                         request.result.string());
    }
    Verdict verdict{.counter = TRY(choose_counter(request)), .tolerance_s = request.tolerance_s};
    const Clock clock = TRY(read_clock(request.result, verdict.warnings));
    verdict.zero_s = request.zero_s.value_or(clock.start_s);
    const Passages truth = TRY(read_passages(request.result / "crossings.csv", verdict.counter, {}, verdict.warnings));
    Passages reported = TRY(read_passages(request.reports, verdict.counter, clock.fps, verdict.warnings));
    for (Passage& passage : reported) {
        passage = {passage.time_s + verdict.zero_s, request.flip ? -passage.direction : passage.direction};
    }
    verdict.score = match_passages(truth, reported, request.tolerance_s);
    suspect_mistakes(truth, reported, verdict);
    return verdict;
}

}  // namespace footfall::tracks
