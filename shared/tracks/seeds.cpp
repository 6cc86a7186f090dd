#include "shared/tracks/seeds.hpp"

#include <charconv>
#include <vector>

#include "shared/core/text.hpp"

namespace footfall::tracks {

Result<SeedRange> parse_seeds(const std::string& text) {
    constexpr uint64_t most_runs = 100'000;
    std::vector<uint64_t> ends;
    const std::vector<std::string_view> parts = split(text, '-');
    for (const std::string_view part : parts) {
        uint64_t seed = 0;
        const auto [end, error] = std::from_chars(part.begin(), part.end(), seed);
        if (error == std::errc() && end == part.end()) ends.push_back(seed);
    }
    if (ends.size() != parts.size() || ends.size() > 2 || ends.front() > ends.back() ||
        ends.back() - ends.front() >= most_runs) {
        return bad_input("--seeds {}: write a rising range of at most {} seeds, such as 1-20", text, most_runs);
    }
    return SeedRange{ends.front(), ends.back()};
}

fs::path seed_folder(const fs::path& out, uint64_t seed) {
    return out / fmt::format("seed-{}", seed);
}

}  // namespace footfall::tracks
