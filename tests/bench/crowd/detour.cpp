#include "tests/bench/crowd/detour.hpp"

#include <array>
#include <stdexcept>

#include <DetourCrowd.h>
#include <DetourNavMeshBuilder.h>

namespace footfall::bench {
namespace {

constexpr float radius_m = 0.2F;

void require(bool holds) {
    if (!holds) throw std::runtime_error("Detour refused the scene");
}

// One polygon is the cheapest mesh that Detour can have.
void build_floor(dtNavMesh& mesh, vec2 size_m) {
    constexpr float unit_m = 0.1F;
    const glm::vec<2, uint16_t> size(size_m / unit_m);
    const std::array<uint16_t, 12> corners{0, 0, 0, 0, 0, size.y, size.x, 0, size.y, size.x, 0, 0};
    const std::array<uint16_t, 8> polygon{0, 1, 2, 3, 0xffff, 0xffff, 0xffff, 0xffff};
    const uint16_t flags = 1;
    const uint8_t area = 0;
    dtNavMeshCreateParams floor{.verts = corners.data(),
                                .vertCount = 4,
                                .polys = polygon.data(),
                                .polyFlags = &flags,
                                .polyAreas = &area,
                                .polyCount = 1,
                                .nvp = 4,
                                .bmax = {size_m.x, 1, size_m.y},
                                .walkableHeight = 2,
                                .walkableRadius = radius_m,
                                .walkableClimb = 0.2F,
                                .cs = unit_m,
                                .ch = unit_m};
    uint8_t* data = nullptr;
    int bytes = 0;
    require(dtCreateNavMeshData(&floor, &data, &bytes) && dtStatusSucceed(mesh.init(data, bytes, DT_TILE_FREE_DATA)));
}

}  // namespace

DetourHall::DetourHall(vec2 size_m, int most_people)
    : mesh_(dtAllocNavMesh(), dtFreeNavMesh), crowd_(dtAllocCrowd(), dtFreeCrowd) {
    build_floor(*mesh_, size_m);
    require(crowd_->init(most_people, radius_m, mesh_.get()));
    dtObstacleAvoidanceParams lowest = *crowd_->getObstacleAvoidanceParams(0);
    lowest.velBias = 0.5F;
    lowest.adaptiveDivs = 5;
    lowest.adaptiveRings = 2;
    lowest.adaptiveDepth = 1;
    crowd_->setObstacleAvoidanceParams(0, &lowest);
}

void DetourHall::add(vec2 position, vec2 target, float speed_mps) {
    const dtCrowdAgentParams body{.radius = radius_m,
                                  .height = 1.8F,
                                  .maxAcceleration = 8,
                                  .maxSpeed = speed_mps,
                                  .collisionQueryRange = 12 * radius_m,
                                  .pathOptimizationRange = 30 * radius_m,
                                  .separationWeight = 2,
                                  .updateFlags = DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OPTIMIZE_VIS |
                                                 DT_CROWD_OPTIMIZE_TOPO | DT_CROWD_OBSTACLE_AVOIDANCE};
    const int agent = crowd_->addAgent(std::array{position.x, 0.0F, position.y}.data(), &body);
    require(agent >= 0);
    const dtPolyRef floor = crowd_->getAgent(agent)->corridor.getFirstPoly();
    require(crowd_->requestMoveTarget(agent, floor, std::array{target.x, 0.0F, target.y}.data()));
}

void DetourHall::step(float tick_s) {
    crowd_->update(tick_s, nullptr);
}

float DetourHall::mean_speed_mps() const {
    float sum = 0;
    for (int i = 0; i < crowd_->getAgentCount(); ++i)
        sum += std::hypot(crowd_->getAgent(i)->vel[0], crowd_->getAgent(i)->vel[2]);
    return sum / static_cast<float>(crowd_->getAgentCount());
}

}  // namespace footfall::bench
