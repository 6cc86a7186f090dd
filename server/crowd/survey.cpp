#include "server/crowd/survey.hpp"

#include "server/crowd/goals.hpp"

namespace footfall::crowd {
namespace {

using Runs = std::vector<nav::RegionRun>;

tl::expected<Runs, Obstruction> cells_of(const Site& site, const Stop& stop, size_t number) {
    Runs all;
    for (const Place& place : stop.places) {
        const Area area = site.open_area_of(reachable_shape(place.shape));
        if (area.empty()) return tl::unexpected(Obstruction{Obstruction::Kind::no_room, number, place.name});
        all.insert(all.end(), area.runs().begin(), area.runs().end());
    }
    return all;
}

}  // namespace

tl::expected<std::vector<Area>, Obstruction> survey(const Site& site, const GroupPlan& plan) {
    std::vector<Runs> starts;
    for (const Place& place : plan.from) {
        starts.push_back(site.open_area_of(place.shape).runs());
        if (starts.back().empty()) return tl::unexpected(Obstruction{Obstruction::Kind::no_room, {}, place.name});
    }
    for (size_t stop = 0; stop < plan.stops.size(); ++stop) {
        const tl::expected<Runs, Obstruction> cells = cells_of(site, plan.stops[stop], stop);
        if (!cells) return tl::unexpected(cells.error());
        const std::vector<nav::Region> regions = nav::regions_of(*cells);
        const auto is_cut_off = [&](const nav::RegionRun& run) {
            return !std::ranges::binary_search(regions, run.region);
        };
        for (Runs& start : starts) {
            if (std::ranges::all_of(start, is_cut_off)) {
                const std::string& place = plan.stops[stop].places.front().name;
                return tl::unexpected(Obstruction{Obstruction::Kind::no_way, stop, place, start, *cells});
            }
            std::erase_if(start, is_cut_off);
        }
    }
    std::vector<Area> entrances;
    entrances.reserve(starts.size());
    for (size_t i = 0; i < starts.size(); ++i) entrances.emplace_back(plan.from[i].shape, starts[i], site.map().grid());
    return entrances;
}

bool is_passable_now(const Site& site, const GroupPlan& plan) {
    const auto regions_at = [&](const std::vector<Place>& places) {
        Runs runs;
        for (const Place& place : places)
            std::ranges::copy(site.area_of(reachable_shape(place.shape)).runs(), std::back_inserter(runs));
        return nav::regions_of(runs);
    };
    std::vector<nav::Region> open = regions_at(plan.from);
    for (const Stop& stop : plan.stops) {
        const std::vector<nav::Region> there = regions_at(stop.places);
        std::erase_if(open, [&](nav::Region region) { return !std::ranges::binary_search(there, region); });
    }
    return !open.empty();
}

}  // namespace footfall::crowd
