// A concourse of 54 x 24 m about the origin, with north along +Y. Doors at both ends lead to the street, and a line of
// gates in the north wall to a platform. People can come and go unseen beside the doors and behind the shops.

#include "shared/content/places/station.hpp"

#include "shared/content/craft/pictures.hpp"
#include "shared/content/places/buildings.hpp"
#include "shared/content/places/facade.hpp"
#include "shared/content/places/hall.hpp"
#include "shared/content/places/paving.hpp"
#include "shared/content/places/props.hpp"

namespace footfall::content {
namespace {

using Placed = Builder::Placed;

constexpr Box2 concourse{{-27, -12}, {27, 12}};
constexpr Box2 platform{{-27, 16}, {27, 22}};
constexpr Box2 walkable{{-33, -12}, {33, 22}};
constexpr float bay_m = 6;
constexpr float end_bay_m = 4.8F;
constexpr float nave_half_m = 7.2F;
constexpr float gates_half_m = 9;
constexpr float shops_z = 4.2F;

constexpr Paint steel{Surface::enamel, rgb(0x94989c)};
constexpr Paint navy{Surface::enamel, rgb(0x1d2f52)};
constexpr Paint lamplight{Surface::light, rgb(0xfff3dc)};

void lay_floor(Builder& builder) {
    constexpr Paint marble{Surface::marble, rgb(0x8f8574)};
    constexpr Paint inlay{Surface::marble, rgb(0x5f5853)};
    std::vector<Patch> patches{{walkable.grown(24), Paint{Surface::flagstones, rgb(0xa39b8d)}}, {concourse, marble}};
    for (int x = -21; x <= 21; x += 6) patches.push_back({{{x - 0.2F, -nave_half_m}, {x + 0.2F, nave_half_m}}, inlay});
    for (const float y : {-nave_half_m, nave_half_m}) patches.push_back({{{-27, y - 0.2F}, {27, y + 0.2F}}, inlay});
    patches.push_back({{{-gates_half_m, 12}, {gates_half_m, 16}}, marble});
    patches.push_back({platform, Paint{Surface::floor_tiles, rgb(0x85827c)}});
    patches.push_back({{{-27, 21.1F}, {27, 21.4F}}, Paint{Surface::stone, rgb(0xd9b53a)}});
    patches.push_back({{{-57, 22}, {57, 26}}, Paint{Surface::gravel, rgb(0x4f4a45)}, -0.9F});
    pave(builder, patches);
}

// It is 8 times as wide as it is high, and its middle is at `at`.
void notice(Builder& builder, Notice which, vec3 at, float width_m) {
    const vec2 half(width_m / 2, width_m / 16);
    const Placed placed(builder, at);
    builder.box(props::iron, {-half.x - 0.04F, -0.06F, -half.y - 0.04F}, {half.x + 0.04F, 0.06F, half.y + 0.04F});
    builder.panel({Surface::notices}, -half, half, -0.075F, notice_picture(which));
}

void clock(Builder& builder, vec3 at) {
    constexpr float radius_m = 0.8F;
    const auto point = [&](float hour, float share, float y) {
        return at + vec3(radius_m * share * std::sin(hour * pi / 6), y, radius_m * share * std::cos(hour * pi / 6));
    };
    for (int i = 0; i < 24; ++i) {
        const float hour = static_cast<float>(i) / 2;
        builder.face({Surface::enamel, rgb(0xf0ece0)}, {point(0, 0, 0), point(hour + 0.5F, 1, 0), point(hour, 1, 0)});
        builder.bar(props::iron, point(hour, 1, 0), point(hour + 0.5F, 1, 0), 0.06F);
        if (i % 2 == 0) builder.bar(props::iron, point(hour, 0.72F, 0), point(hour, 0.9F, 0), 0.03F);
    }
    builder.bar(props::iron, point(0, 0, -0.03F), point(1.83F, 0.5F, -0.03F), 0.04F);
    builder.bar(props::iron, point(0, 0, -0.03F), point(10, 0.8F, -0.03F), 0.03F);
}

void ticket_machine(Builder& builder) {
    builder.box(steel.shaded(0.5F), {-0.4F, -0.25F, 0}, {0.4F, 0.3F, 0.25F});
    builder.box({Surface::enamel, rgb(0xa8322b)}, {-0.45F, -0.3F, 0.25F}, {0.45F, 0.3F, 1.9F});
    builder.box(steel, {-0.38F, -0.32F, 0.6F}, {0.38F, -0.3F, 1.62F});
    builder.panel({Surface::light, rgb(0x4f7fb5)}, {-0.32F, 1.15F}, {0.12F, 1.55F}, -0.33F);
    builder.panel(props::iron, {0.19F, 1.15F}, {0.32F, 1.38F}, -0.33F);
    builder.panel(props::iron, {-0.25F, 0.68F}, {0.25F, 0.84F}, -0.33F);
    builder.panel({Surface::notices}, {-0.44F, 1.72F}, {0.44F, 1.83F}, -0.31F, notice_picture(Notice::tickets));
}

// Eight lanes, with a glass fence to each side.
void gates(Builder& builder) {
    constexpr float pitch_m = 1.25F;
    for (int i = -4; i <= 4; ++i) {
        const Placed placed(builder, {pitch_m * static_cast<float>(i), 0, 0});
        builder.box(steel, {-0.14F, -0.8F, 0}, {0.14F, 0.8F, 0.98F});
        builder.box(props::iron, {-0.15F, -0.83F, 0.98F}, {0.15F, 0.83F, 1.04F});
        builder.box({Surface::enamel, rgb(0xe0b62f)}, {-0.08F, -0.72F, 1.04F}, {0.08F, -0.52F, 1.06F});
        builder.panel({Surface::light, i >= 0 ? rgb(0x2fb457) : rgb(0xd8352b)}, {-0.07F, 0.74F}, {0.07F, 0.88F},
                      -0.81F);
    }
    for (const float side : {-1.0F, 1.0F}) {
        const vec2 span = side * vec2(4 * pitch_m, gates_half_m);
        builder.box({Surface::glass, rgb(0xc5d8dc)}, {span.x, -0.01F, 0.3F}, {span.y, 0.01F, 1.05F});
        builder.box(steel, {span.x, -0.06F, 0}, {span.y, 0.06F, 0.3F});
        builder.bar(steel, {span.x, 0, 1.08F}, {span.y, 0, 1.08F}, 0.03F);
    }
}

// All of it stands on y = 0.
void build_gateway(Builder& builder) {
    builder.box(hall::masonry, {-gates_half_m, 0, shops_z}, {gates_half_m, hall::wall_m, hall::eaves_z});
    facade::cornice(builder, props::pale_stone, {-gates_half_m, gates_half_m}, hall::eaves_z - 0.02F, 0.4F);
    builder.relief(props::iron, {-5.7F, 4.6F}, {5.7F, 7.6F}, 0.25F);
    for (const int board : {0, 1}) {
        const float left = board == 0 ? -5.55F : 0.05F;
        builder.panel({Surface::notices}, {left, 4.72F}, {left + 5.5F, 7.47F}, -0.27F, timetable_picture(board));
    }
    clock(builder, {0, -0.1F, 8.8F});
    notice(builder, Notice::platforms, {0, 0.1F, 3.75F}, 5.6F);
    const Placed placed(builder, {0, 1.2F, 0});
    gates(builder);
}

void build_north_side(Builder& builder, uint64_t seed) {
    constexpr std::array<size_t, 5> tenants{0, news_shop, cafe_shop, 4, 1};
    const facade::Style style{hall::masonry, hall::masonry, props::pale_stone};
    const Placed wall(builder, {0, concourse.high.y, 0});
    build_gateway(builder);
    size_t shop = 0;
    for (const float x : {-27, -21, -15, 9, 15, 21}) {
        const Placed placed(builder, {x, 0, 0});
        hall::arched_bay(builder, {bay_m, 5.6F, shops_z});
        const bool sells_tickets = x == -15;
        builder.box(hall::masonry, {0, sells_tickets ? 0 : 0.17F, 0}, {bay_m, 4, shops_z});
        if (sells_tickets) {
            builder.relief(navy, {0.3F, 0}, {bay_m - 0.3F, 2.6F}, 0.04F);
            notice(builder, Notice::tickets, {bay_m / 2, -0.06F, 3.15F}, 4.4F);
            continue;
        }
        Random random(seed, shop, "shops");
        facade::shop_front(builder, style, {bay_m, shops_z}, tenants.at(shop++), random);
    }
}

void build_hall(Builder& builder) {
    for (int x = -21; x <= 27; x += 6) {
        const Placed placed(builder, {x, concourse.low.y, 0}, 180);
        hall::arched_bay(builder, {bay_m, 1.5F});
    }
    for (const float turn : {90, 270}) {
        const Placed end(builder, vec3(0), turn);
        for (int i = 0; i < 5; ++i) {
            const Placed placed(builder, {concourse.low.y + end_bay_m * static_cast<float>(i), concourse.high.x, 0});
            hall::arched_bay(builder, {end_bay_m, i >= 1 && i <= 3 ? 0 : 1.5F});
        }
        notice(builder, Notice::way_out, {0, concourse.high.x - 0.1F, 3.3F}, 3.6F);
    }
    hall::roof(builder, concourse.high, nave_half_m, 9);
    for (int x = -21; x <= 21; x += 6) {
        for (const float y : {-nave_half_m, nave_half_m}) {
            // The two that would stand before the timetable are left out.
            if (y > 0 && std::abs(x) < gates_half_m) continue;
            const Placed placed(builder, {x, y, 0});
            hall::pillar(builder);
            for (const float side : {-0.75F, 0.75F}) {
                builder.bar(hall::ironwork, {0, 0, 4.4F}, {side, 0, 5}, 0.03F);
                const Placed globe(builder, {side, 0, 4.56F});
                builder.lathe(lamplight, {{0, 0}, {0.14F, 0.05F}, {0.21F, 0.2F}, {0.15F, 0.37F}, {0, 0.44F}}, 10);
            }
        }
    }
}

void build_carriage(Builder& builder) {
    constexpr float length_m = 17.6F;
    constexpr Paint livery{Surface::enamel, rgb(0xb4b8ba)};
    builder.box(props::iron, {0.5F, 0.2F, -0.9F}, {length_m + 0.5F, 2.6F, 2.6F});
    builder.box(livery, {0, 0, -0.1F}, {length_m, 2.8F, 2.9F});
    builder.panel(navy, {0, 0.1F}, {length_m, 0.7F}, -0.01F);
    for (int i = 0; i < 11; ++i) {
        const float x = 0.15F + 1.6F * static_cast<float>(i);
        const bool is_door = i % 6 == 2;
        if (is_door) builder.relief({Surface::enamel, rgb(0x96302a)}, {x, 0}, {x + 1.3F, 2.2F}, 0.02F);
        const float inset = is_door ? 0.3F : 0;
        builder.panel({Surface::enamel, rgb(0x232d36)}, {x + inset, 1}, {x + 1.3F - inset, 1.95F}, -0.03F);
    }
}

void build_platform(Builder& builder) {
    builder.box(hall::ceiling, {-27, concourse.high.y + hall::wall_m, shops_z}, {27, 22.5F, shops_z + 0.3F});
    for (int x = -24; x <= 24; x += 4) {
        builder.box(lamplight, {x - 0.8F, 18.9F, shops_z - 0.06F}, {x + 0.8F, 19.1F, shops_z});
        if (std::abs(x) < gates_half_m) {
            builder.box(lamplight, {x - 0.8F, 14.4F, shops_z - 0.06F}, {x + 0.8F, 14.6F, shops_z});
        }
    }
    for (const float x : {-27, -9, 9}) {
        const Placed placed(builder, {x, 22.15F, 0});
        build_carriage(builder);
    }
    builder.box({Surface::brick, vec3(0.7F)}, {-57, 26, -0.9F}, {57, 26.5F, 5});
}

void build_streets(Builder& builder, uint64_t seed) {
    // Each is the (x, y, turn) of a terrace, and its length.
    for (const vec4 row : {vec4(54, -32, 180, 108), vec4(-44, -32, 90, 54), vec4(44, 22, 270, 54)}) {
        const Placed placed(builder, {row.x, row.y, 0}, row.z);
        const auto index = static_cast<uint64_t>(row.z);
        build_terrace(builder, {row.w, 10, 3, 4, false, 0, index / 90 + seed}, Random(seed, index, "houses"));
    }
    for (const vec2 at : {vec2(-19, -22), vec2(-4, -23), vec2(11, -22), vec2(37, -6), vec2(-37, 7)}) {
        const Placed placed(builder, {at, 0});
        props::tree(builder, Random(seed, static_cast<uint64_t>(at.x + 40), "trees"));
    }
}

void furnish(Builder& builder, uint64_t seed) {
    const auto put = [&](vec2 at, float turn, const auto& build) {
        const Placed placed(builder, {at, 0}, turn);
        build(builder);
    };
    for (const float x : {-13.6F, -12.0F, -10.4F}) put({x, 11.62F}, 0, ticket_machine);
    for (const float x : {-18, -12, -6, 6, 12, 18}) put({x, -11.3F}, 180, props::bench);
    for (const float x : {-6, 6, 12}) put({x, -nave_half_m}, 180, props::bench);
    for (const float x : {-15, -3, 9, 21}) put({x + 0.9F, -nave_half_m}, 0, props::bin);
    for (const float x : {-15, -9, 9, 15}) {
        put({x, -11.3F}, 0, [&](Builder& into) { props::planter(into, Random(seed, std::lround(x + 27), "plants")); });
    }
    for (const vec2 at : {vec2(11, 9.2F), vec2(13.3F, 9.6F)}) {
        put(at, 0, props::table);
        put(at + vec2(0.62F, 0), 270, props::chair);
        put(at - vec2(0.62F, 0), 90, props::chair);
    }
    put({18, -3.5F}, 0, props::kiosk);
}

}  // namespace

Scene station(uint64_t seed, Detail detail) {
    Builder builder;
    lay_floor(builder);
    build_hall(builder);
    build_north_side(builder, seed);
    build_platform(builder);
    build_streets(builder, seed);
    furnish(builder, seed);
    return {std::move(builder).finish(detail), walkable};
}

}  // namespace footfall::content
