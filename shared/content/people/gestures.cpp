#include "shared/content/people/gait.hpp"
#include "shared/content/people/poser.hpp"
#include "shared/content/people/sculpt.hpp"

namespace footfall::content {
namespace {

constexpr float standing_mps = 0.5F;
constexpr float walking_mps = 2.3F;

// Makes clips that move the arms, and perhaps the head.
class Mime {
public:
    Mime(const Figure& figure, model::Model& person)
        : figure_(figure), skeleton_(skeleton_of(figure)), person_(person) {}

    [[nodiscard]] vec3 at(float x, float y, float z) const { return proportioned(figure_, {x, y, z}); }

    template <class Pose>
    void add(const char* name, float fastest_mps, int intervals, std::initializer_list<uint8_t> joints,
             const Pose& pose) {
        person_.character->gestures.push_back({static_cast<uint32_t>(person_.clips.size()), fastest_mps});
        person_.clips.push_back(sampled_clip(name, 8, intervals, skeleton_, joints, pose));
    }

    // A way of standing with both hands at rest.
    void add_stance(const char* name, const Grasp& left, const Grasp& right) {
        add(name, standing_mps, 1, {bone::arm, bone::forearm, bone::hand, right_arm, right_forearm, right_hand},
            [&](Poser& poser, float /*phase*/) {
                poser.place_hand(1, left);
                poser.place_hand(-1, right);
            });
    }

    static constexpr uint8_t right_arm = bone::on_right(bone::arm);
    static constexpr uint8_t right_forearm = bone::on_right(bone::forearm);
    static constexpr uint8_t right_hand = bone::on_right(bone::hand);

private:
    const Figure& figure_;
    Skeleton skeleton_;
    model::Model& person_;
};

float wave(float phase, float times) {
    return std::sin(2 * pi * times * phase);
}

void add_phone_gestures(Mime& mime, float height_z) {
    const glm::quat upright = turned(0, 0, 0);
    const std::initializer_list<uint8_t> joints{bone::neck,          bone::head,       Mime::right_arm,
                                                Mime::right_forearm, Mime::right_hand, bone::phone};
    mime.add("phone", walking_mps, 16, joints, [&](Poser& poser, float phase) {
        poser.turn_trunk(upright, turned(0, 27 - 18 * bump(phase, 0.6F, 0.07F), -7));
        poser.place_hand(-1, {mime.at(0.25F, 0.1F, height_z + 0.005F * wave(phase, 2)), {-0.2F, 0.25F, -1}, 70, 8});
    });
    mime.add("call", walking_mps, 16, joints, [&](Poser& poser, float phase) {
        poser.turn_trunk(upright, turned(4, 4 + 2 * wave(phase, 3), 3 * wave(phase, 1)));
        poser.place_hand(-1, {mime.at(0.085F, 0.105F, 1.49F), {0.6F, 0.3F, -1}, 15, -12});
    });
}

void add_talk(Mime& mime) {
    mime.add("talk", standing_mps, 64, {bone::neck, bone::head, Mime::right_arm, Mime::right_forearm, Mime::right_hand},
             [&](Poser& poser, float phase) {
                 const float emphasis = 0.5F + 0.5F * wave(phase, 2);
                 const float beat = emphasis * wave(phase, 9);
                 poser.turn_trunk(turned(0, 0, 0), turned(3 * wave(phase, 1), 2 + 3 * beat, 8 * wave(phase + 0.1F, 2)));
                 poser.place_hand(-1, {mime.at(0.21F + 0.04F * emphasis, 0.19F + 0.06F * wave(phase, 3),
                                               1.04F + 0.1F * emphasis - 0.025F * beat),
                                       {-0.5F, 0.3F, -1},
                                       35 + 25 * wave(phase, 3),
                                       -10});
             });
}

}  // namespace

void add_gestures(const Figure& figure, Random manner, model::Model& person) {
    Mime mime(figure, person);
    if (!figure.is_child()) add_phone_gestures(mime, manner.uniform(1.15F, 1.22F));
    add_talk(mime);
    if (figure.bag == Bag::carrier) return;
    const float girth = 0.03F * figure.build + (figure.open_front() ? 0.01F : 0);
    mime.add_stance("arms folded", {mime.at(0.175F + girth, -0.06F, 1.2F), {0.2F, 0.7F, -1}, 0, 35},
                    {mime.at(0.165F + girth, -0.05F, 1.135F), {0.2F, 0.7F, -1}, 0, 35});
    mime.add_stance("hands clasped", {mime.at(0.15F + girth, 0.075F, 0.985F), {-0.4F, 1, 0}, 0, 15},
                    {mime.at(0.135F + girth, 0.075F, 0.975F), {-0.4F, 1, 0}, 0, 15});
    const Grasp on_hip{mime.at(0.01F, 0.205F + girth, 1.03F), {-0.6F, 1, 0}, -30, -35};
    mime.add_stance("hands on hips", on_hip, on_hip);
    if (figure.bag != Bag::none) return;
    mime.add_stance("hands behind", {mime.at(-0.175F, 0.075F, 0.975F), {-0.5F, 1, 0}, -20, 0},
                    {mime.at(-0.16F, 0.075F, 0.965F), {-0.5F, 1, 0}, -20, 0});
}

}  // namespace footfall::content
