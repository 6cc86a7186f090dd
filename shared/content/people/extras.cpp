#include "shared/content/craft/canvas.hpp"
#include "shared/content/people/body.hpp"

namespace footfall::content {
namespace {

constexpr Dye accessory{Tint::accessory};
constexpr Dye webbing{Tint::accessory, vec3(0.75F)};

void build_skirt(Sculpt& sculpt, const Trunk& trunk, const Cover& skirt) {
    constexpr size_t columns = 28;
    constexpr int rings = 8;
    constexpr float waist_z = 0.99F;
    constexpr float hips_z = 0.9F;
    // That of a coat or a dress grows out of the bodice without a step.
    const vec2 start = skirt.dye.tint == Tint::top ? vec2(1.06F, -0.003F) : vec2(waist_z + 0.004F, -0.008F);
    Ring last;
    for (int ring = 0; ring < rings; ++ring) {
        const float z = ring < 3 ? std::array{start.x, waist_z, 0.945F}[ring]
                                 : glm::mix(hips_z, skirt.down_to_z, static_cast<float>(ring - 3) / (rings - 4));
        const float drop = std::max(hips_z - z, 0.0F);
        const Ring next = sculpt.ring(columns, [&](size_t column) {
            const float angle = -turn_of(column, columns);
            const float pleat = noise({static_cast<float>(column), 3}, columns) * ramp(drop, -0.05F, 0.3F);
            vec3 position = trunk.point(angle, std::max(z, hips_z),
                                        skirt.ease_m + (ring == 0 ? start.y : 0.003F) + skirt.folds_m * pleat);
            position +=
                vec3(std::cos(angle) * (std::cos(angle) > 0 ? 0.14F : 0.04F), 0.05F * std::sin(angle), -1) * drop;
            const Hold thighs = Hold(bone::on_right(bone::thigh)).towards(bone::thigh, ramp(position.y, -0.11F, 0.11F));
            return Vertex{position,
                          Trunk::hold_at(position).towards(thighs, 0.7F * ramp(drop, 0, 0.2F)),
                          vec3(0.95F + 8 * skirt.folds_m * pleat),
                          {},
                          uv_on(Panel::trunk, angle, z)};
        });
        if (!last.empty()) sculpt.bridge(last, next, skirt.dye);
        last = next;
    }
    sculpt.cap(sculpt.crease(last), {{0, 0, hips_z}, bone::hips, vec3(0.4F)}, skirt.dye);
}

// A strip of cloth between two edges, for collars, lapels and straps.
void strip(Sculpt& sculpt, const Ring& left, const Ring& right, const Dye& dye) {
    for (size_t i = 0; i + 1 < left.size(); ++i) sculpt.quad(left, right, i, dye);
}

// The left half. It stands up round the neck and folds down again, and on a jacket runs on into the lapel.
void build_collar(Sculpt& sculpt, const Trunk& trunk, bool with_lapel) {
    constexpr std::array<float, 7> degrees{16, 35, 60, 90, 120, 150, 180};
    const auto edge = [&](float z, float lift_m, float rise_m, float shade) {
        return sculpt.ring(degrees.size(), [&](size_t i) {
            Vertex vertex = trunk.on_top(glm::radians(degrees[i] + (i == 0 && with_lapel ? 10.0F : 0.0F)), z, lift_m);
            vertex.position.z += rise_m * (i == 0 ? 0.2F : 1);
            vertex.shade = vec3(shade);
            return vertex;
        });
    };
    const Ring fold = edge(1.49F, 0.002F, 0.022F, 1);
    const Ring outer = edge(1.468F, 0.008F, 0, 0.95F);
    strip(sculpt, fold, edge(1.49F, -0.004F, 0, 0.6F), {Tint::top});
    strip(sculpt, outer, fold, {Tint::top});
    strip(sculpt, edge(1.464F, -0.002F, 0, 0.5F), outer, {Tint::top});
    if (!with_lapel) return;
    // z, and its width in degrees.
    constexpr std::array<vec2, 8> lapel{
        {{1.22F, 1}, {1.255F, 6}, {1.29F, 11}, {1.335F, 15}, {1.38F, 18}, {1.425F, 20}, {1.455F, 17}, {1.474F, 22}}};
    const auto lapel_edge = [&](float share, float lift_m) {
        return sculpt.ring(lapel.size(), [&](size_t i) {
            const float z = lapel[i].x;
            return trunk.on_top(glm::radians(trunk.opening_degrees(z) + share * lapel[i].y), z, lift_m);
        });
    };
    strip(sculpt, lapel_edge(1, 0.007F), lapel_edge(0, 0.003F), {Tint::top, vec3(0.86F)});
}

// A soft roll of cloth round the neck, `girth_m` thick: the ribbing of a jumper, or the rim of a hood.
void build_neckband(Sculpt& sculpt, const Trunk& trunk, float girth_m) {
    constexpr size_t sides = 24;
    Ring last;
    // z, lift and rise in girths, shade.
    for (const vec4 level : {vec4(1.484F - girth_m, -0.1F, 0, 0.7F), vec4(1.486F - girth_m / 2, 0.9F, 0.3F, 0.92F),
                             vec4(1.49F, 0.4F, 1.3F, 0.95F), vec4(1.49F, -1, 0.9F, 0.6F)}) {
        const Ring next = sculpt.ring(sides, [&](size_t i) {
            Vertex vertex = trunk.on_top(turn_of(i, sides), level.x, level.y * girth_m);
            vertex.position.z += level.z * girth_m;
            vertex.shade = vec3(level.w);
            return vertex;
        });
        if (!last.empty()) sculpt.bridge(last, next, Dye{Tint::top});
        last = next;
    }
}

void build_hood(Sculpt& sculpt, const Trunk& trunk) {
    const float x = trunk.on_top(pi, 1.42F, 0).position.x;
    sculpt.tube(std::array{vec4(x - 0.012F, 0, 1.36F, 0.016F), vec4(x - 0.008F, 0, 1.41F, 0.034F),
                           vec4(x + 0.01F, 0, 1.46F, 0.045F), vec4(x + 0.028F, 0, 1.495F, 0.036F)},
                10, bone::chest, {Tint::top, vec3(0.92F)}, 2.3F);
}

// Through points of (degrees from the front, z) on the trunk.
void build_strap(Sculpt& sculpt, const Trunk& trunk, std::span<const vec2> path, float width_m) {
    const auto at = [&](size_t i) { return trunk.on_top(glm::radians(path[i].x), path[i].y, 0.014F); };
    const auto edge = [&](float side) {
        return sculpt.ring(path.size(), [&](size_t i) {
            Vertex vertex = at(i);
            const vec3 along = at(std::min(i + 1, path.size() - 1)).position - at(i > 0 ? i - 1 : 0).position;
            const vec3 outward = vertex.position - vec3(0, 0.5F * vertex.position.y, std::min(path[i].y, 1.34F));
            vertex.position += glm::normalize(glm::cross(outward, along)) * side * width_m / 2.0F;
            return vertex;
        });
    };
    strip(sculpt, edge(-1), edge(1), webbing);
}

// A soft box about `centre`.
void build_pouch(Sculpt& sculpt, vec3 centre, vec3 half_size, uint8_t holder, const Dye& dye, float top_share = 0.55F) {
    constexpr size_t sides = 12;
    Ring last;
    for (const vec2 level : {vec2(-1, 0.8F), vec2(-0.75F, 1), vec2(0.4F, 0.97F), vec2(0.85F, 0.6F + 0.4F * top_share),
                             vec2(1, top_share)}) {
        const vec2 half = vec2(half_size) * level.y;
        const Ring next = sculpt.ring(sides, [&](size_t i) {
            return Vertex{
                centre + vec3(Section{half.x, -half.x, half.y, 3.5F}.at(turn_of(i, sides)), level.x * half_size.z),
                holder};
        });
        if (last.empty()) {
            sculpt.cap({next.rbegin(), next.rend()}, {centre - vec3(0, 0, half_size.z), holder}, dye);
        } else {
            sculpt.bridge(last, next, dye);
        }
        last = next;
    }
    sculpt.cap(last, {centre + vec3(0, 0, 1.02F * half_size.z), holder}, dye);
}

void build_backpack(Sculpt& sculpt, const Trunk& trunk) {
    const float x = trunk.on_top(pi, 1.25F, 0).position.x;
    build_pouch(sculpt, {x - 0.055F, 0, 1.22F}, {0.075F, 0.14F, 0.2F}, bone::chest, accessory);
    build_pouch(sculpt, {x - 0.125F, 0, 1.15F}, {0.03F, 0.1F, 0.095F}, bone::chest, webbing);
    constexpr std::array<vec2, 10> path{{{135, 1.08F},
                                         {100, 1.13F},
                                         {62, 1.19F},
                                         {44, 1.27F},
                                         {38, 1.335F},
                                         {36, 1.39F},
                                         {44, 1.44F},
                                         {90, 1.463F},
                                         {138, 1.44F},
                                         {155, 1.38F}}};
    sculpt.on_both_sides([&] { build_strap(sculpt, trunk, path, 0.04F); });
}

// It hangs behind the right hip, clear of the swinging hand, from a strap over the left shoulder.
void build_satchel(Sculpt& sculpt, const Trunk& trunk) {
    const vec3 hip = trunk.on_top(glm::radians(205.0F), 0.95F, 0.025F).position;
    build_pouch(sculpt, hip, {0.04F, 0.1F, 0.085F}, bone::hips, accessory);
    constexpr std::array<vec2, 17> path{{{-140, 1.0F},
                                         {-112, 1.02F},
                                         {-80, 1.05F},
                                         {-50, 1.1F},
                                         {-27, 1.16F},
                                         {-10, 1.23F},
                                         {3, 1.28F},
                                         {16, 1.335F},
                                         {28, 1.39F},
                                         {44, 1.44F},
                                         {90, 1.463F},
                                         {138, 1.44F},
                                         {155, 1.38F},
                                         {168, 1.3F},
                                         {180, 1.2F},
                                         {190, 1.1F},
                                         {196, 1.0F}}};
    build_strap(sculpt, trunk, path, 0.026F);
}

// It hangs by its handles from the left hand.
void build_carrier(Sculpt& sculpt, vec3 wrist) {
    const vec3 grip = wrist + vec3(0.005F, -0.004F, -0.13F);
    build_pouch(sculpt, grip + vec3(0, 0.02F, -0.225F), {0.16F, 0.04F, 0.125F}, bone::hand, accessory, 1);
    for (const float side : {1, -1}) {
        sculpt.tube(std::array{vec4(grip + vec3(0.07F * side, 0.02F, -0.11F), 0.006F),
                               vec4(grip + vec3(0.025F * side, 0, 0), 0.006F)},
                    4, bone::hand, webbing);
    }
}

}  // namespace

void build_extras(Sculpt& sculpt, const Figure& figure, const Outfit& outfit) {
    const Trunk trunk(figure, outfit);
    if (outfit.skirt) build_skirt(sculpt, trunk, *outfit.skirt);
    if (figure.open_front() || figure.top == Top::shirt) {
        sculpt.on_both_sides([&] { build_collar(sculpt, trunk, figure.open_front()); });
    }
    if (figure.top == Top::hoodie) build_hood(sculpt, trunk);
    if (figure.top == Top::hoodie || figure.top == Top::jumper || (figure.top == Top::tee && !figure.scooped_neck())) {
        build_neckband(sculpt, trunk, figure.top == Top::hoodie ? 0.018F : 0.007F);
    }
    const Skeleton frame = frame_of(figure);
    build_pouch(sculpt, frame[bone::phone] + vec3(0.004F, 0.026F, -0.05F), {0.036F, 0.005F, 0.072F}, bone::phone,
                {Tint::none, rgb(0x1c1d21)});
    if (figure.bag == Bag::carrier) build_carrier(sculpt, frame[bone::hand]);
    if (figure.bag == Bag::backpack) build_backpack(sculpt, trunk);
    if (figure.bag == Bag::satchel) build_satchel(sculpt, trunk);
}

}  // namespace footfall::content
