#pragma once

#include <cstdint>
#include <string>

namespace footfall::ui {

enum class Kind : uint8_t {
    nothing,
    world,
    group,
    place,
    prop,
    wall,
    obstacle,
    door,
    counter,
    camera,
    light,
    emitter,
    sound,
    person,
};

// One thing of the scenario, or one person.
struct Selection {
    Kind kind = Kind::nothing;
    std::string name;     // To select a thing, kind and name are enough, even a moment before the server has it.
    int index = -1;       // In the scenario's list, or -1 while it is not there. The shell keeps it true.
    uint32_t person = 0;  // An id.

    [[nodiscard]] bool is(Kind wanted) const { return kind == wanted && (index >= 0 || person != 0); }
    bool operator==(const Selection&) const = default;
};

}  // namespace footfall::ui
