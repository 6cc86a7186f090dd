#pragma once

#include <memory>

#include "shared/core/geometry.hpp"

class dtCrowd;
class dtNavMesh;

namespace footfall::bench {

// DetourCrowd in an empty hall, set up as RecastDemo does at its lowest quality of avoidance.
class DetourHall {
public:
    DetourHall(vec2 size_m, int most_people);

    void add(vec2 position, vec2 target, float speed_mps);
    void step(float tick_s);
    [[nodiscard]] float mean_speed_mps() const;

private:
    std::unique_ptr<dtNavMesh, void (*)(dtNavMesh*)> mesh_;
    std::unique_ptr<dtCrowd, void (*)(dtCrowd*)> crowd_;
};

}  // namespace footfall::bench
