#include "shared/scenario/overlay.hpp"

#include "shared/scenario/load.hpp"
#include "shared/scenario/standing.hpp"

namespace footfall::scenario {

Result<Overlay> Overlay::load(const pb::Scenario& recorded, const Arguments& arguments) {
    Overlay overlay;
    overlay.first_ = TRY(load_over(recorded, arguments)).scenario;
    *overlay.first_.mutable_events() = recorded.events();
    const pb::Edit edit = difference(recorded, overlay.first_);
    for (const pb::Setting& setting : edit.settings()) {
        if (leaves_crowd_alone(setting.name())) overlay.keep(setting);
    }
    // These hold even where they ask for what the recording starts with.
    std::vector<pb::Setting> given(overlay.first_.vary().drawn().begin(), overlay.first_.vary().drawn().end());
    if (!arguments.seed) given.clear();
    for (const std::string& assignment : arguments.sets) given.push_back(TRY(parse_assignment(assignment)));
    for (const pb::Setting& setting : given) {
        if (lies_within(setting.name(), "environment") || lies_within(setting.name(), "render")) overlay.keep(setting);
    }
    // Its files must have been recorded.
    TRY(Standing(recorded).edited(overlay.settings_, [&](const std::string&) { return arguments.name; }));
    return overlay;
}

void Overlay::keep(const pb::Setting& setting) {
    auto& kept = *settings_.mutable_settings();
    const auto is_replaced = [&](const pb::Setting& each) { return lies_within(each.name(), setting.name()); };
    kept.erase(std::remove_if(kept.begin(), kept.end(), is_replaced), kept.end());
    *kept.Add() = setting;
}

pb::Scenario Overlay::over(const pb::Scenario& recorded) const {
    Standing standing(first_);
    standing.replace(recorded);
    Result<pb::Scenario> shown = standing.edited(settings_);
    if (!shown) {
        for (const pb::Setting& setting : settings_.settings()) {
            pb::Edit alone;
            *alone.add_settings() = setting;
            if (Result<pb::Scenario> edited = standing.edited(alone)) standing.replace(std::move(*edited));
        }
        shown = standing.now();
    }
    if (first_.has_vary()) *shown->mutable_vary() = first_.vary();
    return std::move(*shown);
}

Result<pb::Edit> Overlay::add(const pb::Edit& edit, const pb::Scenario& recorded) {
    for (const pb::Setting& setting : edit.settings()) TRY(check_replayable(setting.name()));
    Standing standing(first_);
    standing.replace(over(recorded));
    const pb::Scenario after = TRY(standing.edited(edit));
    // By name, since an item's number may mean another item at another moment.
    const pb::Edit named = difference(standing.now(), after);
    for (const pb::Setting& setting : named.settings()) keep(setting);
    return difference(after, standing.now());
}

}  // namespace footfall::scenario
