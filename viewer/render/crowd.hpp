#pragma once

#include <functional>
#include <span>
#include <unordered_map>
#include <vector>

#include "viewer/render/device.hpp"
#include "viewer/render/gpu_figure.hpp"
#include "viewer/scene/floor.hpp"
#include "viewer/scene/visibility.hpp"

namespace footfall::render {

// One person in one pass.
struct Appearance {
    uint32_t actor = 0;   // An index into the frame's actors.
    float height_px = 0;  // Decides their level of detail.
    vec4 window{};        // These two are the pass's own; see shaders/silhouette.vert and shaders/contact.vert.
    vec4 tile{};
    vec3 to_viewer{};
    bool is_impostor = false;
    bool is_mirrored = false;  // The same for all in one pass.
};

// Draws the people of one frame, with one instanced draw for each mesh and level of detail that is in use, and one for
// all impostors. How somebody is posed depends on their size for the camera alone, so all passes agree.
class Crowd {
public:
    // The people of one pass, in the GPU's memory.
    struct Batches {
        struct Batch {
            const GpuFigure* figure;  // Null for the impostors, who come last.
            size_t level;
            GLuint first;
            GLsizei count;
        };
        std::vector<Batch> batches;
        gl::Buffer instances;
        GLsizei count = 0;
        GLsizei with_squares = 0;  // They come first.
        bool is_mirrored = false;
    };

    using SetUp = std::function<void(const gl::Uniforms&)>;

    Crowd();

    // Those who are near enough for a pose of their own put their feet on it.
    void set_floor(std::unique_ptr<const scene::Floor> floor) { floor_ = std::move(floor); }
    // The actors must stay as they are until the next frame begins.
    void begin_frame(std::span<const scene::Actor> actors, vec3 eye, float focal_px, const scene::Thrift& thrift);
    // By id. Shadows and mirrors still show them.
    void hide_from_camera(std::optional<uint32_t> id) { hidden_ = id; }

    [[nodiscard]] std::span<const scene::Actor> actors() const { return actors_; }
    [[nodiscard]] const scene::Sphere& bounds(uint32_t actor) const { return sizes_[actor].bounds; }
    // Far away it is not quite their own.
    [[nodiscard]] scene::Gait drawn_gait(uint32_t actor) const;
    // As the camera sees them.
    [[nodiscard]] Appearance appearance(uint32_t actor) const;
    // Without those whom the view's sight knows to be hidden.
    [[nodiscard]] std::vector<Appearance> in_view(const View& view) const;

    // Tells shaders/contact.vert where the feet of the nearest are.
    void find_soles(std::span<Appearance> appearances);
    // Poses those who have no pose yet. `earlier` is empty, or has each of them as they were a moment ago, for
    // posed_earlier() in shaders/skinning.glsl.
    Batches prepare(std::span<const Appearance> appearances, std::span<const scene::Actor> earlier = {});
    // The shaders must take the option IMPOSTOR, as skinning.glsl and material.glsl do. `set_up` gives each program
    // its own uniforms.
    void draw(Device& device, const Batches& people, const MeshShaders& shaders, const SetUp& set_up = {});
    // Four vertices for each person who is not tiny, with the program in use.
    void draw_squares(const Batches& people) const;

private:
    struct Instance;

    struct Size {
        scene::Sphere bounds;
        float height_px = 0;
    };
    // What is worked out only for those who are drawn.
    struct Dress {
        GpuFigure* figure = nullptr;
        std::optional<uint32_t> pose_slot;
        std::array<uint32_t, model::most_palettes> colours{};
    };

    [[nodiscard]] bool has_own_pose(uint32_t actor) const { return sizes_[actor].height_px >= own_pose_px_; }
    [[nodiscard]] scene::Gait planted(const scene::Actor& actor) const {
        return floor_ ? floor_->planted(actor) : actor.gait;
    }
    [[nodiscard]] float detail_share(uint32_t actor) const;
    [[nodiscard]] scene::StockPose stock_pose(uint32_t actor, bool as_impostor) const;
    [[nodiscard]] Box3 box_round(uint32_t actor) const;
    Dress& dress(uint32_t actor);
    uint32_t add_slots(const Skin& skin);
    uint32_t pose_slot(uint32_t actor);
    uint32_t earlier_slot(uint32_t actor, const scene::Actor& earlier);
    std::optional<Card> card_for(const Appearance& appearance);
    Instance instance_of(const Appearance& appearance, const std::optional<Card>& card);
    void upload_slots();
    void draw_cards(Device& device, const Batches& people, MeshShaders shaders, const SetUp& set_up);

    std::unordered_map<const model::Model*, GpuFigure> figures_;
    Impostors impostors_;
    std::unique_ptr<const scene::Floor> floor_;
    uint64_t frame_ = 0;
    std::span<const scene::Actor> actors_;
    vec3 eye_{};
    std::optional<uint32_t> hidden_;
    scene::Thrift thrift_;
    float own_pose_px_ = 0;
    std::vector<Size> sizes_;
    std::vector<Dress> dresses_;
    Skin slots_;  // See shaders/skinning.glsl.
    size_t slots_uploaded_ = 0;
    gl::Texture slot_texture_;
    gl::Object<gl::Kind::sampler> plain_sampler_ = gl::Object<gl::Kind::sampler>::create();
    gl::VertexArray squares_ = gl::VertexArray::create();
};

}  // namespace footfall::render
