#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "server/nav/router.hpp"

namespace footfall::crowd {

// A line of people. It runs back along the way that they come, and winds on where that ends.
class Queue {
public:
    static constexpr float spacing_m = 0.75F;

    Queue() = default;
    // `approach` leads from the front back to where people come from.
    explicit Queue(nav::Route approach) : approach_(std::move(approach)), spots_{approach_.front()} {}

    void join(uint32_t id) { line_.push_back(id); }
    void take_line_of(Queue& other) { line_ = std::move(other.line_); }
    void leave(uint32_t id) { std::erase(line_, id); }
    [[nodiscard]] size_t place_of(uint32_t id) const { return std::ranges::find(line_, id) - line_.begin(); }

    // Nothing if there is no room for so long a line.
    std::optional<vec2> spot(size_t place, const nav::Map& map);
    // Which way one faces at a spot that exists.
    [[nodiscard]] vec2 forward(size_t place) const;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(approach_, spots_, line_);
    }

private:
    [[nodiscard]] vec2 preferred_direction() const;
    bool extend(const nav::Map& map);

    nav::Route approach_;
    std::vector<vec2> spots_;
    std::deque<uint32_t> line_;
};

}  // namespace footfall::crowd
