#pragma once

#include <memory>

#include "shared/import/restyle.hpp"
#include "viewer/scene/actors.hpp"

namespace footfall::ui::preview {

// A model that the renderer draws in any pose. It plays one clip of a single pose, which hold() writes over, so a new
// pose or blend uploads no meshes or textures.
class Puppet {
public:
    struct Bone {
        uint32_t node = 0;
        int32_t parent = model::none;  // The nearest bone above it, as a node.
    };

    explicit Puppet(std::shared_ptr<const model::Model> original);

    // Returns whether that is another pose.
    bool hold(const model::Pose& pose);

    [[nodiscard]] const std::shared_ptr<const model::Model>& original() const { return original_; }
    [[nodiscard]] std::shared_ptr<const model::Model> posed() const { return posed_; }
    // Null for a prop.
    [[nodiscard]] const scene::Figure* figure() const { return figure_.get(); }
    // In the pose that it holds.
    [[nodiscard]] const std::vector<glm::mat4>& nodes() const { return nodes_; }
    [[nodiscard]] const std::vector<Bone>& bones() const { return bones_; }
    [[nodiscard]] const std::vector<import::Part>& parts() const { return parts_; }
    // These three are at rest.
    [[nodiscard]] const Box3& bounds() const { return bounds_; }
    // What a figure holds may reach below its feet.
    [[nodiscard]] float height_m() const { return figure_ ? bounds_.high.z : bounds_.size().z; }
    [[nodiscard]] size_t triangles() const { return triangles_; }

private:
    std::shared_ptr<const model::Model> original_;
    std::shared_ptr<model::Model> posed_;
    std::unique_ptr<scene::Figure> figure_;
    std::vector<glm::mat4> nodes_;
    std::vector<Bone> bones_;
    std::vector<import::Part> parts_;
    Box3 bounds_;
    size_t triangles_ = 0;
};

}  // namespace footfall::ui::preview
