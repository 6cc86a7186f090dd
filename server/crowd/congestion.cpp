#include "server/crowd/congestion.hpp"

namespace footfall::crowd {

void Congestion::measure(const Bodies& bodies, const Box2& bounds) {
    grid_ = nav::Grid::covering(bounds, std::max(2.0F, 8 * nav::default_cell_m(bounds)));
    cells_.assign(grid_.size(), {});
    for (size_t body = 0; body < bodies.size(); ++body) {
        if (bodies.stands(body)) continue;
        const vec2 route = unit_or({bodies.want_x[body], bodies.want_y[body]}, {});
        const float onward = std::max(glm::dot(route, {bodies.heading_x[body], bodies.heading_y[body]}), 0.0F);
        Cell& cell = cells_[grid_.index(grid_.cell_at(bodies.position(body)))];
        cell.people += 1;
        cell.speed_shares += std::min(onward * bodies.gait_mps[body] / std::max(bodies.pace_mps[body], 0.1F), 1.0F);
    }
}

}  // namespace footfall::crowd
