#include "viewer/render/post_passes.hpp"

#include "viewer/render/post_block.hpp"

namespace footfall::render {
namespace {

template <class T>
T& made(std::optional<T>& kept, ivec2 size) {
    return kept ? *kept : kept.emplace(size);
}

const Glare* draw_glare(const Take& take, std::optional<Glare>& kept) {
    const bool blooms = take.frame.settings.bloom;
    const std::optional<SunSpot> sun = take.frame.settings.flare ? find_sun(take) : std::nullopt;
    if (!blooms && !sun) return nullptr;
    const Glare& glare = made(kept, take.lens.size);
    if (blooms) draw_bloom(take, glare);
    if (sun) draw_flare(take, *sun, blooms ? Blend::add : Blend::replace, glare);
    return &glare;
}

const MotionPass* draw_motion(const Take& take, std::optional<MotionPass>& kept) {
    const Movers movers = find_movers(take);
    if (!movers.any()) return nullptr;
    made(kept, take.map.sheet_size).draw(take, movers);
    return &*kept;
}

}  // namespace

void develop(const Take& take, Darkroom& darkroom, const Picture& image) {
    const bool smooths = take.frame.settings.fxaa_steps > 0;
    const Picture& sheet = take.is_bent() ? made(darkroom.sheet, take.map.sheet_size) : image;
    if (smooths && darkroom.with_luma.name() == 0) {
        darkroom.with_luma = gl::Texture::plain(GL_RGBA8, take.map.sheet_size);
        darkroom.both = gl::Framebuffer({&sheet.colour, &darkroom.with_luma});
    }

    const MotionPass* motion = draw_motion(take, darkroom.motion);
    const Glare* glare = draw_glare(take, darkroom.glare);
    bind_post_block(take, darkroom.block);
    map_tones(take, motion, glare, smooths ? darkroom.both : sheet.target);
    if (smooths) smooth_edges(take, darkroom.with_luma, sheet);
    if (take.is_bent()) remap_through_lens(take, sheet, image);
}

}  // namespace footfall::render
