#pragma once

#include <vector>

#include "server/crowd/forces.hpp"
#include "server/crowd/state.hpp"

namespace footfall::crowd {

// What guidance has seen that somebody's journey must decide about.
struct Notice {
    enum class Kind : uint8_t {
        reached_goal,
        near_goal,  // Where a crowd or a queue may begin.
        reached_spot,
        woke,
        off_route,
        lost_the_way,
        found_a_way,
        saw_a_change,
    };

    uint32_t body;
    Kind kind;
};

// For each body of the chunk whose slack is used up: keeps its step between the walls, and sets where it wants to
// go. It changes nobody else, so chunks may run at the same time.
void guide(State& state, const Chunk& chunk, std::vector<Notice>& notices);

// The same without the walls, at once, after somebody's journey has changed.
void guide_now(State& state, size_t body);

// What guidance would make of somebody now, without separation and evasion. It changes nothing.
Forces explain_guidance(State& state, size_t body);

}  // namespace footfall::crowd
