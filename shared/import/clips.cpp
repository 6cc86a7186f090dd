#include <span>

#include "shared/import/source.hpp"
#include "shared/model/pose.hpp"

namespace footfall::import {
namespace {

constexpr double samples_per_second = 30;
constexpr double most_intervals = 20000;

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
    const auto [first, last] = keyed_ticks(animation);
    const double ticks_per_second = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25;
    const double duration_s = std::max((last - first) / ticks_per_second, 1 / samples_per_second);
    const int intervals = static_cast<int>(std::min(std::round(duration_s * samples_per_second), most_intervals));
    model::Clip clip{animation.mName.C_Str(), static_cast<float>(duration_s)};
    for (const aiNodeAnim* channel : std::span(animation.mChannels, animation.mNumChannels)) {
        const auto node = source.node_by_name.find(channel->mNodeName.C_Str());
        if (node == source.node_by_name.end()) continue;
        const Keys keys(*channel);
        model::Track& track = clip.tracks.emplace_back(model::Track{node->second});
        for (int i = 0; i <= (keys.constant() ? 0 : intervals); ++i) {
            track.samples.push_back(keys.at(first + (last - first) * i / intervals, model.nodes[track.node].rest));
        }
    }
    return clip;
}

}  // namespace

void add_clips(const Source& source, model::Model& model) {
    for (const aiAnimation* animation : std::span(source.scene.mAnimations, source.scene.mNumAnimations)) {
        model::Clip clip = resampled(*animation, source, model);
        if (!clip.tracks.empty()) model.clips.push_back(std::move(clip));
    }
}

}  // namespace footfall::import
