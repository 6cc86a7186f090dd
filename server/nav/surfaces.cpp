#include "server/nav/surfaces.hpp"

#include <map>
#include <numeric>

namespace footfall::nav {
namespace {

constexpr float steepest_cosine = 0.819F;  // 35 degrees.
constexpr float same_surface_m = 0.01F;

enum class Facing : uint8_t { up, down, steep };

struct Hit {
    float z;
    Facing facing;
};

float upward_share(vec3 a, vec3 b, vec3 c) {
    const vec3 normal = glm::cross(b - a, c - a);
    return normal.z / std::max(glm::length(normal), 1e-20F);
}

// Centres on an edge count for the triangles on both sides, so that none falls between them.
template <class Visit>
void for_each_hit(const Grid& grid, vec3 a, vec3 b, vec3 c, Visit visit) {
    const float upward = upward_share(a, b, c);
    if (std::abs(upward) < 1e-3F) return;
    const Facing level_facing = upward > 0 ? Facing::up : Facing::down;
    const Facing facing = std::abs(upward) < steepest_cosine ? Facing::steep : level_facing;
    const dvec3 u = dvec3(b) - dvec3(a);
    const dvec3 v = dvec3(c) - dvec3(a);
    const double per_area = 1 / (u.x * v.y - u.y * v.x);
    const Box2 box{glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c))};
    for_each_cell(grid.inner_window(box), [&](ivec2 cell) {
        const dvec2 offset = dvec2(grid.centre(cell)) - dvec2(a);
        const double s = (offset.x * v.y - offset.y * v.x) * per_area;
        const double t = (u.x * offset.y - u.y * offset.x) * per_area;
        if (s >= -1e-6 && t >= -1e-6 && s + t <= 1 + 1e-6) {
            visit(grid.index(cell), Hit{static_cast<float>(a.z + s * u.z + t * v.z), facing});
        }
    });
}

// Which ways the faces at one height look.
struct Layer {
    float z = 0;
    bool up = false;
    bool down = false;
};

Layer take_layer(std::span<const Hit>& column) {
    Layer layer{column.front().z};
    for (; !column.empty() && column.front().z <= layer.z + same_surface_m; column = column.subspan(1)) {
        layer.z = column.front().z;
        layer.up = layer.up || column.front().facing == Facing::up;
        layer.down = layer.down || column.front().facing == Facing::down;
    }
    return layer;
}

void add_levels(std::span<const Hit> column, std::vector<Surfaces::Level>& levels) {
    for (std::optional<Layer> layer = take_layer(column); layer;) {
        const std::optional<Layer> above = column.empty() ? std::nullopt : std::optional(take_layer(column));
        // Models have floors that face down by mistake. One is the bottom of a solid only if a top follows it.
        const bool is_floor = layer->up || (layer->down && (!above || above->down));
        if (is_floor && (!above || above->z - layer->z >= headroom_m)) levels.push_back({layer->z, above.has_value()});
        layer = above;
    }
}

// Floor area by height.
class Histogram {
public:
    struct Bin {
        size_t cells = 0;
        size_t covered = 0;
        double sum_z = 0;

        [[nodiscard]] float z() const { return static_cast<float>(sum_z / static_cast<double>(cells)); }
    };

    void add(const Surfaces::Level& level) {
        Bin& bin = bins_[std::lround(level.z * 8)];
        ++bin.cells;
        bin.covered += level.covered ? 1 : 0;
        bin.sum_z += level.z;
    }

    [[nodiscard]] std::vector<Bin> largest_first() const {
        std::vector<Bin> bins;
        bins.reserve(bins_.size());
        for (const auto& [height, bin] : bins_) bins.push_back(bin);
        std::ranges::stable_sort(bins, std::greater(), &Bin::cells);
        return bins;
    }

private:
    std::map<long, Bin> bins_;
};

// What tells a top storey without a ceiling from a flat roof.
bool has_walls_on(float z, std::span<const vec3> triangles) {
    constexpr float least_length_m = 10;
    float length_m = 0;
    for (size_t i = 0; i + 2 < triangles.size(); i += 3) {
        Box3 box;
        for (const vec3 corner : triangles.subspan(i, 3)) box.add(corner);
        const bool upright = std::abs(upward_share(triangles[i], triangles[i + 1], triangles[i + 2])) < 0.1F;
        if (upright && box.low.z < z + highest_step_m && box.high.z > z + headroom_m) {
            length_m += glm::length(vec2(box.size())) / 2;
        }
    }
    return length_m > least_length_m;
}

}  // namespace

Surfaces::Surfaces(const Grid& grid, const Scenery& scenery) : first_(grid.size() + 1) {
    const std::vector<Run> flat_floor = runs_inside(grid, scenery.flat_floor);
    const auto for_every_hit = [&](auto visit) {
        for (const Run& run : flat_floor) {
            for (int x = run.begin; x < run.end; ++x) visit(grid.index({x, run.y}), Hit{0, Facing::up});
        }
        for (size_t i = 0; i + 2 < scenery.triangles.size(); i += 3) {
            for_each_hit(grid, scenery.triangles[i], scenery.triangles[i + 1], scenery.triangles[i + 2], visit);
        }
    };
    // Rasterising twice, to count and then to place, is quicker than sorting, and takes half the memory.
    for_every_hit([&](uint32_t cell, Hit) { ++first_[cell]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    std::vector<Hit> hits(first_.back());
    for_every_hit([&](uint32_t cell, Hit hit) { hits[--first_[cell]] = hit; });

    levels_.reserve(hits.size());
    for (uint32_t cell = 0; cell < grid.size(); ++cell) {
        const std::span<Hit> column(hits.data() + first_[cell], hits.data() + first_[cell + 1]);
        first_[cell] = levels_.size();
        if (column.size() > 1) std::ranges::sort(column, {}, &Hit::z);
        if (!column.empty()) add_levels(column, levels_);
    }
    first_.back() = levels_.size();
}

Storeys find_storeys(const Surfaces& surfaces, const Grid& grid, std::span<const vec3> triangles) {
    Histogram lowest;
    Histogram stacked;
    for (uint32_t cell = 0; cell < surfaces.cells(); ++cell) {
        const std::span<const Surfaces::Level> levels = surfaces.at(cell);
        if (!levels.empty()) lowest.add(levels.front());
        if (levels.size() < 2) continue;
        for (const Surfaces::Level& level : levels) stacked.add(level);
    }
    const std::vector<Histogram::Bin> grounds = lowest.largest_first();
    if (grounds.empty()) return {};

    constexpr float least_area_m2 = 12;
    std::vector<float> heights{grounds.front().z()};
    for (const Histogram::Bin& bin : stacked.largest_first()) {
        if (static_cast<float>(bin.cells) * grid.cell_m * grid.cell_m < least_area_m2) break;
        if (std::ranges::any_of(heights, [&](float z) { return std::abs(z - bin.z()) < headroom_m; })) continue;
        if (2 * bin.covered > bin.cells || has_walls_on(bin.z(), triangles)) heights.push_back(bin.z());
    }
    std::ranges::sort(heights);
    const auto ground = static_cast<uint32_t>(std::ranges::find(heights, grounds.front().z()) - heights.begin());
    return {heights, ground};
}

}  // namespace footfall::nav
