#include "shared/content/people/sculpt.hpp"

#include <utility>

#include "shared/model/colour.hpp"

namespace footfall::content {
namespace {

void append(const Vertex& vertex, vec3 normal, const Dye& dye, model::Mesh& mesh) {
    mesh.positions.push_back(vertex.position);
    mesh.normals.push_back(normal == vec3(0) ? vec3(0, 0, 1) : glm::normalize(normal));
    mesh.colours.push_back(model::to_bytes(dye.colour * vertex.shade));
    const bool painted =
        dye.tint == Tint::top || dye.tint == Tint::bottom || dye.tint == Tint::undershirt || dye.tint == Tint::hair;
    mesh.uvs.push_back(painted ? vertex.uv : plain_uv);
    mesh.tints.push_back(static_cast<uint8_t>(dye.tint));
    std::array<float, bone::count> left = vertex.hold.weights;
    glm::u16vec4 joints(0);
    vec4 weights(0);
    for (int k = 0; k < 4; ++k) {
        const auto strongest = std::ranges::max_element(left);
        joints[k] = static_cast<uint16_t>(strongest - left.begin());
        weights[k] = std::exchange(*strongest, 0);
    }
    mesh.joints.push_back(joints);
    mesh.weights.push_back(weights / glm::dot(weights, vec4(1)));
}

}  // namespace

Hold Hold::towards(const Hold& other, float share) const {
    Hold mixed = *this;
    for (size_t i = 0; i < weights.size(); ++i) mixed.weights[i] = glm::mix(weights[i], other.weights[i], share);
    return mixed;
}

uint32_t Sculpt::add(Vertex vertex) {
    if (mirrored_) {
        vertex.position.y *= -1;
        for (uint8_t left = bone::collar; left <= bone::toes; ++left) {
            std::swap(vertex.hold.weights[left], vertex.hold.weights[bone::on_right(left)]);
        }
    }
    vertices_.push_back(vertex);
    return vertices_.size() - 1;
}

Ring Sculpt::crease(Ring ring) {
    for (uint32_t& index : ring) {
        vertices_.push_back(Vertex(vertices_[index]));
        index = vertices_.size() - 1;
    }
    return ring;
}

void Sculpt::triangle(uint32_t a, uint32_t b, uint32_t c, std::optional<Dye> dye) {
    if (a != b && b != c && c != a) faces_.push_back({{a, mirrored_ ? c : b, mirrored_ ? b : c}, dye});
}

void Sculpt::quad(const Ring& from, const Ring& to, size_t column, std::optional<Dye> dye) {
    const size_t next = (column + 1) % from.size();
    // The diagonals of the two halves mirror each other, so that a face is as symmetric as its vertices.
    if (2 * column < from.size()) {
        triangle(from[column], from[next], to[next], dye);
        triangle(from[column], to[next], to[column], dye);
    } else {
        triangle(from[column], from[next], to[column], dye);
        triangle(from[next], to[next], to[column], dye);
    }
}

void Sculpt::bridge(const Ring& from, const Ring& to, std::optional<Dye> dye) {
    if (from.size() == to.size()) {
        for (size_t column = 0; column < from.size(); ++column) quad(from, to, column, dye);
        return;
    }
    for (size_t i = 0, k = 0; i < from.size() || k < to.size();) {
        const uint32_t a = from[i % from.size()];
        const uint32_t b = to[k % to.size()];
        const bool from_lags = (2 * i + 1) * to.size() < (2 * k + 1) * from.size();
        triangle(a, from_lags ? from[++i % from.size()] : to[++k % to.size()], b, dye);
    }
}

void Sculpt::cap(const Ring& from, const Vertex& tip, std::optional<Dye> dye) {
    bridge(from, Ring(from.size(), add(tip)), dye);
}

void Sculpt::tube(std::span<const vec4> path, size_t sides, const Hold& hold, const Dye& dye, float flatness) {
    Ring last;
    for (size_t i = 0; i < path.size(); ++i) {
        const vec3 along = glm::normalize(vec3(path[std::min(i + 1, path.size() - 1)] - path[i > 0 ? i - 1 : 0]));
        const vec3 across = glm::normalize(glm::cross(vec3(0, 1, 0), along));
        const vec3 sideways = glm::cross(along, across) * flatness;
        const vec3 centre = path[i];
        const Ring next = ring(sides, [&](size_t k) {
            const float angle = turn_of(k, sides);
            return Vertex{centre + (across * std::cos(angle) + sideways * std::sin(angle)) * path[i].w, hold};
        });
        if (i == 0) {
            cap({next.rbegin(), next.rend()}, {centre - along * path[i].w * 0.5F, hold}, dye);
        } else {
            bridge(last, next, dye);
        }
        if (i + 1 == path.size()) cap(next, {centre + along * path[i].w * 0.5F, hold}, dye);
        last = next;
    }
}

void Sculpt::relax(vec3 centre, float radius_m) {
    if (mirrored_) centre.y *= -1;
    std::vector<vec4> sums(vertices_.size(), vec4(0));
    for (const Face& face : faces_) {
        for (size_t k = 0; k < 3; ++k) sums[face.corners[k]] += vec4(vertices_[face.corners[(k + 1) % 3]].position, 1);
    }
    for (size_t i = 0; i < vertices_.size(); ++i) {
        vec3& position = vertices_[i].position;
        const float share = 0.6F * ramp(glm::distance(position, centre), radius_m, radius_m / 2);
        if (sums[i].w > 0) position = glm::mix(position, vec3(sums[i]) / sums[i].w, share);
    }
}

model::Mesh Sculpt::finish(const Figure& figure) {
    for (Vertex& vertex : vertices_) vertex.position = proportioned(figure, vertex.position);
    std::vector<vec3> normals(vertices_.size(), vec3(0));
    for (const Face& face : faces_) {
        const auto at = [&](size_t k) { return vertices_[face.corners[k]].position; };
        for (const uint32_t corner : face.corners) normals[corner] += glm::cross(at(1) - at(0), at(2) - at(0));
    }
    model::Mesh mesh{.name = "body"};
    // A vertex is repeated for each dye that meets at it.
    std::vector<std::vector<std::pair<Dye, uint32_t>>> copies(vertices_.size());
    for (const Face& face : faces_) {
        for (const uint32_t corner : face.corners) {
            const Dye dye = face.dye.value_or(vertices_[corner].dye);
            auto copy = std::ranges::find(copies[corner], dye, &std::pair<Dye, uint32_t>::first);
            if (copy == copies[corner].end()) {
                copy = copies[corner].emplace(copy, dye, mesh.positions.size());
                append(vertices_[corner], normals[corner], dye, mesh);
            }
            mesh.indices.push_back(copy->second);
        }
    }
    return mesh;
}

}  // namespace footfall::content
