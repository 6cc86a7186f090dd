// Seven by seven plots of 64 m about the origin, with roads along their edges. Each holds a block of houses or a
// square.

#include "shared/content/places/town.hpp"

#include "shared/content/places/buildings.hpp"
#include "shared/content/places/paving.hpp"
#include "shared/content/places/props.hpp"

namespace footfall::content {
namespace {

using Placed = Builder::Placed;

constexpr int rings = 3;  // Of plots round the middle one.
constexpr float plot_m = 64;
constexpr float half_town_m = (rings + 0.5F) * plot_m;
constexpr float half_road_m = 3.5F;
constexpr float road_z = -0.1F;
constexpr float house_depth_m = 11;

constexpr Box2 about_origin(float half_m) {
    return {vec2(-half_m), vec2(half_m)};
}

void lay_ground(Builder& builder, std::optional<Box2> built_on) {
    const Box2 pavement = about_origin(plot_m / 2 - half_road_m);
    std::vector<Patch> patches{{about_origin(plot_m / 2), Paint{Surface::setts, rgb(0x7c7872)}, road_z},
                               {pavement, Paint{Surface::flagstones, rgb(0xaa9f8e)}}};
    if (built_on) patches.push_back({*built_on});
    pave(builder, patches);
}

template <class Build>
void put(Builder& builder, vec2 at, float turn, const Build& build) {
    const Placed placed(builder, {at, 0}, turn);
    build(builder);
}

// Four terraces chase each other round a roofed yard. Only those that look at the middle square are ornate.
void build_block(Builder& builder, ivec2 plot, Random& random) {
    const float half_m = random.uniform(20, 24);
    lay_ground(builder, about_origin(half_m));
    constexpr std::array<ivec2, 4> facing{{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}};
    for (size_t side = 0; side < facing.size(); ++side) {
        const Placed turned(builder, vec3(0), 90 * static_cast<float>(side));
        const bool is_ornate = plot + facing[side] == ivec2(0);
        if (is_ornate) put(builder, {0, -27.5F}, 0, props::lamp);
        const Placed front(builder, {-half_m, -half_m, 0});
        build_terrace(builder,
                      {.length_m = 2 * half_m - house_depth_m,
                       .depth_m = house_depth_m,
                       .fewest_storeys = is_ornate ? 3 : 2,
                       .most_storeys = 4,
                       .seen_from_near = is_ornate,
                       .first_shop = random.below(12),
                       .first_wall = random.below(11),
                       .street_on_left = true},
                      Random(random.below(1'000'000), side, "houses"));
    }
    const float yard_m = half_m - house_depth_m;
    builder.lathe({Surface::roof_tiles, rgb(0x6b625d)},
                  {{yard_m * std::numbers::sqrt2_v<float>, 2}, {0, 2 + 0.8F * yard_m}}, 4);
}

void build_square(Builder& builder, bool is_middle, Random& random) {
    lay_ground(builder, std::nullopt);
    if (is_middle || random.chance(0.5F)) props::fountain(builder);
    for (const float turn : {0, 90, 180, 270}) {
        const Placed side(builder, vec3(0), turn);
        const Random own(random.below(1'000'000), 0, "props");
        put(builder, {-22, -22}, 0, [&](Builder& into) { props::tree(into, own); });
        put(builder, {-18, -22}, 180, props::bench);
        if (!is_middle) continue;
        put(builder, {8, -22}, 0, [&](Builder& into) { props::tree(into, own); });
        put(builder, {-7, -22}, 180, [&](Builder& into) { props::stall(into, own); });
        put(builder, {-10, -10}, 0, props::lamp);
        put(builder, {0, -9}, 180, props::bench);
    }
}

void lay_fields(Builder& builder) {
    constexpr float far_m = 4 * half_town_m;
    for (const float turn : {0, 90, 180, 270}) {
        const Placed side(builder, {0, 0, road_z}, turn);
        builder.face(
            {Surface::gravel, rgb(0x6f7c56)},
            {{-far_m, -far_m, 0}, {far_m, -far_m, 0}, {half_town_m, -half_town_m, 0}, {-half_town_m, -half_town_m, 0}});
    }
}

}  // namespace

Scene town(uint64_t seed, Detail detail) {
    Builder builder;
    lay_fields(builder);
    uint64_t count = 0;
    for (int y = -rings; y <= rings; ++y) {
        for (int x = -rings; x <= rings; ++x) {
            Random random(seed, count++, "plots");
            const int ring = std::max(std::abs(x), std::abs(y));
            builder.begin_district();
            const Placed placed(builder, {plot_m * vec2(x, y), 0});
            if (ring == 0 || (ring == 2 && random.chance(0.35F))) {
                build_square(builder, ring == 0, random);
            } else {
                build_block(builder, {x, y}, random);
            }
        }
    }
    return {std::move(builder).finish(detail), about_origin(half_town_m)};
}

}  // namespace footfall::content
