#include "viewer/audio/bed.hpp"

#include "viewer/audio/acoustics.hpp"

namespace footfall::audio {

Bed::Bed(const Device& device, const Signal& loop, Source::Kind kind) : loop_(loop) {
    for (const float pitch : {0.95F, 1.02F, 0.985F, 1.055F})
        quarters_.emplace_back(device, kind).source.set_pitch(pitch);
}

void Bed::aim(const Field& field, float gain, float treble) {
    for (size_t i = 0; i < Field::quarters; ++i) {
        quarters_[i].aim = vec4(field.direction(i), gain * std::sqrt(field.share(i)));
    }
    aimed_treble_ = treble * treble_at(field.mean_distance_m());
}

void Bed::advance(double elapsed_s) {
    constexpr double settling_s = 0.1;
    treble_ = eased(treble_, aimed_treble_, elapsed_s, settling_s);
    for (size_t i = 0; i < Field::quarters; ++i) {
        auto& [source, aim, now, plays] = quarters_[i];
        if (!plays) now = vec4(vec3(aim), 0);
        now = eased(now, aim, elapsed_s, settling_s);
        if (std::max(now.w, aim.w) < inaudible) {
            if (std::exchange(plays, false)) source.stop();
            continue;
        }
        source.set_gain(now.w);
        source.place(now);
        source.set_treble(treble_);
        if (std::exchange(plays, true)) continue;
        source.play(loop_, true, loop_.duration_s() * static_cast<double>(i) / Field::quarters);
    }
}

}  // namespace footfall::audio
