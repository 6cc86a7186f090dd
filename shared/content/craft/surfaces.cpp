#include "shared/content/craft/surfaces.hpp"

#include <array>

#include "shared/content/craft/pictures.hpp"

namespace footfall::content {
namespace {

// A point among blocks that are laid in rows.
struct Block {
    float edge;  // The distance to the nearest joint, in heights of a row.
    float down;  // From 0 at the top of its row to 1.
    float across;
    Random random;  // The same all over one block.
};

struct Bond {
    int rows;
    int per_row;
    float shift = 0.5F;      // Of each row against the last, in blocks.
    float irregularity = 0;  // From 0 to 1: how much the blocks differ in length.
};

Block block_at(vec2 at, const Bond& bond) {
    const auto rows = static_cast<float>(bond.rows);
    const auto per_row = static_cast<float>(bond.per_row);
    const float row = std::floor(at.y * rows);
    const float along = at.x * per_row + row * bond.shift;
    const auto joint = [&](float index) {
        return index + 0.5F * bond.irregularity * noise({index, row}, bond.per_row);
    };
    float index = std::round(along);
    if (along < joint(index)) --index;
    const float down = glm::fract(at.y * rows);
    const vec2 to_joints(along - joint(index), joint(index + 1) - along);
    const auto column = static_cast<uint64_t>(index + per_row) % bond.per_row;
    return {std::min({down, 1 - down, std::min(to_joints.x, to_joints.y) * rows / per_row}), down,
            to_joints.x / (to_joints.x + to_joints.y), Random(static_cast<uint64_t>(row), column, "block")};
}

// A block's own shade, a little warmer or cooler than its neighbours.
vec3 block_colour(Block& block, float mean, float spread, float warmth) {
    const float warm = block.random.uniform(-warmth, warmth);
    return (mean + block.random.uniform(-spread, spread)) * vec3(1 + warm, 1, 1 - warm);
}

float grain(vec2 at) {
    return noise(at * 256.0F);
}

Canvas paint_flagstones() {
    return Canvas::shaded(768, [](vec2 at) {
        Block block = block_at(at, {12, 8, 0.42F, 0.45F});
        const float face = glm::smoothstep(0.004F, 0.032F, block.edge);
        const float wear = clouds(at, 9, 3);
        const float stain = glm::smoothstep(0.3F, 0.75F, clouds(at, 22, 2) - 0.4F * wear);
        const vec3 slab =
            block_colour(block, 0.86F, 0.075F, 0.022F) + 0.075F * wear + 0.045F * grain(at) - 0.13F * stain;
        return Texel{glm::mix(slab * 0.62F, slab, face), 1, 0.003F * face + 0.002F * wear};
    });
}

Canvas paint_setts() {
    return Canvas::shaded(512, [](vec2 at) {
        Block block = block_at(at, {24, 16, 0.41F, 0.5F});
        const float face = glm::smoothstep(0.0F, 0.16F, block.edge + 0.03F * noise(at * 96.0F, 96));
        const vec3 sett = block_colour(block, 0.85F, 0.1F, 0.03F) + 0.04F * grain(at) + 0.05F * clouds(at, 4, 1);
        return Texel{glm::mix(vec3(0.52F, 0.5F, 0.46F), sett, face), 1, 0.007F * face};
    });
}

Canvas paint_floor_tiles() {
    return Canvas::shaded(512, [](vec2 at) {
        Block block = block_at(at, {8, 8, 0});
        const float face = glm::smoothstep(0.002F, 0.024F, block.edge);
        const vec3 tile = block_colour(block, 0.92F, 0.022F, 0.008F) + 0.025F * clouds(at, 12, 3) + 0.012F * grain(at);
        return Texel{glm::mix(tile * 0.72F, tile, face), 1, 0.0015F * face};
    });
}

Canvas paint_marble() {
    return Canvas::shaded(768, [](vec2 at) {
        Block block = block_at(at, {8, 8, 0});
        const float face = glm::smoothstep(0.0F, 0.018F, block.edge);
        // Each slab is cut from another part of the stone.
        const float figure = clouds(glm::fract(at + block.random.uniform()), 14, 3);
        const float vein = std::pow(1 - std::min(std::abs(figure), 1.0F), 12.0F);
        const vec3 slab = block_colour(block, 0.9F, 0.05F, 0.015F) + 0.04F * figure - 0.04F * vein + 0.015F * grain(at);
        return Texel{glm::mix(slab * 0.7F, slab, face)};
    });
}

Canvas paint_gravel() {
    return Canvas::shaded(256,
                          [](vec2 at) { return Texel{vec3(0.88F + 0.03F * clouds(at, 9, 3) + 0.07F * grain(at))}; });
}

Canvas paint_plaster() {
    return Canvas::shaded(256, [](vec2 at) {
        const float streaks = noise(at * vec2(48, 4), 4);
        return Texel{vec3(0.94F + 0.05F * clouds(at, 4, 4) + 0.012F * streaks + 0.012F * grain(at))};
    });
}

Canvas paint_brick() {
    return Canvas::shaded(512, [](vec2 at) {
        Block block = block_at(at, {32, 10});
        const float face = glm::smoothstep(0.03F, 0.13F, block.edge);
        const vec3 clay = block_colour(block, 0.86F, 0.13F, 0.06F) * vec3(0.72F, 0.44F, 0.35F) + 0.03F * grain(at);
        return Texel{glm::mix(vec3(0.7F, 0.66F, 0.6F), clay, face) * (1 + 0.08F * clouds(at, 3, 2))};
    });
}

Canvas paint_ashlar() {
    return Canvas::shaded(512, [](vec2 at) {
        Block block = block_at(at, {10, 4});
        const float face = glm::smoothstep(0.005F, 0.045F, block.edge);
        const vec3 stone = block_colour(block, 0.89F, 0.06F, 0.02F) + 0.07F * clouds(at, 7, 3);
        return Texel{glm::mix(stone * 0.7F, stone, face)};
    });
}

Canvas paint_stone() {
    return Canvas::shaded(256,
                          [](vec2 at) { return Texel{vec3(0.87F + 0.11F * clouds(at, 5, 3) + 0.04F * grain(at))}; });
}

Canvas paint_roof_tiles() {
    return Canvas::shaded(256, [](vec2 at) {
        Block block = block_at(at, {12, 14, 0});
        const float overhung = glm::smoothstep(0.0F, 0.3F, block.down);
        const float roll = 0.84F + 0.16F * std::sin(pi * block.across);
        return Texel{block_colour(block, 0.9F, 0.09F, 0.04F) * (0.6F + 0.4F * overhung) * roll +
                     0.05F * clouds(at, 3, 2)};
    });
}

Canvas paint_wood() {
    return Canvas::shaded(
        128, [](vec2 at) { return Texel{vec3(0.87F + 0.1F * noise(at * vec2(4, 64), 4) + 0.05F * clouds(at, 8, 2))}; });
}

Canvas paint_water() {
    return Canvas::shaded(256, [](vec2 at) {
        const float ripples = clouds(at, 14, 2);
        return Texel{vec3(0.7F + 0.3F * std::pow(1 - std::abs(ripples), 6.0F)), 1, 0.015F * ripples};
    });
}

// A sprig on a clear ground. The clear pixels are green too, or distant leaves would get pale fringes.
Canvas paint_leaves() {
    Canvas canvas(256, 256, {vec3(0.66F, 0.72F, 0.55F), 0});
    Random random(0, 0, "leaves");
    for (int leaf = 0; leaf < 210; ++leaf) {
        const float angle = random.uniform(0, 2 * pi);
        const vec2 stalk = 128.0F + 102 * std::sqrt(random.uniform()) * vec2(std::cos(angle), std::sin(angle));
        const float lean = angle + random.uniform(-1.2F, 1.2F);
        const vec2 along(std::cos(lean), std::sin(lean));
        const float light = 0.55F + 0.45F * static_cast<float>(leaf) / 210 * random.uniform(0.6F, 1);
        const vec3 colour = light * vec3(random.uniform(0.82F, 1), 1, random.uniform(0.65F, 0.85F));
        for (const vec2 part : {vec2(3, 5), vec2(7, 5.8F), vec2(12, 4), vec2(16, 2)}) {
            canvas.stroke(stalk + along * part.x, stalk + along * (part.x + 2), part.y, colour);
        }
    }
    return canvas;
}

struct Recipe {
    const char* name;
    float roughness;
    float repeat_m = 1;
    Canvas (*paint)() = nullptr;
    bool has_relief = false;
};

// In the order of Surface.
constexpr std::array<Recipe, 21> recipes{{
    {"flagstones", 0.8F, 6, paint_flagstones, true},
    {"setts", 0.7F, 3, paint_setts, true},
    {"floor tiles", 0.55F, 4, paint_floor_tiles, true},
    {"gravel", 0.95F, 5, paint_gravel},
    {"plaster", 0.9F, 5, paint_plaster},
    {"brick", 0.9F, 2.5F, paint_brick},
    {"ashlar", 0.85F, 4, paint_ashlar},
    {"stone", 0.8F, 2, paint_stone},
    {"roof tiles", 0.75F, 3.4F, paint_roof_tiles},
    {"wood", 0.65F, 0.8F, paint_wood},
    {"cloth", 0.95F},
    {"enamel", 0.45F},
    {"water", 0.08F, 3, paint_water, true},
    {"spray", 0.25F},
    {"leaves", 0.75F, 1, paint_leaves},
    {"marble", 0.42F, 6, paint_marble},
    {"glass", 0.1F},
    {"light", 0.5F},
    {"notices", 0.6F, 1, paint_notices},
    {"glazing", 0.15F, 1, paint_glazing},
    {"signs", 0.55F, 1, paint_signs},
}};
static_assert(recipes.size() == static_cast<size_t>(Surface::signs) + 1);

}  // namespace

float repeat_m(Surface surface) {
    return recipes[static_cast<size_t>(surface)].repeat_m;
}

int32_t add_material(Surface surface, Detail detail, model::Model& model) {
    const Recipe& recipe = recipes[static_cast<size_t>(surface)];
    model::Material material{.name = recipe.name, .roughness = recipe.roughness};
    if (surface == Surface::leaves) {
        material.alpha_mode = model::AlphaMode::mask;
        material.double_sided = true;
    }
    if (surface == Surface::glass || surface == Surface::spray) {
        material.alpha_mode = model::AlphaMode::blend;
        material.base_colour.a = surface == Surface::glass ? 0.2F : 0.3F;
        material.double_sided = true;
    }
    if (surface == Surface::light) material.emission = vec3(1.5F);
    if (surface == Surface::notices) material.emission = vec3(0.7F);
    const auto add = [&](model::Texture texture) {
        model.textures.push_back(std::move(texture));
        return static_cast<int32_t>(model.textures.size() - 1);
    };
    if (detail == Detail::textured && recipe.paint != nullptr) {
        const Canvas canvas = recipe.paint();
        material.colour_texture = add(canvas.colours());
        if (recipe.has_relief) material.normal_texture = add(canvas.normals(recipe.repeat_m));
    }
    model.materials.push_back(std::move(material));
    return static_cast<int32_t>(model.materials.size() - 1);
}

}  // namespace footfall::content
