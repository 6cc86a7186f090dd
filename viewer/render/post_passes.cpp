#include "viewer/render/post_passes.hpp"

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
    const Output smoothed{take.is_bent() ? made(darkroom.smoothed, take.map.sheet_size) : image, !take.is_bent()};
    const Output toned = smooths ? Output{made(darkroom.toned, take.map.sheet_size), false} : smoothed;

    const MotionPass* motion = draw_motion(take, darkroom.motion);
    const Glare* glare = draw_glare(take, darkroom.glare);
    map_tones(take, motion, glare, toned);
    if (smooths) smooth_edges(take, toned.picture, smoothed);
    if (take.is_bent()) remap_through_lens(take, smoothed.picture, image);
}

}  // namespace footfall::render
