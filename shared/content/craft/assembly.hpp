#pragma once

#include <map>
#include <span>
#include <vector>

#include "shared/content/craft/surfaces.hpp"

namespace footfall::content {

// Shapes that belong together, and are stored once however often they appear.
struct Assembly {
    struct Faces {
        model::Mesh mesh;
        std::vector<uint32_t> trim;  // Triangles beside the mesh's own, which are not missed from afar.
    };
    // What a node carries.
    template <class T>
    struct Mounted {
        T thing;
        model::Transform place;
    };
    struct Child {
        uint32_t assembly = 0;
        std::string name;
        float loop_s = 0;  // Of `motion`, which is empty for what stands still.
        std::vector<model::Transform> motion;
    };

    std::map<Surface, Faces> faces;
    std::vector<Mounted<model::Light>> lights;
    std::vector<Mounted<model::Emitter>> emitters;
    std::vector<Mounted<Child>> children;
};

// The first assembly, with all that it holds.
model::Model assemble(std::span<Assembly> assemblies, Detail detail);

}  // namespace footfall::content
