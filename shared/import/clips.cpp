#include <functional>
#include <span>

#include "shared/import/samples.hpp"
#include "shared/import/source.hpp"

namespace footfall::import {
namespace {

constexpr double samples_per_second = 30;
// For a track that jumps. All the usual rates of keys and of video divide it, so no frame falls within a jump.
constexpr double samples_per_second_with_jumps = 600;
constexpr double most_intervals = 100000;
// Times are rounded in the file, so a sample may fall just short of the jump that it is meant to show.
constexpr double rounding_s = 1e-4;

vec3 between(vec3 from, vec3 to, float share) {
    return glm::mix(from, to, share);
}

glm::quat between(glm::quat from, glm::quat to, float share) {
    return glm::normalize(glm::slerp(from, to, share));
}

template <class Key, class Value>
Value value_at(std::span<Key> keys, double tick, Value without_keys) {
    if (keys.empty()) return without_keys;
    const auto after = std::ranges::upper_bound(keys, tick, {}, &Key::mTime);
    if (after == keys.begin()) return to_glm(after->mValue);
    const auto before = after - 1;
    if (after == keys.end()) return to_glm(before->mValue);
    const auto share = static_cast<float>((tick - before->mTime) / (after->mTime - before->mTime));
    return between(to_glm(before->mValue), to_glm(after->mValue), share);
}

struct Keys {
    explicit Keys(const aiNodeAnim& channel)
        : translations(channel.mPositionKeys, channel.mNumPositionKeys),
          rotations(channel.mRotationKeys, channel.mNumRotationKeys),
          scales(channel.mScalingKeys, channel.mNumScalingKeys) {}

    [[nodiscard]] bool constant() const { return std::max({translations.size(), rotations.size(), scales.size()}) < 2; }
    [[nodiscard]] bool jumps() const {
        const auto in = [](auto keys) {
            return std::ranges::adjacent_find(keys, [](const auto& a, const auto& b) {
                       return a.mTime == b.mTime && a.mValue != b.mValue;
                   }) != keys.end();
        };
        return in(translations) || in(rotations) || in(scales);
    }
    [[nodiscard]] model::Transform at(double tick, const model::Transform& rest) const {
        return {value_at(translations, tick, rest.translation), value_at(rotations, tick, rest.rotation),
                value_at(scales, tick, rest.scale)};
    }

    std::span<aiVectorKey> translations;
    std::span<aiQuatKey> rotations;
    std::span<aiVectorKey> scales;
};

// From the first key to the last. A lone key says nothing of time: Assimp makes one up for what does not move.
std::pair<double, double> keyed_ticks(const aiAnimation& animation) {
    double first = infinity;
    double last = -infinity;
    const auto widen = [&](auto keys) {
        if (keys.size() < 2) return;
        first = std::min(first, keys.front().mTime);
        last = std::max(last, keys.back().mTime);
    };
    for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels)) {
        const Keys keys(*channel);
        widen(keys.translations);
        widen(keys.rotations);
        widen(keys.scales);
    }
    return first < last ? std::pair(first, last) : std::pair(0.0, 0.0);
}

model::Clip resampled(const aiAnimation& animation, const Source& source, const model::Model& model) {
    const bool scenery = source.request.purpose == Purpose::scenery;
    auto [first, last] = keyed_ticks(animation);
    // The clips of a scene share its time line.
    if (scenery) first = std::min(first, 0.0);
    const double ticks_per_second = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25;
    const double duration_s = std::max((last - first) / ticks_per_second, 1 / samples_per_second);
    model::Clip clip{animation.mName.C_Str(), static_cast<float>(duration_s)};
    for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels)) {
        const auto node = source.node_by_name.find(channel->mNodeName.C_Str());
        if (node == source.node_by_name.end()) continue;
        const Keys keys(*channel);
        const bool jumps = scenery && keys.jumps();
        const double rate = jumps ? samples_per_second_with_jumps : samples_per_second;
        const int intervals = static_cast<int>(std::min(std::round(duration_s * rate), most_intervals));
        model::Track& track = clip.tracks.emplace_back(model::Track{node->second});
        for (int i = 0; i <= (keys.constant() ? 0 : intervals); ++i) {
            const double tick = first + (last - first) * i / intervals + (jumps ? rounding_s * ticks_per_second : 0);
            track.samples.push_back(keys.at(tick, model.nodes[track.node].rest));
        }
        if (holds_still(track)) track.samples.resize(1);
    }
    return clip;
}

// Of clips that move the same node, such as an animal's walk and its run, only the first plays.
void keep_playing_clips(model::Model& model) {
    std::vector<bool> taken(model.nodes.size());
    std::vector<model::Clip> playing;
    for (model::Clip& clip : model.clips) {
        const auto moves = [](const model::Track& track) { return track.samples.size() > 1; };
        const auto clashes = [&](const model::Track& track) { return moves(track) && taken[track.node]; };
        if (std::ranges::none_of(clip.tracks, moves) || std::ranges::any_of(clip.tracks, clashes)) continue;
        std::erase_if(clip.tracks, std::not_fn(moves));
        for (const model::Track& track : clip.tracks) taken[track.node] = true;
        model.playing_clips.push_back(playing.size());
        playing.push_back(std::move(clip));
    }
    model.clips = std::move(playing);
}

}  // namespace

void add_clips(const Source& source, model::Model& model) {
    for (const aiAnimation* animation : std::span(source.scene.mAnimations, source.scene.mNumAnimations)) {
        model::Clip clip = resampled(*animation, source, model);
        if (!clip.tracks.empty()) model.clips.push_back(std::move(clip));
    }
    if (source.request.purpose == Purpose::scenery) keep_playing_clips(model);
}

}  // namespace footfall::import
