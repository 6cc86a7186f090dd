#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shared/core/files.hpp"
#include "shared/core/geometry.hpp"

namespace footfall::capture {

struct Labels {
    bool mot = false;
    bool instances = false;
    bool depth = false;
    bool coco = false;
    bool yolo = false;
    bool mots = false;
    bool heads = false;
    bool poses = false;
    bool counts = false;  // What every other kind brings with it, too.

    [[nodiscard]] std::vector<std::string> names() const;
    [[nodiscard]] bool any() const { return !names().empty(); }
    // Whether they come with img1/.
    [[nodiscard]] bool stills() const { return mot || coco || mots || heads; }
};

// From names with commas between them, "all" or "none".
Result<Labels> parse_labels(std::string_view list);
// From WxH.
Result<ivec2> parse_size(std::string_view text);

struct Options {
    fs::path out;
    bool force = false;
    bool resume = false;
    // Steps a paused server one tick at a time. Otherwise the server runs by itself, and is only watched.
    bool lock_step = true;
    std::optional<double> start_s;   // By default, the server's present.
    std::optional<uint32_t> frames;  // By default, by the scenario's duration.
    double fps = 25;
    std::optional<ivec2> size;
    std::vector<std::string> cameras;  // Empty for all.
    Labels labels{.mot = true};
    bool preview = false;
    std::string source_digest;  // Of a recording, which its scenario alone does not tell from another.

    [[nodiscard]] bool needs_people() const { return preview || labels.any(); }
    [[nodiscard]] bool needs_joints() const { return preview || labels.coco || labels.heads; }
};

}  // namespace footfall::capture
