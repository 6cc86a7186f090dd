#include "viewer/capture/truth/still.hpp"

namespace footfall::capture {
namespace {

// A lens resamples the image of ids, so the silhouettes are made to agree with it: each box holds its mask and is
// that mask's own if nothing is hidden, whoever has no pixel is not seen, and whoever has one has a box.
std::vector<Subject> join(std::span<const render::Silhouette> silhouettes, std::map<uint32_t, Mask> masks) {
    std::vector<Subject> people;
    for (const render::Silhouette& silhouette : silhouettes) {
        Subject& person = people.emplace_back(Subject{silhouette.id, silhouette.box_px});
        const auto mask = masks.extract(person.id);
        if (!mask) continue;
        person.mask = mask.mapped();
        person.visibility = std::round(silhouette.seen_share * 1000) / 1000;
        if (silhouette.seen_share == 1) person.box_px = {};
        person.box_px.add(person.mask.box_px);
    }
    for (const auto& [id, mask] : masks) people.push_back({id, mask.box_px, 0, mask});
    std::ranges::sort(people, {}, &Subject::id);
    return people;
}

void find_joints(const Sight& sight, std::span<const render::Silhouette> silhouettes, Anatomy& anatomy, Still& still) {
    const std::vector<scene::Actor>& actors = still.moment->actors;
    for (Subject& person : still.people) {
        const auto actor = std::ranges::lower_bound(actors, person.id, {}, &scene::Actor::id);
        if (actor == actors.end() || actor->id != person.id) continue;
        scene::Actor drawn = *actor;
        const auto silhouette = std::ranges::lower_bound(silhouettes, person.id, {}, &render::Silhouette::id);
        if (silhouette != silhouettes.end() && silhouette->id == person.id) drawn.gait = silhouette->gait;
        const Body body = anatomy.body_of(drawn);
        person.keypoints = sight.keypoints_of(person.id, body);
        person.head = sight.head_of(person.id, body);
    }
}

}  // namespace

Still develop(Exposure& exposure, const Options& options, Anatomy& anatomy) {
    Still still{exposure.moment, Viewpoint(exposure.lens, exposure.pose)};
    if (!options.needs_people()) return still;
    still.ids = render::ids_through_lens(*exposure.map, std::move(exposure.sheet_ids));
    still.people = join(exposure.silhouettes, find_masks(still.ids, still.size()));
    for (const CounterLine& counter : *still.moment->counters)
        still.counters.push_back(trace_counter(counter, still.view));

    const render::DepthImage depths(*exposure.map, std::move(exposure.sheet_depths), exposure.near_m);
    if (options.labels.depth) still.depths_m = depths.axial_m();
    if (options.needs_joints()) find_joints(Sight(still.view, still.ids, depths), exposure.silhouettes, anatomy, still);
    if (!options.labels.coco && !options.labels.mots) return still;
    for (Subject& person : still.people) {
        if (person.is_visible()) person.rle = encode_rle(still.ids, still.size(), person.id, person.mask.box_px);
    }
    return still;
}

}  // namespace footfall::capture
