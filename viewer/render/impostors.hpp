#pragma once

#include <unordered_map>
#include <vector>

#include "viewer/gl/objects.hpp"
#include "viewer/scene/impostor_painter.hpp"

namespace footfall::render {

// Where an impostor's texels start, and its card; see shaders/card.glsl.
using Card = glm::uvec4;

// The impostors that have been needed so far, one after the other in one texture. Each is painted when it is first
// asked for, and depends only on what it was asked for with.
class Impostors {
public:
    // Those of one figure.
    struct Album {
        scene::ImpostorPainter painter;
        std::unordered_map<uint64_t, Card> cards;
    };

    // Cards of earlier frames are void after this. Returns whether the albums have to be emptied, to make room.
    [[nodiscard]] bool begin_frame();
    // Nothing if the texture is as large as it may be.
    std::optional<Card> card_for(Album& album, scene::StockPose pose, scene::Bearing bearing, int texels_tall);
    void bind(GLuint unit);

private:
    gl::Texture texture_;
    int finished_rows_ = 0;
    std::vector<uint32_t> fresh_;  // The rest.
    bool uploaded_ = true;
};

}  // namespace footfall::render
