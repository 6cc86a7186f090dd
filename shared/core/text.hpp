#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace footfall {

// Of ASCII letters only, as keywords and file endings are.
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(std::span<const std::string> words, std::string_view separator = ", ");

// A finite number that fills the whole text, in any locale.
std::optional<double> parse_number(std::string_view text);

// The end of a message about an unknown name: "did you mean 'x'?", or else a list of the known ones.
std::string suggestion(std::string_view unknown, std::span<const std::string> known);

}  // namespace footfall
