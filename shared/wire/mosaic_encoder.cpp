#include "shared/wire/mosaic_encoder.hpp"

#include <utility>

#include "proto/wire.pb.h"

namespace footfall::wire {
namespace {

constexpr uint64_t frames_between_fittings = 200;

}  // namespace

void MosaicEncoder::advance(const tracks::Frame& frame) {
    frame_ = &frame;
    std::erase_if(tiles_, [this](const auto& tile) { return tile.second.frame_number != frame_number_; });
    if (frame_number_++ % frames_between_fittings == 0) {
        if (const Tiling ideal = Tiling::fitted_to(frame.people); !tiling_.serves_as(ideal)) {
            tiling_ = ideal;
            tiles_.clear();
            members_.assign(tiling_.size(), {});
        }
    }
    const auto slot = static_cast<int64_t>((frame.time_s + tracks::same_time_s) * slice_count);
    due_slices_ = std::clamp<int64_t>(slot - std::exchange(slot_, slot), 0, slice_count);
    list_comings_and_goings();
    sort_into_tiles();
}

void MosaicEncoder::list_comings_and_goings() {
    pb::Mosaic mosaic;
    uint32_t last_left = 0;
    const auto leave = [&](uint32_t id) { mosaic.add_left(id - std::exchange(last_left, id)); };
    some_.people.clear();
    auto earlier = ids_.begin();
    for (const tracks::Person& person : frame_->people) {
        while (earlier != ids_.end() && *earlier < person.id) leave(*earlier++);
        if (earlier != ids_.end() && *earlier == person.id) {
            ++earlier;
        } else if (frame_number_ > 1) {
            some_.people.push_back(person);
        }
    }
    std::for_each(earlier, ids_.end(), leave);
    if (!some_.people.empty()) {
        Encoder newcomers(live_quanta, Coding::range);
        newcomers.advance(some_);
        newcomers.write_key_frame(*mosaic.mutable_came());
    }
    roster_ = mosaic.SerializeAsString();
    ids_.resize(frame_->people.size());
    std::ranges::transform(frame_->people, ids_.begin(), &tracks::Person::id);
}

void MosaicEncoder::sort_into_tiles() {
    for (std::vector<uint32_t>& members : members_) members.clear();
    for (uint32_t index = 0; index < frame_->people.size(); ++index) {
        members_[tiling_.tile_at(frame_->people[index].position)].push_back(index);
    }
}

double MosaicEncoder::share_in(std::span<const Box2> view) const {
    size_t seen = 0;
    for (const uint32_t id : tiling_.tiles_touching(view)) seen += members_[id].size();
    return static_cast<double>(seen) / static_cast<double>(std::max<size_t>(ids_.size(), 1));
}

std::string MosaicEncoder::write(std::span<const Box2> view, Holdings& holdings) {
    std::string bytes = roster_;
    std::map<uint32_t, uint64_t> held = std::exchange(holdings.tiles, {});
    for (const uint32_t id : tiling_.tiles_touching(view)) {
        if (members_[id].empty()) continue;
        Part& tile = tiles_.try_emplace(id, Part{Encoder(live_quanta, Coding::range)}).first->second;
        bytes += bytes_of(tile, Layer::tiles, id, held[id]);
        holdings.tiles[id] = tile.version;
    }
    for (int64_t slot = slot_ - due_slices_ + 1; slot <= slot_; ++slot) {
        const auto id = static_cast<uint32_t>(static_cast<uint64_t>(slot) % slice_count);
        bytes += bytes_of(slices_[id], Layer::slices, id, holdings.slices[id]);
        holdings.slices[id] = slices_[id].version;
    }
    return bytes;
}

void MosaicEncoder::advance_part(Part& part, Layer layer, uint32_t id) {
    some_.tick = frame_->tick;
    some_.people.clear();
    if (layer == Layer::tiles) {
        for (const uint32_t index : members_[id]) some_.people.push_back(frame_->people[index]);
    } else {
        for (size_t index = 0; index < ids_.size(); ++index) {
            if (ids_[index] % slice_count == id) some_.people.push_back(frame_->people[index]);
        }
    }
    part.encoder.advance(some_);
    part.frame_number = frame_number_;
    part.version_before = std::exchange(part.version, ++last_version_);
    part.change.clear();
    part.key_frame.clear();
}

const std::string& MosaicEncoder::bytes_of(Part& part, Layer layer, uint32_t id, uint64_t held_version) {
    if (part.frame_number != frame_number_) advance_part(part, layer, id);
    const bool follows = held_version != 0 && held_version == part.version_before;
    std::string& bytes = follows ? part.change : part.key_frame;
    if (!bytes.empty()) return bytes;
    pb::Mosaic mosaic;
    pb::Mosaic::Part& message = layer == Layer::tiles ? *mosaic.add_tiles() : *mosaic.add_slices();
    message.set_id(id);
    follows ? part.encoder.write_change(*message.mutable_crowd())
            : part.encoder.write_key_frame(*message.mutable_crowd());
    bytes = mosaic.SerializeAsString();
    return bytes;
}

}  // namespace footfall::wire
