#include "viewer/scene/replica.hpp"

#include "proto/wire.pb.h"
#include "shared/model/store.hpp"
#include "shared/scenario/places.hpp"
#include "viewer/scene/camera_reader.hpp"

namespace footfall::scene {
namespace {

constexpr double same_time_s = 1e-6;

}  // namespace

Result<> Replica::apply(const net::Event& event) {
    if (const auto* lost = std::get_if<net::Disconnected>(&event)) return tl::unexpected(lost->reason);
    if (const auto* world = std::get_if<net::WorldArrived>(&event)) TRY(take_world(*world));
    if (const auto* groups = std::get_if<net::GroupsArrived>(&event)) TRY(take_groups(*groups->groups));
    if (const auto* model = std::get_if<net::ModelArrived>(&event)) TRY(take_model(*model));
    if (const auto* snapshot = std::get_if<net::SnapshotArrived>(&event); snapshot != nullptr && !eras_.empty()) {
        eras_.back().from_s = std::min(eras_.back().from_s, snapshot->frame.time_s);
    }
    TRY(finish_world());
    finish_barriers();
    return finish_groups();
}

Result<> Replica::take_world(const net::WorldArrived& arrived) {
    unfinished_world_ = TRY(read_world(*arrived.world));
    info_ = arrived.world;
    for (const Placement& placement : unfinished_world_->placements) want(placement.hash);
    return {};
}

Result<> Replica::take_groups(const pb::Groups& groups) {
    if (!info_) return failure("the server sent its groups before its world");
    const dvec2 origin(info_->origin().x(), info_->origin().y());
    groups_.clear();
    for (const pb::GroupInfo& info : groups.groups()) {
        Group& group = groups_.emplace_back(Group{.id = info.id(), .name = info.name()});
        group.characters.assign(info.characters().begin(), info.characters().end());
        if (info.has_to()) {
            group.target = scenario::describe(info.to());
            group.target_shapes = TRY(scenario::shapes_of(info.to(), info_->scenario(), origin));
        }
        for (const std::string& hash : group.characters) want(hash);
        unfinished_cast_[group.id] = group.characters;
        cast_[group.id].looks = std::make_shared<const looks::Looks>(TRY(looks::read(info.looks())));
    }
    return take_barriers(groups);
}

Result<> Replica::take_barriers(const pb::Groups& groups) {
    std::vector<Placement> parts;
    for (const pb::Placement& part : groups.barriers()) parts.push_back(TRY(read_placement(part)));
    const auto same = [](const Placement& a, const Placement& b) {
        return a.hash == b.hash && a.transform == b.transform;
    };
    if (std::ranges::equal(parts, newest_barriers_, same)) return {};
    for (const Placement& part : parts) want(part.hash);
    newest_barriers_ = parts;
    if (!eras_.empty() && std::isinf(eras_.back().from_s)) eras_.pop_back();
    eras_.push_back({.unfinished = std::move(parts)});
    return {};
}

Barriers Replica::barriers_at(double time_s) const {
    const auto found = std::find_if(eras_.rbegin(), eras_.rend(),
                                    [&](const Era& era) { return era.barriers && era.from_s <= time_s + same_time_s; });
    return found == eras_.rend() ? nullptr : found->barriers;
}

void Replica::forget_before(double time_s) {
    while (eras_.size() > 1 && eras_[1].barriers && eras_[1].from_s <= time_s) eras_.pop_front();
}

Result<> Replica::take_model(const net::ModelArrived& arrived) {
    const auto wanted = models_.find(arrived.hash);
    if (wanted == models_.end() || wanted->second) return {};
    if (model::content_hash(arrived.bytes) != arrived.hash) return failure("a model was damaged on its way here");
    Result<model::Model> decoded = model::decode(arrived.bytes);
    if (!decoded) return failure("the server sent a model that cannot be drawn: {}", decoded.error().message);
    wanted->second = std::make_shared<const model::Model>(std::move(*decoded));
    --models_awaited_;
    return {};
}

void Replica::want(const std::string& hash) {
    if (!models_.try_emplace(hash).second) return;
    ++models_awaited_;
    fetch_model_(hash);
}

bool Replica::find_models(std::vector<Placement>& placements) const {
    for (Placement& placement : placements) {
        placement.model = models_.at(placement.hash);
        if (!placement.model) return false;
    }
    return true;
}

void Replica::finish_barriers() {
    for (Era& era : eras_) {
        if (era.barriers || !find_models(era.unfinished)) continue;
        era.barriers = std::make_shared<const std::vector<Placement>>(std::exchange(era.unfinished, {}));
    }
}

Result<> Replica::finish_world() {
    if (!unfinished_world_ || !find_models(unfinished_world_->placements)) return {};
    if (unfinished_world_->cameras.empty()) unfinished_world_->cameras = {default_camera(*unfinished_world_)};
    TRY(attach_cameras(*unfinished_world_));
    world_ = std::make_shared<const World>(std::move(*unfinished_world_));
    unfinished_world_.reset();
    return {};
}

// A group is cast only when all its figures are here, or its people would change their looks as more arrive.
Result<> Replica::finish_groups() {
    for (auto group = unfinished_cast_.begin(); group != unfinished_cast_.end();) {
        const auto& [id, hashes] = *group;
        if (std::ranges::any_of(hashes, [this](const std::string& hash) { return !models_.at(hash); })) {
            ++group;
            continue;
        }
        cast_[id].figures.clear();
        for (const std::string& hash : hashes) {
            if (!models_.at(hash)->character) return failure("the server gave a group a model that is no character");
            std::shared_ptr<const Figure>& figure = figures_[hash];
            if (!figure) figure = std::make_shared<const Figure>(models_.at(hash));
            cast_[id].figures.push_back(figure);
        }
        group = unfinished_cast_.erase(group);
    }
    return {};
}

}  // namespace footfall::scene
