// An encoded model, as a viewer prepares it for drawing and as a server stands it on the floor.

#include "proto/wire.pb.h"
#include "shared/content/content.hpp"
#include "shared/model/store.hpp"
#include "shared/sound/waveform.hpp"
#include "tests/fuzz/onlooker.hpp"
#include "tests/fuzz/small_world.hpp"
#include "tests/fuzz/target.hpp"
#include "viewer/scene/clusters.hpp"
#include "viewer/scene/floor.hpp"
#include "viewer/scene/impostor_painter.hpp"
#include "viewer/scene/lamps.hpp"
#include "viewer/scene/light_cells.hpp"
#include "viewer/scene/mirror_planes.hpp"
#include "viewer/scene/textures.hpp"

namespace footfall::fuzz {
namespace {

const scenario::Loaded& room_with_a_prop() {
    static const scenario::Loaded loaded = required(scenario::parse(R"yaml(
world: {walkable: "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))", cell: 0.2, props: [{model: prop.glb, at: [2, 1]}]}
groups: [{name: a, count: 1, from: [0.5, 2], to: [3, 2], speed: 6}]
)yaml",
                                                                    "room"));
    return loaded;
}

void place_in_the_world(Onlooker& onlooker, bool as_people_too) {
    const std::string hash(64, '0');
    pb::ServerMessage message;
    pb::WorldInfo& world = *message.mutable_world();
    *world.mutable_scenario() = room_with_a_prop().scenario;
    world.mutable_high()->set_x(4);
    world.mutable_high()->set_y(3);
    pb::Placement& placement = *world.add_placements();
    placement.set_model(hash);
    for (int i = 0; i < 16; ++i) placement.add_transform(i % 5 == 0 ? 1 : 0);
    required(onlooker.take(message));
    pb::GroupInfo& group = *message.mutable_groups()->add_groups();
    if (as_people_too) group.add_characters(hash);
    required(onlooker.take(message));
}

void prepare_scenery(const scene::World& world, const model::Model& model) {
    for (const model::Texture& texture : model.textures) scene::cut_out_mipmaps(texture);
    for (const model::Mesh& mesh : model.meshes) {
        std::vector<uint32_t> indices = mesh.indices;
        scene::sort_into_clusters(mesh.positions, indices);
        (void)scene::Occluders(mesh.positions, indices).larger_than(1);
    }
    scene::find_mirror_planes(world);
    const scene::Lamps lamps(world);
    (void)lamps.steady(world.look, true);
    (void)lamps.restless(world.look, true, 1.5);
    (void)scene::LightCells(world, {{0, 0, 0}, {2, 2, 2}}).count();
}

void prepare_people(const scene::Replica& replica, const tracks::Frame& frame) {
    const scene::Floor floor(replica.world()->placements, replica.world()->floor);
    (void)floor.height_near({1, 1, 0});
    for (const scene::Actor& actor : scene::cast_actors(frame, replica.cast(), 1)) {
        const scene::Figure& figure = *actor.figure;
        scene::pose_figure(figure, floor.planted(actor));
        scene::ImpostorPainter(figure, actor.id % 2, std::vector<bool>(figure.model->meshes.size(), true))
            .paint(scene::StockPose::nearest(figure, actor.gait, 8), scene::Bearing::nearest({1, 1, 1}, 2), 16);
    }
}

void keep_first(auto& items, size_t count) {
    items.resize(std::min(items.size(), count));
}

}  // namespace

Result<> models(const input::Models& input) {
    const std::string bytes = input.has_encoded() ? input.encoded() : compressed(input.model().SerializeAsString());
    if (input.has_encoded() && sound::decode(bytes)) return {};
    const model::Model model = TRY(model::decode(bytes));

    Onlooker onlooker(model);
    place_in_the_world(onlooker, model.character.has_value());
    const tracks::Frame frame{.time_s = 21.5,
                              .people = {{.id = 1, .position = {1, 1, 0}, .height_m = 1.2F, .turning_radps = 1},
                                         {.id = 2, .speed_mps = 1.3F, .height_m = 1.8F, .walked_m = 7}}};
    required(onlooker.take(net::SnapshotArrived{.frame = frame}));
    prepare_scenery(*onlooker.replica().world(), model);
    prepare_people(onlooker.replica(), frame);

    assets::Library library;
    library.add(
        {*assets::asset_of(room_with_a_prop().scenario.world().props(0)), std::make_shared<const std::string>(bytes)});
    return run_small_world(room_with_a_prop(), library);
}

// The skeleton and the clips' roles of a built-in person, with little else.
input::Models built_in_person() {
    model::Model person = content::plain_adult(Sex::female);
    person.textures.clear();
    person.materials = {{}};
    person.meshes = triangle_person().meshes;
    for (model::Node& node : person.nodes) node.meshes.clear();
    person.nodes.front().meshes = {0};
    for (model::Clip& clip : person.clips) {
        keep_first(clip.tracks, 1);
        for (model::Track& track : clip.tracks) keep_first(track.samples, 2);
    }
    for (std::vector<vec3>& palette : person.character->palettes) keep_first(palette, 2);
    input::Models input;
    require(input.mutable_model()->ParseFromString(decompressed(model::encode(person))), "a model parses");
    return input;
}

}  // namespace footfall::fuzz
