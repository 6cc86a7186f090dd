#include "viewer/render/crowd.hpp"

#include <bit>
#include <set>

namespace footfall::render {
namespace {

constexpr size_t texels_per_slot = 3;
constexpr size_t texels_per_row = 1024 * texels_per_slot;
constexpr GLuint instance_binding = 1;

// Under this height no limb moves a whole pixel between two of the shared poses.
constexpr float own_pose_above_px = 14;
constexpr int shared_walk_poses = 32;

struct PersonInstance {
    vec4 place;
    vec2 facing;
    glm::uvec3 keys;
    vec4 window;
    vec4 tile;
};

void declare_instances() {
    declare_attributes(instance_binding, {{6, 4, GL_FLOAT, offsetof(PersonInstance, place)},
                                          {7, 2, GL_FLOAT, offsetof(PersonInstance, facing)},
                                          {8, 3, GL_UNSIGNED_INT, offsetof(PersonInstance, keys)},
                                          {9, 4, GL_FLOAT, offsetof(PersonInstance, window)},
                                          {10, 4, GL_FLOAT, offsetof(PersonInstance, tile)}});
    glVertexBindingDivisor(instance_binding, 1);
}

size_t level_within(const std::vector<size_t>& triangles, float budget) {
    size_t level = 0;
    while (level + 1 < triangles.size() && static_cast<float>(triangles[level]) > budget) ++level;
    return level;
}

}  // namespace

Crowd::GpuFigure::GpuFigure(std::shared_ptr<const model::Model> figure_model, size_t number)
    : model(std::move(figure_model)), uploaded(*model, GpuModel::Use::figure), order(number) {
    uploaded.bind();
    declare_instances();
    std::set<uint32_t> shown;
    for (const model::Node& node : model->nodes) shown.insert(node.meshes.begin(), node.meshes.end());
    for (const uint32_t index : shown) {
        meshes.push_back(&uploaded.meshes()[index]);
        triangles.resize(std::max(triangles.size(), meshes.back()->levels.size()));
    }
    for (size_t level = 0; level < triangles.size(); ++level) {
        for (const GpuMesh* mesh : meshes) triangles[level] += mesh->level(level).count / 3;
    }
}

Crowd::Crowd() {
    glBindVertexArray(squares_.name());
    declare_instances();
}

void Crowd::begin_frame(std::span<const scene::Actor> actors, vec3 eye, float focal_px, float pixels_per_triangle) {
    actors_ = actors;
    pixels_per_triangle_ = pixels_per_triangle;
    shared_poses_.clear();
    texels_.clear();
    texels_uploaded_ = 0;
    states_.clear();
    for (const scene::Actor& actor : actors) {
        const scene::Sphere bounds = actor.bounds();
        const float height_m = actor.scale * actor.figure->model->character->height_m;
        states_.push_back({bounds, height_m * focal_px / std::max(glm::distance(bounds.centre, eye), 0.1F)});
    }
}

std::vector<Appearance> Crowd::in_view(const View& view) const {
    const scene::Frustum frustum = view.frustum();
    std::vector<Appearance> seen;
    for (uint32_t actor = 0; actor < states_.size(); ++actor) {
        if (frustum.touches(bounds(actor))) seen.push_back(appearance(actor));
    }
    return seen;
}

const Crowd::GpuFigure& Crowd::figure_of(const scene::Actor& actor) {
    return figures_.try_emplace(actor.figure->model.get(), actor.figure->model, figures_.size()).first->second;
}

uint32_t Crowd::add_pose(const scene::Figure& figure, const scene::Gait& gait) {
    const auto slot = static_cast<uint32_t>(texels_.size() / texels_per_slot);
    for (const glm::mat4& matrix : scene::pose_figure(figure, gait)) {
        const glm::mat4 rows = glm::transpose(matrix);
        texels_.insert(texels_.end(), {rows[0], rows[1], rows[2]});
    }
    return slot;
}

uint32_t Crowd::shared_pose(const scene::Actor& actor) {
    const bool walks = actor.gait.walk_share > 0.5F;
    const int step = walks ? static_cast<int>(actor.gait.walk_phase * shared_walk_poses) : -1;
    const auto [entry, is_new] = shared_poses_.try_emplace({actor.figure, step});
    const scene::Gait gait{walks ? 1.0F : 0.0F, (static_cast<float>(step) + 0.5F) / shared_walk_poses};
    if (is_new) entry->second = add_pose(*actor.figure, gait);
    return entry->second;
}

void Crowd::dress(uint32_t actor) {
    State& state = states_[actor];
    if (state.pose_slot) return;
    const scene::Actor& person = actors_[actor];
    state.pose_slot = state.height_px > own_pose_above_px ? add_pose(*person.figure, person.gait) : shared_pose(person);
    state.colour_slot = static_cast<uint32_t>(texels_.size() / texels_per_slot);
    texels_.emplace_back(1);
    static_assert((1 + model::most_palettes) % texels_per_slot == 0);
    for (size_t palette = 0; palette < model::most_palettes; ++palette) texels_.emplace_back(person.colour(palette), 1);
}

Crowd::Batches Crowd::prepare(std::span<const Appearance> appearances) {
    struct Bucket {
        const GpuFigure* figure;
        std::vector<PersonInstance> instances;
    };
    std::map<std::pair<size_t, size_t>, Bucket> buckets;
    for (const auto& [index, height_px, window, tile] : appearances) {
        dress(index);
        const scene::Actor& actor = actors_[index];
        const GpuFigure& figure = figure_of(actor);
        Bucket& bucket =
            buckets[{figure.order, level_within(figure.triangles, height_px * height_px / pixels_per_triangle_)}];
        bucket.figure = &figure;
        const glm::uvec3 keys(*states_[index].pose_slot, states_[index].colour_slot, actor.id);
        bucket.instances.push_back({vec4(actor.position, actor.scale), actor.facing, keys, window, tile});
    }
    Batches people{.count = static_cast<GLsizei>(appearances.size())};
    std::vector<PersonInstance> instances;
    for (const auto& [key, bucket] : buckets) {
        people.batches.push_back({bucket.figure, key.second, static_cast<GLuint>(instances.size()),
                                  static_cast<GLsizei>(bucket.instances.size())});
        instances.insert(instances.end(), bucket.instances.begin(), bucket.instances.end());
    }
    people.instances.fill<PersonInstance>(instances, GL_STREAM_DRAW);
    return people;
}

void Crowd::upload_slots() {
    if (texels_uploaded_ == texels_.size()) return;
    const size_t rows = (texels_.size() + texels_per_row - 1) / texels_per_row;
    if (static_cast<size_t>(slots_.size().y) < rows) {
        slots_ = gl::Texture::plain(GL_RGBA32F, ivec2(texels_per_row, std::bit_ceil(rows)));
    }
    texels_.resize(rows * texels_per_row);
    slots_.write(static_cast<int>(rows), GL_RGBA, GL_FLOAT, texels_.data());
    texels_uploaded_ = texels_.size();
}

void Crowd::draw(Device& device, const Batches& people, const MeshShaders& shaders,
                 const std::function<void(const gl::Uniforms&)>& set_up) {
    upload_slots();
    slots_.bind(unit::slots);
    for (const auto& [figure, level, first, count] : people.batches) {
        figure->uploaded.bind();
        glBindVertexBuffer(instance_binding, people.instances.name(), 0, sizeof(PersonInstance));
        for (const GpuMesh* mesh : figure->meshes) {
            const gl::Uniforms uniforms = shaders.use(device.programs, *mesh->material);
            if (set_up) set_up(uniforms);
            mesh->draw(level, count, first);
        }
    }
}

void Crowd::draw_squares(const Batches& people) const {
    if (people.count == 0) return;
    glBindVertexArray(squares_.name());
    glBindVertexBuffer(instance_binding, people.instances.name(), 0, sizeof(PersonInstance));
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, people.count);
}

}  // namespace footfall::render
